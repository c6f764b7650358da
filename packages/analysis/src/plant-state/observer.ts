import { clearBreakdown, emptyBreakdown, type Plant, waterPower } from "@headrace/design-model";
import { type Derived, type Reading, type Values, withDepths } from "@headrace/protocol";
import {
  createDrawdown,
  type Drawdown,
  drawdownFlow,
  followDrawdown,
  isCycling,
  isPumping,
} from "../observation/drawdown";
import { createLevels, grossHeadAt, type Levels, levelOf, readLevels, tailwaterRise } from "../observation/levels";
import type { Machine } from "../observation/machine";
import { createMotion, createObservation, type Motion } from "../observation/observation";
import { readOutput } from "../observation/output";
import { anyGenerating, shareFlow, sumOutputs, sumWater } from "../observation/units";
import { readWater, resolveWater, roughFlow } from "../observation/water";
import { Instruments, type Panel } from "../sensors/instruments";
import { type Sensor, trusted } from "../sensors/sensor";
import { copyHabits, createHabits, type Habits, readActivity, type Surroundings, type Tracked } from "./activity";
import type { KnownConditions } from "./known-conditions";
import { checkRunningSensors } from "./motion";

/**
 * Water to wire. A gate's flow is only roughly proportional to its opening, so an efficiency above this that rests on one
 * shows that the estimate of the flow is out, and says nothing of the plant.
 */
const BEST_EFFICIENCY = 0.95;

export interface ObserverState {
  /** Of the latest frame. */
  time: number;
  sensors: Sensor[];
  motions: Motion[];
  habits: Habits[];
  levels: Levels;
  drawdown: Drawdown;
}

/** Below this share of the upper tank's height the intake may draw air. */
export const LOW_WATER_SHARE = 0.15;
/** With no level sensor, a river plant that had dwindled to this share of design output stopped for want of water. */
const DWINDLED_LOAD = 0.25;

export const createObserverState = (): ObserverState => ({
  time: 0,
  sensors: [],
  motions: [],
  habits: [],
  levels: createLevels(),
  drawdown: createDrawdown(),
});

/** Without `keepsRecent`, the copy holds only where the levels stand. */
function copyState(state: ObserverState, keepsRecent: boolean): ObserverState {
  const { sensors, motions, drawdown } = state;
  const levels = { upper: { ...state.levels.upper }, lower: { ...state.levels.lower } };
  if (!keepsRecent) return { ...createObserverState(), levels };
  return {
    time: state.time,
    sensors: sensors.map((sensor) => ({ ...sensor })),
    motions: motions.map((motion) => ({ ...motion, meter: motion.meter && structuredClone(motion.meter) })),
    habits: state.habits.map(copyHabits),
    levels,
    drawdown: { ...drawdown },
  };
}

/** Works out what the plant is doing at each frame, with the sensors that can be believed. */
export class Observer implements Surroundings {
  readonly instruments: Instruments;
  /** The whole site, then each unit if there are several. */
  readonly stations: Tracked[];
  readonly site: Tracked;
  /** The design's account of the latest reading. */
  readonly breakdown = emptyBreakdown();
  time = 0;
  /** The ms since the frame before. */
  elapsed = 0;
  /** The latest reading as it came: with the site's own channels, and with levels above their datum if they have one. */
  measured: Values = {};
  /** In m, or NaN if not measured lately. */
  upperLevel = Number.NaN;
  lowerLevel = Number.NaN;
  private readonly units: Tracked[];
  /** How far the tailwater stands above its first or its drawn level, where that takes from the head. */
  private tailwater = 0;
  private readonly isCycling: boolean;

  constructor(
    readonly plant: Plant,
    machines: Machine[],
    private readonly state: ObserverState,
    readonly known: KnownConditions,
  ) {
    this.instruments = new Instruments(plant, state.sensors);
    state.motions = machines.map(({ index }) => state.motions[index] ?? createMotion());
    state.habits = machines.map(({ index }) => state.habits[index] ?? createHabits());
    this.stations = machines.map((machine) => ({
      machine,
      panel: this.instruments.panels[machine.index] as Panel,
      motion: state.motions[machine.index] as Motion,
      habits: state.habits[machine.index] as Habits,
      now: createObservation(),
    }));
    this.site = this.stations[0] as Tracked;
    this.time = state.time;
    this.units = this.stations.slice(1);
    this.isCycling = isCycling(plant);
  }

  /** The upper tank's level as a share of its height; NaN if either is unknown. */
  get fullness(): number {
    return this.upperLevel / (this.plant.upperTank?.height ?? Number.NaN);
  }

  /** Undefined where the pump's power is not measured. */
  get isPumping(): boolean | undefined {
    return isPumping(this.plant, this.site, this.time);
  }

  /** An observer that can take a frame without changing this one. */
  copy(keepsRecent: boolean): Observer {
    const machines = this.stations.map(({ machine }) => machine);
    return new Observer(this.plant, machines, copyState(this.state, keepsRecent), this.known);
  }

  get charge(): number {
    return trusted(this.site.panel.batterySoc, this.time);
  }

  get lacksWater(): boolean {
    const { site, plant, fullness } = this;
    if (!Number.isNaN(fullness)) return fullness < (plant.site.monitoring?.lowWater ?? LOW_WATER_SHARE);
    const followsRiver = plant.site.scheme === "run-of-river" || plant.site.scheme === "overflow";
    const couldDwindle = followsRiver && site.panel.flow !== undefined;
    return couldDwindle && site.motion.hasRun && site.motion.usualLoad < DWINDLED_LOAD;
  }

