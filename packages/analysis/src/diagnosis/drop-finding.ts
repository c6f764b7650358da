import type { Comparison, Detection, Fact, Severity, Signature } from "@headrace/protocol";
import type { Finding } from "../alerts";
import { RELATION, RELATIONS, type Relation } from "../baseline/relations";
import { type Episode, isStepAlone } from "../detection/episode";
import { CRITICAL_SIZE, lossBy, sizeOf } from "../detection/loss";
import { meanOf } from "../detection/stretch";
import type { Watch } from "../detection/watch";
import { valueOfLoss } from "../energy/tariff";
import type { Observer } from "../plant-state/observer";
import { DAY } from "../time";
import type { Tuning } from "../tuning";
import { type Diagnosis, decidingSensorOf, diagnose } from "./diagnose";
import type { Symptoms } from "./hypothesis";
import { symptomsOf } from "./symptoms";

/** One machine's part in an alert. */
export interface Case {
  watch: Watch;
  episode: Episode;
}

interface Judged extends Case {
  symptoms: Symptoms;
  diagnosis: Diagnosis;
}

const NINETY_FIVE_PERCENT = 1.96;
/** A move of fewer standard deviations than this, or smaller than this, is told as no change. */
const TOLD = { deviations: 2.5, least: 0.005 };
const TOLD_ORDER: Comparison[] = ["output", "efficiency", "flow", "head", "slip", "speed"];
/** Spare energy is mentioned from this share of the loss. */
const TOLD_SPARE_SHARE = 0.05;

export const severityOf = (size: number): Severity => (size >= CRITICAL_SIZE ? "critical" : "warning");

function comparisons({ watch, episode, symptoms }: Judged): Fact[] {
  const headline = sizeOf(episode, watch.basis).relation;
  return TOLD_ORDER.flatMap((of): Fact[] => {
    const index = RELATION[of];
    const move = symptoms.moves[index];
    const isOutput = of === "output" || of === "efficiency";
    if (!move || (isOutput && watch.basis.guide === null)) return [];
    const change = isOutput ? -lossBy(episode, watch.basis, index) : move.mean;
    const hasMoved = index === headline || Math.abs(change) > Math.max(TOLD.least, TOLD.deviations * move.deviation);
    if (hasMoved) return [{ code: "off-normal", of, change: Math.expm1(change) }];
    // A relation too unsure to show a loss of this size is not called normal.
    return Math.abs(change) + move.deviation < symptoms.size / 2 ? [{ code: "as-normal", of }] : [];
  });
}

function remarks({ episode, diagnosis: { cause, candidates, mayBeLessHead } }: Judged): Fact[] {
  const facts: Fact[] = [];
  if (episode.outputStep && cause === "penstock-leak") facts.push({ code: "flow-jumped" });
  if (episode.outputStep && cause === "machine-loss" && candidates.includes("penstock-leak")) {
    facts.push({ code: "leak-possible" });
  }
  if (mayBeLessHead) facts.push({ code: "less-head-possible" });
  if (!isStepAlone(episode)) facts.push({ code: "grew-slowly" });
  return facts;
}

function signatureOf(episode: Episode): Signature {
  const { lead } = episode;
  const isSudden = isStepAlone(episode);
  // A flood may be called normal while it is already falling.
  const recent = isSudden ? episode.recent : (episode.worst ?? episode.recent);
  const moves: Signature["moves"] = {};
  for (const name of TOLD_ORDER) {
    const mean = meanOf(recent, RELATION[name]);
    if (!Number.isNaN(mean)) moves[name] = mean;
  }
  return { lead: (RELATIONS[lead] as Relation).name as Comparison, moves, isSudden };
}

/** Wh a day, allowing for the hours that the machine does not run. */
function dailyLoss({ recent, ms, start }: Episode, time: number): number {
  const runningShare = time - start < DAY ? 1 : Math.min(1, ms / (time - start));
  return Math.max(0, (recent.lostWh / recent.ms) * runningShare * DAY) || 0;
}

