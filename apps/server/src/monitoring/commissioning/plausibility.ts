import { waterPower } from "@headrace/design-model";
import { type Derived, type LevelChannel, type Site, type Values } from "@headrace/protocol";
import { type Doubt, doubt, overFull, wrongSign, wrongSize } from "./doubt";
import { machineDoubts } from "./machine-checks";
import { type Nameplate, nameplatesOf } from "./nameplate";

/** Shares of a tank's depth. Water stands somewhat above a spillway, and a probe's zero may be a little off. */
const LEVEL = { least: -0.1, most: 1.3, impossible: 3 };
/** Of a pump's or an array's rating. */
const AUXILIARY_MOST = 3;
/** Water to wire, with room for the meters' error. Small turbines reach about 90%, and their generators as much. */
const BEST_EFFICIENCY = { small: 0.9, large: 1 };
const LARGE_PLANT_W = 100_000;
/** Below this share of its rating, a meter's offset can give any efficiency. */
const LOADED = 0.25;

function levelDoubt(site: Site, channel: LevelChannel, level: number | undefined): Doubt | undefined {
  const expected = nameplatesOf(site).heights[channel];
  if (level === undefined || expected === undefined) return undefined;
  const value = level - (site.datum?.[channel] ?? 0);
  const fill = value / expected;
  if (fill < LEVEL.least) return doubt({ code: "reads-negative", channel, value }, [{ code: "check-level-unit" }]);
  if (fill <= LEVEL.most) return undefined;
  const summary = { code: "tank-over-full", channel, value, expected } as const;
  return doubt(summary, [{ code: "check-level-unit" }], fill > LEVEL.impossible);
}

function auxiliaryDoubt(channel: string, value = 0, rated = Number.NaN): Doubt | undefined {
  if (value < -LOADED * rated) return wrongSign(channel, value);
  return value > AUXILIARY_MOST * rated ? wrongSize(channel, value, rated, { isImpossible: true }) : undefined;
}

function energyDoubt(site: Site, plate: Nameplate, derived: Derived): Doubt | undefined {
  const { state, output = 0, flow, flowSource, netHead = site.grossHead } = derived;
  if (state !== "running" || output < LOADED * plate.ratedPower) return undefined;
  const advice = [{ code: "check-power-flow-head" } as const];
  // A gate's flow is far from proportional to its opening, so an efficiency that rests on one proves nothing.
  if (!flow || flowSource === "power" || flowSource === "opening") {
    const water = plate.waterPower;
    return output > water ? doubt({ code: "output-above-water", output, water }, advice) : undefined;
  }
  const efficiency = derived.efficiency ?? output / waterPower(netHead, flow);
  if (efficiency <= BEST_EFFICIENCY[plate.ratedPower < LARGE_PLANT_W ? "small" : "large"]) return undefined;
  return doubt({ code: "efficiency-too-high", efficiency }, advice, efficiency > 1 && flowSource === "meter");
}

/**
 * What one reading shows to be wrong with a unit, a sign or the site file. It needs no history, so it can speak at the
 * first reading; the analysis's own check of inputs is surer, and takes a quarter of an hour to raise an alert.
 */
export function doubtsAbout(site: Site, { values, derived }: { values: Values; derived: Derived }): Doubt[] {
  const { machines } = nameplatesOf(site);
  const keys = Object.keys(values);
  const found: (Doubt | undefined)[] = [];
  for (const plate of machines) {
    if (keys.some((key) => key.startsWith(plate.prefix))) found.push(...machineDoubts(site, plate, values));
  }
  // An efficiency that follows from a wrong channel is no further news.
  if (found.length === 0) found.push(energyDoubt(site, machines[0] as Nameplate, derived));
  found.push(
    levelDoubt(site, "upperLevel", values.upperLevel),
    levelDoubt(site, "lowerLevel", values.lowerLevel),
    overFull("batterySoc", values.batterySoc),
    auxiliaryDoubt("pumpPower", values.pumpPower, site.pump?.ratedPower),
    auxiliaryDoubt("pvPower", values.pvPower, site.solar?.ratedPower),
  );
  return found.filter((each) => each !== undefined);
}
