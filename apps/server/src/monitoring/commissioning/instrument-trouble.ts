import { DAY, type Facts, type InstrumentTrouble, MINUTE, type Site, wordFacts } from "@headrace/protocol";
import type { Point } from "../../records/readings/point-fields";
import type { Doubt } from "./doubt";
import { doubtsAbout } from "./plausibility";

/** For this long after a site's first reading, one that is merely unlikely is also put before everyone. */
const COMMISSIONING_MS = 7 * DAY;

/** A healthy plant gives these for one reading, when a sensor drops out or its meters are read at different instants. */
const PASSING: Doubt["summary"]["code"][] = ["reads-nothing", "power-disagrees", "efficiency-too-high"];
/** Readings further apart than this, such as those taken by hand, do not wait for the next. */
const CONSECUTIVE_MS = 30 * MINUTE;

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
export function implausibility(
  site: Site,
  latest: Point,
  { firstTime, pointBefore }: { firstTime: number | null; pointBefore: Point | undefined },
): Facts | undefined {
  const isNew = latest.time - (firstTime ?? latest.time) < COMMISSIONING_MS;
  const hasLasted = ({ summary: { code } }: Doubt): boolean => {
    if (!PASSING.includes(code) || !pointBefore || latest.time - pointBefore.time > CONSECUTIVE_MS) return true;
    return doubtsAbout(site, pointBefore).some(({ summary }) => summary.code === code);
  };
  const [first, ...others] = doubtsAbout(site, latest).filter(
    (each) => (each.isImpossible || isNew) && hasLasted(each),
  );
  return first && { summary: first.summary, evidence: others.map(({ summary }) => summary), advice: first.advice };
}
