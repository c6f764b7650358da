import { waterPower } from "@headrace/design-model";
import { type Derived, LEVEL_CHANNELS, parseChannelKey, type Site, type Values, withDepths } from "@headrace/protocol";
import { type Doubt, doubt, wrongSign, wrongSize } from "./doubt";
import { machineDoubts } from "./machine-checks";
import { type Nameplate, nameplatesOf } from "./nameplate";

/** Shares of a tank's depth. Water stands somewhat above a spillway, and a probe's zero may be a little off. */
const LEVEL = { least: -0.1, most: 1.3, impossible: 3 };
/** Of a share that ends at 1, with room for a sensor's error. */
const FULL = 1.2;
const SHARES = ["opening", "powerFactor", "batterySoc"];
/** Of a pump's or an array's rating. */
const AUXILIARY_MOST = 3;
/** Water to wire, with room for the meters' error. Small turbines reach about 90%, and their generators as much. */
const BEST_EFFICIENCY = { small: 0.9, large: 1 };
const LARGE_PLANT_W = 100_000;
/** Below this share of its rating, a meter's offset can give any efficiency. */
const LOADED = 0.25;

function levelDoubts(site: Site, given: Values): Doubt[] {
  const { values } = withDepths(site, { values: given });
  return LEVEL_CHANNELS.flatMap((channel) => {
    const [value, expected] = [values[channel], nameplatesOf(site).heights[channel]];
    if (value === undefined || expected === undefined) return [];
    const fill = value / expected;
    if (fill < LEVEL.least) return doubt({ code: "reads-negative", channel, value }, [{ code: "check-level-unit" }]);
    if (fill <= LEVEL.most) return [];
    const summary = { code: "tank-over-full", channel, value, expected } as const;
    return doubt(summary, [{ code: "check-level-unit" }], fill > LEVEL.impossible);
  });
}

function shareDoubts(values: Values): Doubt[] {
  return Object.entries(values).flatMap(([channel, value = 0]) => {
    if (value <= FULL || !SHARES.includes(parseChannelKey(channel)?.channel ?? "")) return [];
    return doubt({ code: "reads-over-full", channel, value }, [{ code: "set-unit" }], true);
  });
}

function auxiliaryDoubts({ pump, solar }: Site, values: Values): Doubt[] {
  return Object.entries({ pumpPower: pump?.ratedPower, pvPower: solar?.ratedPower }).flatMap(([channel, rated]) => {
    const value = values[channel];
    if (value === undefined || rated === undefined) return [];
    if (value < -LOADED * rated) return wrongSign(channel, value);
    return value > AUXILIARY_MOST * rated ? wrongSize(channel, value, rated, { isImpossible: true }) : [];
  });
}

function energyDoubts(site: Site, plate: Nameplate, { state, output = 0, ...derived }: Derived): Doubt[] {
  if (state !== "running" || output < LOADED * plate.ratedPower) return [];
  const advice = [{ code: "check-power-flow-head" } as const];
  const { flow, flowSource, netHead = site.grossHead } = derived;
  const isFlowKnown = flow !== undefined && flow > 0 && flowSource !== "power";
  const efficiency = derived.efficiency ?? (isFlowKnown ? output / waterPower(netHead, flow) : undefined);
  if (efficiency === undefined) {
    return output > plate.waterPower
      ? [doubt({ code: "output-above-water", output, water: plate.waterPower }, advice)]
      : [];
  }
  const best = BEST_EFFICIENCY[plate.ratedPower < LARGE_PLANT_W ? "small" : "large"];
  return efficiency > best ? [doubt({ code: "efficiency-too-high", efficiency }, advice, efficiency > 1)] : [];
}

/**
 * What one reading shows to be wrong with a unit, a sign or the site file. It needs no history, so it can speak at the
 * first reading; the analysis's own check of inputs is surer, and takes a quarter of an hour to raise an alert.
 */
export function doubtsAbout(site: Site, { values, derived }: { values: Values; derived: Derived }): Doubt[] {
  const [whole, ...units] = nameplatesOf(site).machines as [Nameplate, ...Nameplate[]];
  const keys = Object.keys(values);
  const metered = [whole, ...units.filter(({ prefix }) => keys.some((key) => key.startsWith(prefix)))];
  const ofMachines = metered.flatMap((plate) => machineDoubts(site, plate, values));
  return [
    // An efficiency that follows from a wrong channel is no further news.
    ...(ofMachines.length > 0 ? ofMachines : energyDoubts(site, whole, derived)),
    ...levelDoubts(site, values),
    ...shareDoubts(values),
    ...auxiliaryDoubts(site, values),
  ];
}
