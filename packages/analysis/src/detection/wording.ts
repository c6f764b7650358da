import { type Cause, formatPercent } from "@headrace/protocol";
import { OUTPUT_SIGNALS, SIGNAL, type SignalName } from "../baseline/signals";
import { type Diagnosis, isLeakStep, type Symptoms } from "./causes";

interface Words {
  name: string;
  /** The first sentence must fit in an SMS beside the summary. */
  advice: string;
  /** What to look at when it is one of several candidates. */
  part: string;
}

const CAUSE_WORDS: Record<Cause, Words> = {
  "nozzle-blocked": {
    name: "a blocked nozzle",
    advice: "Close the valve and check the jet. Look for leaves or stones in the nozzle or the guide vanes.",
    part: "the nozzle",
  },
  "intake-blocked": {
    name: "a blocked intake",
    advice: "Clear the intake screen or rack. Then check that the valves are fully open and the pipe holds no air.",
    part: "the intake screen",
  },
  "penstock-leak": {
    name: "a penstock leak",
    advice:
      "Walk the penstock and look for a leak. Check joints and drain valves; if all is dry, check the flow meter.",
    part: "the penstock",
  },
  "belt-slip": {
    name: "a slipping belt",
    advice: "Stop the turbine and tension the belt. Replace it if it is glazed, cracked or oily.",
    part: "the belt",
  },
  "machine-loss": {
    name: "a loss in the machine",
    advice: "Check the bearings, runner and generator. Listen for noise, feel for heat, and look for loose wiring.",
    part: "the bearings and runner",
  },
};

/** A move of fewer standard deviations than this, or smaller than this, is told as no change. */
const TOLD_DEVIATIONS = 2.5;
const SMALLEST_TOLD = 0.005;

const listed = (items: string[], word: string): string =>
  items.length > 1 ? `${items.slice(0, -1).join(", ")} ${word} ${items.at(-1)}` : (items[0] ?? "");

/** A change in ln units as a percentage, without its sign. */
export function spellChange(change: number): string {
  const share = Math.abs(Math.expm1(change));
  return formatPercent(share, share < 0.0995 ? 1 : 0);
}

function tell({ moves, size }: Symptoms, name: SignalName, subject: string, context: string): string | undefined {
  const move = moves[SIGNAL[name]];
  if (!move) return undefined;
  // Output that shows most of a proved loss is never called normal, however unsure the baseline is of its level.
  const showsLoss = SIGNAL[name] < OUTPUT_SIGNALS && -move.mean > Math.max(size / 2, move.deviation);
  const hasMoved = showsLoss || Math.abs(move.mean) > Math.max(SMALLEST_TOLD, TOLD_DEVIATIONS * move.deviation);
  if (!hasMoved) return `${subject} is normal${context}.`;
  return `${subject} is ${spellChange(move.mean)} ${move.mean < 0 ? "below" : "above"} normal${context}.`;
}

export function evidenceOf(symptoms: Symptoms, { cause, candidates }: Diagnosis): string[] {
  const { step, isGradual } = symptoms;
  const lines = [
    tell(symptoms, "outputBySetting", "Output", " for the head and opening") ??
      tell(symptoms, "outputByGauge", "Output", " for the pressure"),
    tell(symptoms, "outputByFlow", "Output", " for the water used"),
    tell(symptoms, "flowBySetting", "Flow", ""),
    tell(symptoms, "headBySetting", "Pressure at the turbine", "") ??
      tell(symptoms, "headByFlow", "Pressure at the turbine", " for the flow"),
    tell(symptoms, "slip", "Generator speed", " for the turbine's speed") ??
      tell(symptoms, "speed", "Turbine speed", ""),
  ];
  if (step && isLeakStep(symptoms)) lines.push(`Flow rose ${spellChange(step.flow)} at once, and output did not.`);
  else if (cause === "machine-loss" && candidates.includes("penstock-leak")) {
    lines.push("No sudden rise in flow was seen, as a burst pipe would give. A small leak would look like this too.");
  }
  if (isGradual) lines.push("The loss has grown slowly, as wear or fouling does.");
  return lines.filter((line) => line !== undefined);
}

/** The one sensor that would best tell the candidates apart, as a channel. */
export function decidingSensorOf({ moves }: Symptoms, { candidates }: Diagnosis): string | null {
  if (candidates.length < 2) return null;
  const has = (cause: Cause): boolean => candidates.includes(cause);
  const hasFlow = moves[SIGNAL.outputByFlow] !== undefined;
  const hasGauge = (moves[SIGNAL.headBySetting] ?? moves[SIGNAL.headByFlow]) !== undefined;
  // A flow meter tells all four faults of water and machine apart where the opening is known.
  if (!hasFlow && candidates.some((cause) => cause !== "machine-loss" && cause !== "belt-slip")) return "flow";
  if (!hasGauge && has("intake-blocked")) return "pressure";
  if (has("belt-slip")) return moves[SIGNAL.speed] ? "generatorRpm" : "rpm";
  return moves[SIGNAL.flowBySetting] ? null : "opening";
}

export function summaryOf(size: number, unit: string | null, { cause, candidates }: Diagnosis): string {
  const subject = unit ? `Output of ${unit}` : "Output";
  const lead = `${subject} is down ${formatPercent(-Math.expm1(-size))}`;
  if (cause === "penstock-leak") return `${lead} for the water used, likely a penstock leak.`;
  if (cause) return `${lead}, likely ${CAUSE_WORDS[cause].name}.`;
  if (candidates.length > 2) return `${lead}; the sensors cannot tell why.`;
  return `${lead}, from ${listed(
    candidates.map((each) => CAUSE_WORDS[each].name),
    "or",
  )}.`;
}

/** The quickest things to look at come first. */
const CHECKING_ORDER: Cause[] = ["intake-blocked", "belt-slip", "nozzle-blocked", "machine-loss", "penstock-leak"];

export function adviceOf({ cause, candidates }: Diagnosis): string {
  if (cause) return CAUSE_WORDS[cause].advice;
  const [first, ...others] = CHECKING_ORDER.filter((each) => candidates.includes(each)).map(
    (each) => CAUSE_WORDS[each].part,
  );
  return `Check ${first} first. Then check ${listed(others, "and")}.`;
}
