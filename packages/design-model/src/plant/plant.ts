import type { Site } from "@headrace/protocol";
import { type Assumption, assumeInto, assumeUnder } from "../assumptions";
import { clamp, solveRising, sum } from "../curves";
import { waterPower } from "../physics";
import { resolveTank, type Tank } from "../storage/tank";
import { clearBreakdown, emptyBreakdown, type PowerBreakdown } from "./breakdown";
import { lineupPower, prepareDispatch } from "./dispatch";
import { type EfficiencyPoint, MOST_OVERFLOW, type PlantUnit, prepareUnit } from "./unit";
import { prepareWaterway, type Waterway } from "./waterway";

/** Machines are sized for at least this share of the gross head, so that even an absurd penstock gives numbers. */
const LEAST_HEAD_SHARE = 0.01;
/** Loss over flow² hardly changes with flow, so a few rounds settle a nozzle's operating point. */
const OPERATING_POINT_ROUNDS = 20;
const OPERATING_POINT_TOLERANCE = 1e-7;

/** A site made ready for fast evaluation. Heads are in m, flows in m³/s, powers in W, speeds in turbine rpm. */
export interface Plant {
  site: Site;
  assumptions: Assumption[];
  units: PlantUnit[];
  waterway: Waterway;
  upperTank: Tank | undefined;
  lowerTank: Tank | undefined;
  /** With the upper tank full. */
  grossHead: number;
  designFlow: number;
  /** Net head at design flow. */
  designHead: number;
  designPower: number;
  ratedPower: number;
  /** Whether every unit is fixed-flow. */
  fixedFlow: boolean;
  /** Gross head at a depth of water in the upper tank. The depth counts only where the tank's height is known. */
  grossHeadAt(upperLevel?: number): number;
  headLoss(flow: number): number;
  /** Never negative. */
  netHead(flow: number, upperLevel?: number): number;
  /** Flow with every unit fully open, at a net head. */
  fullFlow(netHead: number): number;
  /** Flow that a gross head drives through penstock and turbines. `opening` is the open share of the whole site. */
  operatingFlow(grossHead: number, opening?: number): number;
  /** Power at the terminals, with the flow shared among the units to best effect. Allocates nothing. */
  expectedPower(netHead: number, flow: number, speed?: number): number;
  /** As `expectedPower`, with every loss named. Pass `into` to reuse an object. */
  breakdown(netHead: number, flow: number, speed?: number, into?: PowerBreakdown): PowerBreakdown;
  /** Adds the rack's and penstock's losses at the site's flow, to a breakdown built by units' `addLosses`. */
  addWaterwayLosses(breakdown: PowerBreakdown, flow: number): void;
  /** The flow that makes a power at a known net head. */
  flowForPower(power: number, netHead: number): number;
  /** The flow that makes a power, with the penstock's loss allowed for. */
  flowForPowerAtLevel(power: number, upperLevel?: number): number;
  /** From no flow to design flow, with the upper tank full and the penstock's loss allowed for. */
  efficiencyCurve(points?: number): EfficiencyPoint[];
}

