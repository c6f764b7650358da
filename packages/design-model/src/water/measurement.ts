/** m³/s from the seconds that a bucket of known volume takes to fill. Oyebode and Olaoye (2019). */
export function bucketFlow(volume: number, seconds: number): number {
  return volume / seconds;
}

/** m³/s from the fall of a tank's level, plus whatever flowed in meanwhile. Edeoja and Tarka (2018). */
export function drawdownFlow(area: number, fall: number, seconds: number, inflow = 0): number {
  return (area * fall) / seconds + inflow;
}

/** m of water over a weir's crest. Below the first the water clings to the plate; above the second the formulas drift. */
const WEIR_DEPTHS = [0.05, 0.6] as const;
const LEAST_WIDTH_TO_DEPTH = 3;

/** Why a weir's reading is not to be trusted, if it is not. A V-notch has no width. */
export function weirDoubts(depth: number, width = Infinity): string[] {
  const [least, most] = WEIR_DEPTHS;
  return [
    depth < least && "Under 50 mm the water clings to the plate and the formula fails; use a narrower notch.",
    depth > most && "Over 600 mm the formula is untested; use a wider notch.",
    width < LEAST_WIDTH_TO_DEPTH * depth && "The formula needs a notch three times as wide as the water is deep.",
  ].filter((doubt) => doubt !== false);
}

/** Francis's 1.84·(b − 0.2h)·h^1.5 in m³/s, for a sharp rectangular notch at least three times as wide as h. */
export function rectangularWeirFlow(width: number, depth: number): number {
  return 1.84 * Math.max(0, width - 0.2 * depth) * depth ** 1.5;
}

/** Thomson's 1.38·h^2.5 in m³/s, for a sharp 90° V-notch. */
export function vNotchFlow(depth: number): number {
  return 1.38 * depth ** 2.5;
}
