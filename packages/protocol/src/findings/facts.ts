import { t } from "@headrace/languages";
import type { Inlet } from "../causes";
import type { SiteChannels } from "../own-channels";
import { CONDITION_SENTENCES } from "./condition-sentences";
import { DROP_SENTENCES } from "./drop-sentences";
import { INSTRUMENT_SENTENCES } from "./instrument-sentences";
import { MISFIT_SENTENCES } from "./misfit-sentences";
import { SENSOR_SENTENCES } from "./sensor-sentences";

export type { Comparison } from "./drop-sentences";
export type { MisfitReference } from "./misfit-sentences";
export type { SensorProblem } from "./sensor-sentences";

const SENTENCES = {
  ...DROP_SENTENCES,
  ...SENSOR_SENTENCES,
  ...CONDITION_SENTENCES,
  ...MISFIT_SENTENCES,
  ...INSTRUMENT_SENTENCES,
};
type Sentences = typeof SENTENCES;

/** One thing that the analysis has found: a code, and the numbers that its sentence needs. Codes are stored: only add. */
export type Fact = {
  [Code in keyof Sentences]: { code: Code } & (Parameters<Sentences[Code]> extends []
    ? unknown
    : Parameters<Sentences[Code]>[0]);
}[keyof Sentences];

/** All that an alert says, before it is put into words. */
export interface Facts {
  summary: Fact;
  evidence: Fact[];
  advice: Fact[];
}

export function wordFact(fact: Fact, site?: SiteChannels): string {
  return (SENTENCES[fact.code] as (fact: Fact, site?: SiteChannels) => string)(fact, site);
}

/** The kind of turbine that an alert is about, by which its causes are named. */
export function inletOf({ facts }: { facts?: Facts | null }): Inlet | undefined {
  return facts?.advice.find((fact) => fact.code === "check-cause")?.inlet;
}

/** Summaries that need no unit's name before them, since they hold it or name a unit's channel. */
const SAYS_WHERE: readonly Fact["code"][] = [
  "output-down",
  "sensor-failed",
  "limit-passed",
  "sign-reversed",
  "size-misfit",
  "meters-disagree",
];

/** An alert's `summary`, `evidence` and `advice`. `unit` is null unless it is about one of several. */
export function wordFacts(
  { summary, evidence, advice }: Facts,
  unit: string | null,
  site?: SiteChannels,
): { summary: string; evidence: string[]; advice: string } {
  const words = wordFact(summary, site);
  return {
    summary: unit === null || SAYS_WHERE.includes(summary.code) ? words : t("{name}: {words}", { name: unit, words }),
    evidence: evidence.map((fact) => wordFact(fact, site)),
    advice: advice.map((fact) => wordFact(fact, site)).join(" "),
  };
}
