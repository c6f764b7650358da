import { DAY, type Facts, type InstrumentTrouble, type Site, wordFacts } from "@headrace/protocol";
import type { Point } from "../../records/readings/point-fields";
import { doubtsAbout } from "./plausibility";

/** For this long after a site's first reading, one that is merely unlikely is also put before everyone. */
const COMMISSIONING_MS = 7 * DAY;

const KINDS: Partial<Record<Facts["summary"]["code"], InstrumentTrouble["kind"]>> = {
  "instruments-silent": "silent",
  "no-instruments": "none",
};

export function instrumentTrouble({ summary, evidence, advice }: Facts, site: Site): InstrumentTrouble {
  const facts = { summary, evidence, advice };
  const words = wordFacts(facts, null, site);
  return { kind: KINDS[summary.code] ?? "implausible", facts, summary: words.summary, advice: words.advice };
}

/** The first thing wrong with the latest reading, with the others as its evidence. */
export function implausibility(site: Site, latest: Point, firstTime: number | null): Facts | undefined {
  const isNew = latest.time - (firstTime ?? latest.time) < COMMISSIONING_MS;
  const [first, ...others] = doubtsAbout(site, latest).filter(({ isImpossible }) => isImpossible || isNew);
  return first && { summary: first.summary, evidence: others.map(({ summary }) => summary), advice: first.advice };
}