  observe(reading: Reading): Derived {
    const { plant, site, units, state } = this;
    const { time } = reading;
    this.elapsed = time - state.time;
    this.time = state.time = time;
    this.measured = reading.values;
    this.instruments.read(withDepths(plant.site, reading), state.motions);
    readLevels(state.levels, site.panel, site.motion.isGenerating, time);
    this.upperLevel = levelOf(state.levels.upper, site.panel.upperLevel, time);
    this.lowerLevel = levelOf(state.levels.lower, site.panel.lowerLevel, time);
    this.tailwater = plant.feelsTailwater ? this.readTailwater() : 0;
    site.now.grossHead = grossHeadAt(plant, state.levels, this.tailwater);
    for (const unit of units) this.readMachine(unit);
    this.readMachine(site);
    if (this.isCycling && Number.isNaN(site.now.measuredFlow)) this.readDrawdown();

    clearBreakdown(this.breakdown);
    if (units.length > 0 && anyGenerating(units) !== undefined) this.resolveUnits();
    else {
      resolveWater(site, !Number.isNaN(this.upperLevel));
      plant.breakdown(site.now.netHead, site.now.flow, undefined, this.breakdown, site.now.output - site.now.power);
      site.now.lineupRatio = 1;
    }
    if (plant.site.tailwater) this.nameTailwaterLoss();
    site.now.expectedPower = Number.isNaN(site.now.flow) ? Number.NaN : this.breakdown.electricalPower;
    return this.derive();
  }

  /** By its sensor if it has one, else by the site's table, for a river that carries only the plant's own flow. */
  private readTailwater(): number {
    const { plant, site, state, time } = this;
    if (!plant.site.tailwater || site.panel.lowerLevel) return tailwaterRise(state.levels);
    const flow = trusted(site.panel.flow, time);
    return plant.tailwaterRise(Number.isNaN(flow) ? plant.designFlow : flow);
  }

  /** The design takes the rise from its table. The account must hold the one that the head was worked out with. */
  private nameTailwaterLoss(): void {
    const { breakdown } = this;
    const loss = waterPower(Math.max(0, this.tailwater), this.site.now.flow) || 0;
    breakdown.grossPower += loss - breakdown.losses.tailwater;
    breakdown.losses.tailwater = loss;
  }

  private readMachine(station: Tracked): void {
    const { time, units, site } = this;
    const hasUnits = station === site && units.length > 0;
    let leader = readOutput(station, time);
    if (hasUnits && leader === undefined) leader = sumOutputs(site, units, time);
    checkRunningSensors(station, time);
    readActivity(station, this, hasUnits && !(site.now.output > 0) ? anyGenerating(units) : undefined);
    readWater(station, site.panel, leader, this.tailwater, time);
  }

  private readDrawdown(): void {
    const { plant, site, time } = this;
    followDrawdown(this.state.drawdown, plant, site, time);
    site.now.measuredFlow = drawdownFlow(this.state.drawdown, plant, site, time);
    site.now.flowSource = "drawdown";
  }

  private resolveUnits(): void {
    const { plant, site, units, breakdown } = this;
    let total = 0;
    for (const unit of units) total += roughFlow(unit);
    for (const unit of units) {
      unit.now.grossHead = site.now.grossHead - plant.headLoss(total) + plant.headLoss(roughFlow(unit));
      resolveWater(unit, !Number.isNaN(this.upperLevel));
    }
    if (Number.isNaN(site.now.measuredFlow)) sumWater(site, units);
    else {
      resolveWater(site, !Number.isNaN(this.upperLevel));
      shareFlow(site, units);
    }
    for (const { machine, now } of units) {
      const before = breakdown.electricalPower;
      machine.unit?.addLosses(breakdown, now.netHead, now.flow);
      now.expectedPower = breakdown.electricalPower - before;
    }
    plant.addWaterwayLosses(breakdown, site.now.flow);
    site.now.lineupRatio = breakdown.electricalPower / plant.generatedPower(site.now.netHead, site.now.flow) || 1;
    plant.line.addLosses(breakdown, site.now.output - site.now.power);
  }

  private derive(): Derived {
    const { now } = this.site;
    const derived: Derived = { state: now.state, activity: now.activity };
    if (now.isFresh) {
      derived.power = now.power;
      derived.powerSource = now.powerSource;
      if (!Number.isNaN(now.output)) derived.output = now.output;
    }
    const hasFlow = !Number.isNaN(now.flow);
    if (hasFlow) {
      derived.flow = now.flow;
      derived.flowSource = now.flowSource;
    }
    if (hasFlow || now.headSource === "pressure") {
      derived.netHead = now.netHead;
      derived.headSource = now.headSource;
    }
    // A flow worked back from the power would only give the design's own figures again.
    if (!hasFlow || now.flowSource === "power") return derived;
    derived.expectedPower = now.expectedPower;
    const efficiency = now.output / waterPower(now.netHead, now.flow);
    if (
      now.state === "running" &&
      now.activity !== "held-by-charger" &&
      now.isFresh &&
      efficiency > 0 &&
      efficiency < (now.flowSource === "opening" ? BEST_EFFICIENCY : Infinity)
    ) {
      derived.efficiency = efficiency;
    }
    return derived;
  }
}
