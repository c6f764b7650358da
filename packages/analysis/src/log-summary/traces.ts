import type { Derived, Reading } from "@headrace/protocol";

/** About one to a pixel of a printed chart. */
export const BINS = 600;

/** One quantity over the log's span, in equal bins of time. A bin with no value has a count of zero. */
export interface Trace {
  min: Float64Array;
  max: Float64Array;
  sum: Float64Array;
  count: Float64Array;
}

/** What the charts draw, in the same small memory however long the log is. */
export class Traces {
  readonly byKey = new Map<string, Trace>();

  constructor(
    readonly from: number,
    readonly to: number,
  ) {}

  add({ time, values }: Reading, derived: Derived): void {
    const bin = Math.min(BINS - 1, Math.floor(((time - this.from) / (this.to - this.from || 1)) * BINS));
    for (const key in values) this.enter(key, bin, values[key]);
    const { output, expectedPower, baselinePower, efficiency, state, flowSource } = derived;
    this.enter("output", bin, output);
    if (state !== "running") return;
    this.enter("efficiency", bin, efficiency);
    // An expectation worked back from the power itself would always be met.
    if (flowSource === "power" || output === undefined) return;
    this.enter("expectedPower", bin, expectedPower);
    this.enter("baselinePower", bin, baselinePower);
    if (baselinePower) this.enter("shareOfNormal", bin, output / baselinePower);
  }

  private enter(key: string, bin: number, value: number | undefined): void {
    if (value === undefined) return;
    let trace = this.byKey.get(key);
    if (!trace) {
      const filled = (start: number): Float64Array => new Float64Array(BINS).fill(start);
      trace = { min: filled(Infinity), max: filled(-Infinity), sum: filled(0), count: filled(0) };
      this.byKey.set(key, trace);
    }
    if (value < (trace.min[bin] as number)) trace.min[bin] = value;
    if (value > (trace.max[bin] as number)) trace.max[bin] = value;
    trace.sum[bin] = (trace.sum[bin] as number) + value;
    trace.count[bin] = (trace.count[bin] as number) + 1;
  }
}
