import { InputError, type Pipe, type SiteDocument } from "@headrace/protocol";
import { roundUpToDigits } from "../curves";
import { GRAVITY, velocityHead, waterPower } from "../physics";
import { boreForLossShare, lossWithBore } from "../plant/penstock-choice";
import { spell, spellPercent } from "../spell";
import { pipeVelocity } from "../water/friction";
import { resolveSegment } from "../water/pipeline";
import { boreForVelocity, STANDARD_BORES, USUAL_LOSS_LIMIT } from "../water/sizing";
import { analyseSurge, type WallStress } from "../water/surge";
import type { Brief } from "./brief";
import { AS_TYPED, written } from "./writing";

/** Where the length is not known: a hillside of about 20°. */
const LENGTH_PER_HEAD = 3;
/** m/s. Faster water scours the pipe and makes every closure violent. */
const FASTEST_WATER = 6;
/** Polyethylene is the cheapest pipe up to about this head and bore, in m. */
const HDPE_UP_TO = { head: 100, diameter: 0.5 };
/** W of water power. Smaller plants have hand valves, or jets that a stone can stop at once. */
const GOVERNED_ABOVE = 100e3;
/** A governor is set to close slowly enough to keep the surge to this share of the head, and never within 10 s. */
const GOVERNED_SURGE = 0.25;
const CLOSING_TIMES = [10, 3600] as const;

/** Plastic pressure pipe is not sold with a bore of more walls than this, and a thinner one would be crushed. */
const THINNEST_PLASTIC = 31;

const WIDEST_BORE = STANDARD_BORES.at(-1) as number;

export const penstockLength = ({ length, head }: Brief): number => length ?? LENGTH_PER_HEAD * head;

export interface ProposedPipe {
  pipe: NonNullable<SiteDocument["penstock"]>[number];
  closingTime: string | undefined;
  headLoss: number;
}

/** A flow that would need a pipe wider than any built, even a short one, goes to its turbines in an open flume. */
export function needsFlume({ head, length, lossLimit = USUAL_LOSS_LIMIT }: Brief, flow: number): boolean {
  return length === undefined && velocityHead(pipeVelocity(WIDEST_BORE, flow)) > lossLimit * head;
}

/** The smallest standard pipe that carries a flow within the loss limit, with a wall that bears its surge. */
export function proposePipe(brief: Brief, flow: number): ProposedPipe {
  const { head: grossHead, lossLimit = USUAL_LOSS_LIMIT } = brief;
  const length = penstockLength(brief);

  function size(material: Pipe["material"]): { pipe: Pipe; headLoss: number } {
    const isLarge = waterPower(grossHead, flow) > GOVERNED_ABOVE;
    const fittings: Pipe["fittings"] = [isLarge ? "bellmouth-entrance" : "sharp-entrance", "bend-45", "gate-valve"];
    const trial = { length, diameter: 1, material, fittings };
    const site = { grossHead, penstock: [trial], units: [{ designFlow: flow }] };
    const diameter = Math.max(boreForLossShare(site, lossLimit) ?? Infinity, boreForVelocity(flow, FASTEST_WATER));
    if (diameter > WIDEST_BORE) {
      throw new InputError(
        `No pipe carries ${spell(flow, "flow")} over ${spell(length, "head")} within ${spellPercent(lossLimit)} ` +
          `of ${spell(grossHead, "head")}; check the flow's unit, or allow more loss`,
      );
    }
    return { pipe: { ...trial, diameter }, headLoss: lossWithBore(site, diameter) };
  }

  const first = size(brief.material ?? "hdpe");
  const needsSteel = grossHead > HDPE_UP_TO.head || first.pipe.diameter > HDPE_UP_TO.diameter;
  const { pipe, headLoss } = needsSteel && !brief.material ? size("steel") : first;

  const slowEnough = (2 * length * pipeVelocity(pipe.diameter, flow)) / (GRAVITY * GOVERNED_SURGE * grossHead);
  const governed = Math.min(CLOSING_TIMES[1], roundUpToDigits(Math.max(CLOSING_TIMES[0], slowEnough)));
  const closingTime = waterPower(grossHead, flow) > GOVERNED_ABOVE ? governed : 0;
  const [wall] = analyseSurge([resolveSegment(pipe)], { grossHead, flow, closingTime }).walls;
  const isPlastic = pipe.material === "hdpe" || pipe.material === "pvc";
  const wallThickness = Math.max(
    (wall as WallStress).wallNeeded * 1.01,
    isPlastic ? pipe.diameter / THINNEST_PLASTIC : 0,
  );
  return {
    pipe: {
      length: written(length, "length", AS_TYPED),
      diameter: written(pipe.diameter, "length"),
      material: pipe.material,
      wallThickness: written(roundUpToDigits(wallThickness), "length"),
      fittings: pipe.fittings,
    },
    closingTime: closingTime > 0 ? `${closingTime} s` : undefined,
    headLoss,
  };
}
