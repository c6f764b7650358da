import type { Plant } from "@headrace/design-model";
import { formatPercent } from "@headrace/protocol";
import type { Finding } from "../alerts";
import { driftOf } from "../baseline/noise";
import type { Relation } from "../baseline/relation";
import { OUTPUT_SIGNALS, SIGNAL } from "../baseline/signals";
import type { Delays } from "../conditions/latch";
import { DAY, HOUR } from "../time";
import { diagnose, type Symptoms } from "./causes";
import { frictionOf } from "./drop-report";
import { isPresumedFixed } from "./regulation";
import type { Watch } from "./watch";
import { adviceOf, decidingSensorOf, spellChange } from "./wording";

export interface CheckContext {
  plant: Plant;
  watch: Watch;
  /** In ln units. */
  smallestDrop: number;
  /** Whether a person has reset the baseline, and so accepted the plant as it is. */
  isAccepted: boolean;
  isRaised: boolean;
}

/** A check on a machine's blocks while no drop is open. */
export interface SlowCheck extends Delays {
  name: string;
  /** Undefined where this block cannot tell. */
  holds(context: CheckContext): boolean | undefined;
  describe(context: CheckContext): Omit<Finding, "start">;
}

/** Plants run well under their drawings, but a healthy one makes more than this share of them at half load or more. */
const GROSS_SHORTFALL = { raise: Math.log(0.58), clear: Math.log(0.7), leastLoad: Math.log(0.5) };
/** A shortfall is the machine's only if output is this steady. Demand, with no ballast meter, is far less so. */
const STEADY_DRIFT = 0.03;
/** How far from the design each signal of a sound plant may lie, in ln units. */
const AS_BUILT_SPREAD = { output: 0.12, other: 0.06 };
/** A water sensor that has moved this far, in ln units, while the output has not, is off. */
const SENSOR_SHIFT = 0.06;

const isRead = (relation: Relation | undefined): relation is Relation =>
  relation?.isReliable === true && !Number.isNaN(relation.ratio);

function designSymptoms({ plant, watch }: CheckContext): Symptoms {
  const moves = watch.baseline.relations.map((relation, index) => {
    if (!isRead(relation) || index === SIGNAL.slip || index === SIGNAL.speed) return undefined;
    return {
      mean: relation.healthy,
      deviation: index < OUTPUT_SIGNALS ? AS_BUILT_SPREAD.output : AS_BUILT_SPREAD.other,
    };
  });
  const size = -(watch.baseline.guide?.healthy ?? 0);
  return { machine: watch.station.machine, size, moves, friction: frictionOf(plant), isGradual: true, step: null };
}

export const designShortfall: SlowCheck = {
  name: "below-design",
  raiseAfter: 2 * HOUR,
  clearAfter: HOUR,
  fewestSamples: 3,
  holds({ watch, isAccepted, isRaised }) {
    const { guide, state } = watch.baseline;
    if (!isRead(guide) || guide.load < GROSS_SHORTFALL.leastLoad) return undefined;
    if (isRaised) return guide.ratio < GROSS_SHORTFALL.clear;
    if (isAccepted || state.learning.isDone || isPresumedFixed(watch.station)) return false;
    const { machine, panel } = watch.station;
    // A village's demand can be flat all night, so it takes a day to tell it from a weak machine.
    const mayFollowDemand = machine.generator.type === "ac" && machine.model.fixedFlow && !panel.ballastPower;
    if (mayFollowDemand && state.learning.runningMs < DAY) return false;
    const isSteady = guide.state.noise.drift < STEADY_DRIFT ** 2;
    return isSteady && Math.max(guide.ratio, guide.healthy) < GROSS_SHORTFALL.raise;
  },
  describe(context) {
    const symptoms = designSymptoms(context);
    const diagnosis = diagnose(symptoms);
    const share = formatPercent(Math.exp(-symptoms.size));
    return {
      kind: "efficiency-drop",
      severity: "warning",
      ...diagnosis,
      summary: `Output is only ${share} of what the design gives.`,
      evidence: ["No healthy period has been seen yet, so this is against the design and not a baseline."],
      advice: `${adviceOf(diagnosis)} If the plant is sound, correct the site file or reset the baseline.`,
      decidingSensor: decidingSensorOf(symptoms, diagnosis),
      size: -Math.expm1(-symptoms.size),
      sizeUncertainty: 2 * AS_BUILT_SPREAD.output * Math.exp(-symptoms.size),
    };
  },
};

const aboveBaseline: SlowCheck = {
  name: "above-baseline",
  raiseAfter: DAY,
  clearAfter: 3 * DAY,
  fewestSamples: 3,
  holds({ watch, smallestDrop, isRaised }) {
    const { guide, state } = watch.baseline;
    if (!state.learning.isDone || !isRead(guide)) return undefined;
    const { noise, recent } = guide.state;
    const limit = Math.max(smallestDrop, 4 * Math.sqrt(driftOf(noise)));
    return recent > (isRaised ? limit / 3 : limit);
  },
  describe: ({ watch }) => ({
    kind: "above-baseline",
    severity: "info",
    summary: `Output is ${spellChange(watch.baseline.guide?.state.recent ?? 0)} better than the baseline.`,
    evidence: ["Until the baseline is reset, a new loss of this size would go unseen."],
    advice: "Reset the baseline if the plant was mended. If nothing was done, check the power and flow meters.",
  }),
};

function sensorShift(channel: "flow" | "pressure", signal: number, label: string): SlowCheck {
  return {
    name: `sensor-shift:${channel}`,
    raiseAfter: HOUR,
    clearAfter: 6 * HOUR,
    fewestSamples: 3,
    holds({ watch, smallestDrop, isRaised }) {
      const { relations } = watch.baseline;
      const [sensor, output] = [relations[signal], relations[SIGNAL.outputBySetting]];
      if (!isRead(sensor) || !isRead(output) || !watch.station.panel[channel]) return undefined;
      const limit = SENSOR_SHIFT + 4 * Math.sqrt(driftOf(sensor.state.noise)) + 3 * sensor.doubt;
      if (isRaised) return Math.abs(sensor.residual) > limit / 2;
      return Math.abs(sensor.residual) > limit && Math.abs(output.residual) < smallestDrop;
    },
    describe({ watch }) {
      const shift = watch.baseline.relations[signal]?.residual ?? 0;
      return {
        kind: "sensor-fault",
        severity: "warning",
        channel: watch.station.panel[channel]?.key ?? channel,
        summary: `The ${label} reads ${spellChange(shift)} ${shift < 0 ? "low" : "high"}.`,
        evidence: ["Output has not changed, as it would have if the reading were true."],
        advice: `Clean and check the ${label}. If it was replaced or recalibrated, reset the baseline.`,
      };
    },
  };
}

export const SLOW_CHECKS: readonly SlowCheck[] = [
  designShortfall,
  aboveBaseline,
  sensorShift("flow", SIGNAL.flowBySetting, "flow meter"),
  sensorShift("pressure", SIGNAL.headBySetting, "pressure gauge"),
];
