import { CHANNELS, type Channel, type Fact, type Facts, parseChannelKey, unitFactor } from "@headrace/protocol";

/** One way in which a reading does not fit the design. */
export interface Doubt extends Facts {
  /** No state of the plant could give it. The rest are only unlikely, and an old plant may have its reasons. */
  isImpossible: boolean;
}

/** The units that are taken for each other. */
const USUAL_UNITS: Partial<Record<Channel, string[]>> = {
  power: ["kW", "MW", "mW"],
  ballastPower: ["kW", "MW", "mW"],
  pumpPower: ["kW", "mW"],
  pvPower: ["kW", "mW"],
  current: ["mA", "kA"],
  voltage: ["kV", "mV"],
  flow: ["L/s", "m3/h", "L/min"],
  pressure: ["kPa", "bar", "MPa", "psi", "mH2O"],
};
/** A working plant's reading over the design's figure. A head hardly varies; all else does with the load. */
const FITS = { pressure: [0.75, 1.1], other: [0.3, 1.3] } as const;

/** Names the unit in which the value would fit, if there is just one. */
function likelyUnit(key: string, ratio: number, mayStand: boolean): Fact {
  const channel = parseChannelKey(key)?.channel ?? "power";
  const { dimension, unit } = CHANNELS[channel];
  const [least, most] = FITS[channel === "pressure" ? channel : "other"];
  const [likely, rival] = (USUAL_UNITS[channel] ?? []).filter((other) => {
    const mended = ratio * (unitFactor(other, dimension) ?? Number.NaN);
    return mended >= least && mended <= most;
  });
  return likely && !rival ? { code: "likely-unit", unit, likely, mayStand } : { code: "check-unit-and-site" };
}

export const doubt = (summary: Fact, advice: Fact[], isImpossible = false): Doubt => ({
  summary,
  evidence: [],
  advice,
  isImpossible,
});

export function wrongSize(
  channel: string,
  value: number,
  expected: number,
  { isImpossible = false, mayStand = false, cause = undefined as Fact | undefined } = {},
): Doubt {
  if (value === 0) return doubt({ code: "reads-nothing", channel }, [{ code: "check-sensor-wiring" }]);
  const code = Math.abs(value) > expected ? "reads-too-high" : "reads-too-low";
  const advice: Fact[] = cause
    ? [cause]
    : [likelyUnit(channel, Math.abs(value) / expected, mayStand), { code: "set-unit" }];
  return doubt({ code, channel, value, expected }, advice, isImpossible);
}

export const wrongSign = (channel: string, value: number): Doubt =>
  doubt({ code: "reads-negative", channel, value }, [{ code: "fitted-backwards" }, { code: "set-sign" }]);

/** Of a share that ends at 1, with room for a sensor's error. */
const FULL = 1.2;

export const overFull = (channel: string, value = 0): Doubt | undefined =>
  value > FULL ? doubt({ code: "reads-over-full", channel, value }, [{ code: "set-unit" }], true) : undefined;
