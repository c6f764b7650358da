import type { FrictionMethod, PipeMaterial } from "@headrace/protocol";
import type { Assume } from "../assumptions";
import { waterPower } from "../physics";
import { boreForLossShare, lossWithBore } from "../plant/penstock-choice";
import type { Plant } from "../plant/plant";
import { spell } from "../spell";
import { fittingLoss } from "../water/fittings";
import { pipeVelocity, reynoldsNumber } from "../water/friction";
import { MATERIALS } from "../water/materials";
import { type Segment, segmentFriction } from "../water/pipeline";
import { STANDARD_BORES, USUAL_LOSS_LIMIT } from "../water/sizing";
import { analyseSurge, type WallStress } from "../water/surge";
import { trashRackArea } from "../water/trash-rack";

/** How many standard sizes are shown on either side of the one that meets the loss limit. */
const BORES_EITHER_SIDE = 4;

export interface SegmentDesign extends WallStress {
  length: number;
  diameter: number;
  material: PipeMaterial;
  wallThickness: number | null;
  strength: number;
  velocity: number;
  reynolds: number;
  frictionLoss: number;
  fittingsLoss: number;
}

export interface BoreOption {
  diameter: number;
  velocity: number;
  headLoss: number;
  lossShare: number;
  /** W of water power that the loss takes. */
  lostPower: number;
}

export interface PenstockDesign {
  method: FrictionMethod;
  segments: SegmentDesign[];
  closingTime: number;
  criticalTime: number;
  surgeHead: number;
  /** The smallest standard bore that loses at most `lossLimit` of the gross head, if any does. */
  boreForLimit: number | null;
  lossLimit: number;
  bores: BoreOption[];
}

export interface RackDesign {
  area: number;
  headLoss: number;
  approachVelocity: number;
}

function boreOptions({ site, designFlow, grossHead }: Plant, around: number): BoreOption[] {
  const middle = STANDARD_BORES.findLastIndex((bore) => bore <= around);
  return STANDARD_BORES.slice(Math.max(0, middle - BORES_EITHER_SIDE), middle + BORES_EITHER_SIDE + 1)
    .map((diameter) => {
      const headLoss = lossWithBore(site, diameter);
      const velocity = pipeVelocity(diameter, designFlow);
      return {
        diameter,
        velocity,
        headLoss,
        lossShare: headLoss / grossHead,
        lostPower: waterPower(headLoss, designFlow),
      };
    })
    .filter(({ lossShare }) => lossShare < 1);
}

export function designPenstock(plant: Plant, assume: Assume): PenstockDesign | null {
  const { site, designFlow: flow, grossHead } = plant;
  const { penstock } = plant.waterway;
  if (penstock.segments.length === 0) return null;
  const { closingTime = 0 } = site;
  if (site.closingTime === undefined) assume("closingTime", "sudden", "the worst case, as when a stone stops a jet");
  const { walls, ...surge } = analyseSurge(penstock.segments, { grossHead, flow, closingTime });

  function designSegment(segment: Segment, index: number): SegmentDesign {
    const { length, diameter, material, strength, wallThickness = null } = segment;
    if (wallThickness !== null && site.penstock?.[index]?.strength === undefined) {
      assume(`penstock[${index}].strength`, spell(strength, "pressure"), `usual for ${MATERIALS[material].label}`);
    }
    const velocity = pipeVelocity(diameter, flow);
    return {
      length,
      diameter,
      material,
      wallThickness,
      strength,
      velocity,
      reynolds: reynoldsNumber(velocity, diameter, penstock.viscosity),
      frictionLoss: segmentFriction(segment, flow, penstock),
      fittingsLoss: fittingLoss(segment.lossCoefficient, velocity),
      ...(walls[index] as WallStress),
    };
  }

  const boreForLimit = boreForLossShare(site, USUAL_LOSS_LIMIT) ?? null;
  return {
    method: penstock.method,
    segments: penstock.segments.map(designSegment),
    closingTime,
    ...surge,
    boreForLimit,
    lossLimit: USUAL_LOSS_LIMIT,
    bores: boreOptions(plant, boreForLimit ?? (penstock.segments[0] as Segment).diameter),
  };
}

export function designRack({ waterway: { rack, rackLoss }, designFlow }: Plant): RackDesign | null {
  if (!rack) return null;
  const { approachVelocity } = rack;
  return { area: trashRackArea(rack, designFlow), headLoss: rackLoss(designFlow), approachVelocity };
}