/** Fills in a site's defaults and works out all that does not change from one reading to the next. */
export function preparePlant(site: Site): Plant {
  const assumptions: Assumption[] = [];
  const assume = assumeInto(assumptions);
  const { grossHead } = site;
  const waterway = prepareWaterway(site, assume);
  const { designFlow, headLoss, penstock } = waterway;
  const designHead = Math.max(grossHead - headLoss(designFlow), LEAST_HEAD_SHARE * grossHead);
  const units = site.units.map((unit, index) => prepareUnit(unit, designHead, assumeUnder(`units[${index}]`, assume)));
  const dispatch = prepareDispatch(units);
  const upperTank = resolveTank(site.tanks?.upper);
  const tankHeight = upperTank?.height;
  const flowAtUnitHead = sum(units.map((unit) => unit.fullFlow(1)));

  function grossHeadAt(upperLevel?: number): number {
    if (tankHeight === undefined || upperLevel === undefined || Number.isNaN(upperLevel)) return grossHead;
    return Math.max(0, grossHead - tankHeight + clamp(upperLevel, 0, tankHeight));
  }

  const netHead = (flow: number, upperLevel?: number): number =>
    Math.max(0, grossHeadAt(upperLevel) - headLoss(flow)) || 0;
  const fullFlow = (head: number): number => (head > 0 ? flowAtUnitHead * Math.sqrt(head) : 0);

  function operatingFlow(head: number, opening = 1): number {
    if (!(head > 0 && opening > 0)) return 0;
    const turbineResistance = 1 / (flowAtUnitHead * Math.min(opening, 1)) ** 2;
    let flow = Math.sqrt(head / turbineResistance);
    for (let round = 0; round < OPERATING_POINT_ROUNDS && flow > 0; round++) {
      const last = flow;
      flow = Math.sqrt(head / (turbineResistance + headLoss(flow) / flow / flow));
      if (Math.abs(flow - last) <= OPERATING_POINT_TOLERANCE * flow) break;
    }
    return flow;
  }

  const expectedPower = (head: number, flow: number, speed?: number): number =>
    lineupPower(dispatch(head, flow), head, flow, speed);

  function addWaterwayLosses(into: PowerBreakdown, flow: number): void {
    if (!(flow > 0 && flow < Infinity)) return;
    const rack = waterPower(waterway.rackLoss(flow), flow);
    const friction = waterPower(penstock.frictionLoss(flow), flow);
    const fittings = waterPower(penstock.fittingsLoss(flow), flow);
    into.losses.trashRack += rack;
    into.losses.friction += friction;
    into.losses.fittings += fittings;
    into.grossPower += rack + friction + fittings;
  }

  function breakdown(head: number, flow: number, speed?: number, into?: PowerBreakdown): PowerBreakdown {
    const result = into ? clearBreakdown(into) : emptyBreakdown();
    const lineup = dispatch(head, flow);
    for (const unit of lineup.units) unit.addLosses(result, head, (flow * unit.designFlow) / lineup.designFlow, speed);
    addWaterwayLosses(result, flow);
    return result;
  }

  function flowForPowerAtLevel(power: number, upperLevel?: number): number {
    if (!(power > 0)) return 0;
    const powerAt = (flow: number): number => expectedPower(netHead(flow, upperLevel), flow);
    // A narrow penstock makes power fall again at high flow, so look past design flow only while it still rises.
    const beyond = MOST_OVERFLOW * designFlow;
    const atDesign = powerAt(designFlow);
    const most = power > atDesign && powerAt(beyond) > atDesign ? beyond : designFlow;
    return solveRising(powerAt, power, 0, most);
  }

  function efficiencyPoint(flow: number): EfficiencyPoint {
    const head = netHead(flow);
    const { hydraulicPower, shaftPower, electricalPower: power } = breakdown(head, flow);
    const shareOfWater = (part: number): number => (hydraulicPower > 0 ? part / hydraulicPower : 0);
    return { flow, netHead: head, turbineEfficiency: shareOfWater(shaftPower), efficiency: shareOfWater(power), power };
  }

  return {
    site,
    assumptions,
    units,
    waterway,
    upperTank,
    lowerTank: resolveTank(site.tanks?.lower),
    grossHead,
    designFlow,
    designHead,
    designPower: expectedPower(designHead, designFlow),
    ratedPower: sum(units.map((unit) => unit.ratedPower)),
    fixedFlow: units.every((unit) => unit.fixedFlow),
    grossHeadAt,
    headLoss,
    netHead,
    fullFlow,
    operatingFlow,
    expectedPower,
    breakdown,
    addWaterwayLosses,
    flowForPower(power, head) {
      if (!(power > 0)) return 0;
      const most = MOST_OVERFLOW * Math.max(designFlow, fullFlow(head));
      return solveRising((flow) => expectedPower(head, flow), power, 0, most);
    },
    flowForPowerAtLevel,
    efficiencyCurve: (points = 41) =>
      Array.from({ length: points }, (_, index) => efficiencyPoint((designFlow * index) / Math.max(1, points - 1))),
  };
}
