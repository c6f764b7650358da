/** What a turbine is built for: net head in m, flow in m³/s. */
export interface Duty {
  head: number;
  flow: number;
  jets: number;
}

/** Efficiency against flow. */
export interface PartLoadCurve {
  peak: number;
  /** Share of the peak, 0–1, at a share of design flow. */
  shape(load: number): number;
}

export type RunnerPart =
  | `Jet ${"diameter" | "thickness"}`
  | `Bucket ${"width" | "height" | "depth" | "offset"}`
  | `${"Cavity" | "Spoon"} ${"length" | "width"}`
  | `Blade ${"radius" | "spacing"}`
  | `${"Inner" | "Inlet" | "Hub"} diameter`
  | "Length to impact point"
  | "Runner length"
  | "Throat, by flow alone";

export interface Dimension {
  name: RunnerPart;
  /** m. */
  value: number;
}

export interface Runner {
  diameter: number;
  /** Buckets or blades, where a rule gives their number. */
  blades: number | null;
  /** Degrees between the jet and the rim, where a rule gives it. */
  jetAngle?: number;
  dimensions: Dimension[];
}

export type Range = readonly [least: number, most: number];

/** All that the model knows of one type of turbine. */
export interface TurbineKind {
  label: string;
  /** Net head in m over which the type is usually built. */
  heads: Range;
  /** Net head in m over which home-made and pico machines of the type are known to work. */
  picoHeads: Range;
  /** Water power in W for which the type is built. */
  powers: Range;
  /** Specific speed nQE for one jet, where a range is published. */
  specificSpeeds?: Range;
  /** Runaway over best speed. */
  runawayRatio: number;
  /** Rim speed over √(2gH) at best efficiency. Only impulse wheels have one. */
  rimSpeedRatio?: number;
  /** Whether round jets drive it. */
  hasJets: boolean;
  /** Thoma's σ less the outlet's velocity head, from nQE. Only reaction turbines have one. */
  sigma?(specificSpeed: number): number;
  /** m. Below this head the published curve fails, and this head's is used. */
  leastCurveHead?: number;
  /** What speaks for and against the type, for the ranking. */
  character: string;
  curve(duty: Duty): PartLoadCurve;
  /** rpm of a well-proportioned runner. */
  naturalSpeed(duty: Duty): number;
  runner(duty: Duty, rpm: number, diameter?: number): Runner;
}