function costOf(cases: Case[], time: number): { lostKWh: number; lostSalesKWh: number; lostKWhPerDay: number } {
  const kWh = (of: (episode: Episode) => number): number =>
    Math.max(0, cases.reduce((sum, { episode }) => sum + of(episode), 0) / 1000);
  const lostKWh = kWh(({ lostWh }) => lostWh);
  const lostSalesKWh = Math.min(
    lostKWh,
    kWh(({ lostWh, spareWh }) => lostWh - spareWh),
  );
  return { lostKWh, lostSalesKWh, lostKWhPerDay: kWh((episode) => dailyLoss(episode, time)) };
}

/** The head lost at a blocked intake, in m: by the gauge if there is one, or else from the loss. */
function lostHeadOf({ watch, symptoms }: Judged): number {
  const change = symptoms.moves[RELATION.head]?.mean ?? -symptoms.size / (watch.basis.isFixed ? 1.5 : 1);
  return Math.max(0, -Math.expm1(change) * symptoms.machine.model.designHead);
}

function judge(observer: Observer, { watch, episode }: Case, time: number, tuning: Tuning): Judged {
  const symptoms = symptomsOf(observer, watch, episode, time, tuning);
  return { watch, episode, symptoms, diagnosis: diagnose(symptoms, episode.cause, tuning) };
}

/** Describes a drop at one machine, or at several that it struck together. `told` is its alert, if it has one. */
export function describeDrop(
  observer: Observer,
  cases: Case[],
  time: number,
  tuning: Tuning,
  told?: Detection,
): Finding {
  const judged = cases.map((each) => judge(observer, each, time, tuning));
  const units = judged.filter(({ symptoms }) => symptoms.machine.name !== null);
  const lead = judged.reduce((best, each) =>
    each.diagnosis.candidates.length < best.diagnosis.candidates.length ? each : best,
  );
  const sized = units.length === 1 ? (units[0] as Judged) : lead;
  const { cause, candidates, mayBeLessHead } = lead.diagnosis;
  const { machine, moves } = sized.symptoms;
  const unit = units.length === 1 ? machine.name : null;
  const size = -Math.expm1(-sized.symptoms.size);
  const deviation = moves[sizeOf(sized.episode, sized.watch.basis).relation]?.deviation ?? sized.symptoms.size;
  const cost = sized.watch.baseline.guide ? costOf(units.length > 0 ? units : judged, time) : undefined;
  const start = Math.min(...cases.map(({ episode }) => episode.start));
  const lostHead = cause === "intake-blocked" ? lostHeadOf(lead) : null;

  const evidence = [...comparisons(sized), ...remarks(lead)];
  if (units.length > 1)
    evidence.push({ code: "struck-together", units: units.map(({ symptoms }) => symptoms.machine.name as string) });
  if (lostHead !== null) evidence.push({ code: "head-lost", head: lostHead });
  if (!cost) evidence.push({ code: "loss-inferred" });
  else if (sized.watch.state.baseline.isAtLimit) evidence.push({ code: "held-at-limit" });
  else if (lostHead !== null) evidence.push({ code: "cleaning-wins", kWhPerDay: cost.lostKWhPerDay });
  const spared = cost ? 1 - cost.lostSalesKWh / cost.lostKWh : 0;
  if (spared > TOLD_SPARE_SHARE) evidence.push({ code: "sales-spared", share: spared });
  const suspects = { cause, candidates, inlet: machine.inlet };
  return {
    kind: "efficiency-drop",
    severity: severityOf(sized.symptoms.size),
    start,
    unit,
    cause,
    candidates,
    facts: {
      summary: { code: "output-down", ...suspects, size, unit, mayBeLessHead },
      evidence,
      advice: [...(mayBeLessHead ? [{ code: "check-levels" } as const] : []), { code: "check-cause", ...suspects }],
    },
    decidingSensor: decidingSensorOf(lead.symptoms, lead.diagnosis),
    size,
    sizeUncertainty: NINETY_FIVE_PERCENT * (1 - size) * deviation,
    signature: signatureOf(sized.episode),
    lostHead,
    ...(cost && {
      ...cost,
      lostMoney: valueOfLoss(observer.plant.site, cost.lostSalesKWh, { start, end: time }, told),
    }),
  };
}
