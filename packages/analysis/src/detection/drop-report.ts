import type { Plant } from "@headrace/design-model";
import type { Severity } from "@headrace/protocol";
import type { Finding } from "../alerts";
import { OUTPUT_SIGNALS } from "../baseline/signals";
import { tariffAt } from "../energy/tariff";
import { DAY, HOUR } from "../time";
import { type Diagnosis, diagnose, type Symptoms } from "./causes";
import { CERTAIN, STAND_INS } from "./drop-test";
import { type Episode, lossOf, lostWhOf } from "./episode";
import { estimate } from "./tally";
import type { Watch } from "./watch";
import { adviceOf, decidingSensorOf, evidenceOf, summaryOf } from "./wording";

/** One machine's part in an alert. */
export interface Case {
  watch: Watch;
  episode: Episode;
}

/** A loss of this share or more is critical. */
const CRITICAL_SHARE = 0.2;
/** Every waterway loses some head, even where the site file describes none. */
const LEAST_FRICTION = 0.01;
const NINETY_FIVE_PERCENT = 1.96;

export function frictionOf(plant: Plant): number {
  return Math.max(LEAST_FRICTION, Math.min(0.4, plant.headLoss(plant.designFlow) / plant.designHead));
}

/** Whether the loss was seen in the output itself, and not only in the water or the belt. */
const isMeasured = ({ signal }: Episode): boolean => signal < OUTPUT_SIGNALS;

export function symptomsOf(plant: Plant, { watch, episode }: Case): Symptoms {
  const { relations } = watch.baseline;
  const moves = relations.map((relation, index) => estimate(episode.tally, index, relation));
  // The drop has been proved, so a cause that would not move its signal cannot come back as the baseline's doubt grows.
  const proof = moves[episode.signal];
  if (proof) proof.deviation = Math.min(proof.deviation, Math.max(Math.abs(proof.mean), episode.firstSize) / CERTAIN);
  const implied = isMeasured(episode)
    ? []
    : STAND_INS.map(({ index, lossPerFall }) => -lossPerFall * (moves[index]?.mean ?? 0));
  return {
    machine: watch.station.machine,
    size: Math.max(0, lossOf(episode, relations).mean, ...implied),
    moves,
    friction: frictionOf(plant),
    isGradual: episode.isGradual,
    step: episode.step,
  };
}

/** A cause once named stands while it is still the likeliest, so that noise does not give and take it. */
export function diagnoseAgain(symptoms: Symptoms, { cause }: Episode): Diagnosis {
  const diagnosis = diagnose(symptoms);
  const stands = cause !== null && diagnosis.candidates[0] === cause && !symptoms.isGradual;
  return stands ? { ...diagnosis, cause } : diagnosis;
}

export const severityOf = (size: number): Severity => (-Math.expm1(-size) >= CRITICAL_SHARE ? "critical" : "warning");

/** Wh a day, allowing for the hours that the machine does not run. */
function dailyLoss({ tally, start }: Episode, time: number): number {
  const runningShare = time - start < DAY ? 1 : Math.min(1, tally.ms / (time - start));
  return Math.max(0, ((tally.shortfall / tally.samples) * runningShare * DAY) / HOUR);
}

/** Describes a drop at one machine, or at several that it struck together. */
export function describeDrop(plant: Plant, cases: Case[], time: number): Finding {
  const judged = cases.map((each) => {
    const symptoms = symptomsOf(plant, each);
    return { ...each, symptoms, diagnosis: diagnoseAgain(symptoms, each.episode) };
  });
  const units = judged.filter(({ symptoms }) => symptoms.machine.name !== null);
  const lead = judged.reduce((best, each) =>
    each.diagnosis.candidates.length < best.diagnosis.candidates.length ? each : best,
  );
  const { diagnosis } = lead;
  const unit = units.length === 1 ? (units[0]?.symptoms.machine.name ?? null) : null;
  const sized = units.length === 1 ? (units[0] as typeof lead) : lead;
  const { size } = sized.symptoms;
  const counted = units.length > 0 ? units : judged;
  const lostKWh = counted.reduce((sum, { episode }) => sum + lostWhOf(episode), 0) / 1000;
  const tariff = tariffAt(plant.site, time);
  const evidence = evidenceOf(lead.symptoms, diagnosis);
  if (units.length > 1)
    evidence.push(`It struck ${units.map(({ symptoms }) => symptoms.machine.name).join(" and ")} together.`);
  const energy = {
    lostKWh,
    lostKWhPerDay: counted.reduce((sum, { episode }) => sum + dailyLoss(episode, time), 0) / 1000,
    lostMoney: tariff === null ? null : tariff * lostKWh,
  };
  const isCosted = sized.watch.baseline.guide !== undefined;
  if (!isCosted) evidence.push("The loss is inferred, since output follows a demand that is not metered.");
  return {
    kind: "efficiency-drop",
    severity: severityOf(size),
    start: Math.min(...cases.map(({ episode }) => episode.start)),
    unit,
    ...diagnosis,
    summary: summaryOf(size, unit, diagnosis),
    evidence,
    advice: adviceOf(diagnosis),
    decidingSensor: decidingSensorOf(lead.symptoms, diagnosis),
    size: -Math.expm1(-size),
    sizeUncertainty:
      NINETY_FIVE_PERCENT * Math.exp(-size) * lossOf(sized.episode, sized.watch.baseline.relations).deviation,
    ...(isCosted ? energy : {}),
  };
}
