import { createAnalysis } from "@headrace/analysis";
import type { Derived, Detection, Reading, Site } from "@headrace/protocol";
import { DAY, HOUR } from "./scenario";

/** The rule that a careful person would set up on a general platform. */
const FIXED_RULE = { learnFor: 7 * DAY, raiseBelow: 0.95, clearAbove: 0.97 };

/** Alarms when an hour's output over the design's falls 5% below its mean of the first week. */
class FixedThreshold {
  readonly raised: number[] = [];
  private firstTime: number | undefined;
  private readonly week = { output: 0, expected: 0 };
  private hour = { start: 0, output: 0, expected: 0 };
  private isRaised = false;

  read(time: number, { state, output, expectedPower }: Derived): void {
    if (state !== "running" || output === undefined || !expectedPower) return;
    this.firstTime ??= time;
    const isLearning = time - this.firstTime < FIXED_RULE.learnFor;
    const sums = isLearning ? this.week : this.hour;
    sums.output += output;
    sums.expected += expectedPower;
    if (isLearning || time - this.hour.start < HOUR) return;
    const ratio = this.hour.output / this.hour.expected / (this.week.output / this.week.expected);
    this.hour = { start: time, output: 0, expected: 0 };
    if (ratio < FIXED_RULE.raiseBelow && !this.isRaised) this.raised.push(time);
    this.isRaised = ratio < (this.isRaised ? FIXED_RULE.clearAbove : FIXED_RULE.raiseBelow);
  }
}

export interface Outcome {
  /** The efficiency drops and sensor faults, as they stood at the end. */
  alerts: Detection[];
  /** When the fixed threshold raised its alarms. */
  fixedAlarms: number[];
}

export function runTrial(site: Site, readings: Iterable<Reading>): Outcome {
  const analysis = createAnalysis(site);
  const fixed = new FixedThreshold();
  const alerts = new Map<string, Detection>();

  for (const reading of readings) {
    const { derived, events } = analysis.step(reading);
    for (const { detection } of events) alerts.set(detection.key, detection);

    fixed.read(reading.time, derived);
  }
  for (const detection of analysis.openAlerts()) alerts.set(detection.key, detection);
  const counted = [...alerts.values()].filter(({ kind }) => kind === "efficiency-drop" || kind === "sensor-fault");
  return { alerts: counted, fixedAlarms: fixed.raised };
}
