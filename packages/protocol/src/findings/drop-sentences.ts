import { formatList, msg, t } from "@headrace/languages";
import { CAUSE_TABLE, type Cause, causeWords, type Inlet } from "../causes";
import { formatKWh, formatPercent, formatQuantity } from "../format";

/** What can be set against its normal. */
const COMPARISONS = {
  output: {
    normal: msg("Output is normal for the head and opening."),
    off: msg("Output is {share} {side, select, below {below} other {above}} normal for the head and opening."),
  },
  efficiency: {
    normal: msg("Output is normal for the water used."),
    off: msg("Output is {share} {side, select, below {below} other {above}} normal for the water used."),
  },
  flow: {
    normal: msg("Flow is normal."),
    off: msg("Flow is {share} {side, select, below {below} other {above}} normal."),
  },
  head: {
    normal: msg("Pressure at the turbine is normal."),
    off: msg("Pressure at the turbine is {share} {side, select, below {below} other {above}} normal."),
  },
  slip: {
    normal: msg("Generator speed is normal for the turbine's speed."),
    off: msg("Generator speed is {share} {side, select, below {below} other {above}} normal for the turbine's speed."),
  },
  speed: {
    normal: msg("Turbine speed is normal."),
    off: msg("Turbine speed is {share} {side, select, below {below} other {above}} normal."),
  },
};
export type Comparison = keyof typeof COMPARISONS;

interface Suspects {
  cause: Cause | null;
  candidates: Cause[];
  inlet: Inlet;
}

/** A share without its sign, in whole percent as in an alert's title, so that the two agree. */
export const spellShare = (share: number): string => formatPercent(Math.abs(share));

/** Sentences about lost output. Shares are 0–1, heads in m, and `change` is negative for a fall. */
export const DROP_SENTENCES = {
  "output-down"(fact: Suspects & { size: number; unit: string | null; mayBeLessHead: boolean }): string {
    const { cause, candidates, inlet, unit } = fact;
    const output = unit ? t("subject|Output of {unit}", { unit }) : t("subject|Output");
    const values = { output, share: formatPercent(fact.size) };
    if (cause) {
      return t(
        cause === "penstock-leak"
          ? "{output} is down {share} for the water used, likely {cause}."
          : "{output} is down {share}, likely {cause}.",
        { ...values, cause: causeWords(cause, "phrase", inlet) },
      );
    }
    const reasons = candidates.map((each) => causeWords(each, "phrase", inlet));
    if (fact.mayBeLessHead) reasons.push(t("less head"));
    if (reasons.length > 2) return t("{output} is down {share}; the sensors cannot tell why.", values);
    return t("{output} is down {share}, from {causes}.", { ...values, causes: formatList(reasons, "or") });
  },
  "as-normal": ({ of }: { of: Comparison }): string => t(COMPARISONS[of].normal),
  "off-normal": ({ of, change }: { of: Comparison; change: number }): string =>
    t(COMPARISONS[of].off, { share: spellShare(change), side: change < 0 ? "below" : "above" }),
  "flow-jumped": (): string => t("The flow rose at once, and output did not."),
  "leak-possible": (): string =>
    t("No sudden rise in flow was seen, as a burst pipe would give. A small leak would look like this too."),
  "less-head-possible": (): string =>
    t("A lower pond or a higher tailwater would look like this too. That level is not measured."),
  "grew-slowly": (): string => t("The loss has grown slowly, as wear or fouling does."),
  "struck-together": ({ units }: { units: string[] }): string =>
    t("It struck {units} together.", { units: formatList(units) }),
  "loss-inferred": (): string => t("The loss is inferred, since output follows a demand that is not metered."),
  "head-lost": ({ head }: { head: number }): string =>
    t("{head} of head is lost at the intake.", { head: formatQuantity(head, "length") }),
  "cleaning-wins": ({ kWhPerDay }: { kWhPerDay: number }): string =>
    t("Cleaning it now would win about {energy} a day.", { energy: formatKWh(kWhPerDay) }),
  "held-at-limit": (): string => t("The plant is at its power limit, so for now it loses water and not output."),
  "sales-spared": ({ share }: { share: number }): string =>
    t("{share} of the lost energy was not needed, so it cost no money.", { share: formatPercent(share) }),
  "check-cause"({ cause, candidates, inlet }: Suspects): string {
    if (cause) return causeWords(cause, "advice", inlet);
    const [first = "", ...others] = candidates
      .toSorted((a, b) => CAUSE_TABLE[a].effort - CAUSE_TABLE[b].effort)
      .map((each) => causeWords(each, "part", inlet));
    return others.length > 0
      ? t("Check {first} first. Then check {others}.", { first, others: formatList(others) })
      : t("Check {first}.", { first });
  },
  "check-levels": (): string => t("Look at the water level above and below the plant."),

  "below-design": ({ share }: { share: number }): string =>
    t("Output is only {share} of what the design gives.", { share: formatPercent(share) }),
  "no-baseline-yet": (): string =>
    t("No healthy period has been seen yet, so this is against the design and not a baseline."),
  "correct-site-file": (): string => t("If the plant is sound, correct the site file or reset the baseline."),
  "above-baseline": ({ change }: { change: number }): string =>
    t("Output is {share} better than the baseline.", { share: spellShare(change) }),
  "baseline-follows": (): string => t("If it stays so, this becomes the plant's normal within a few weeks."),
  "check-gain": (): string =>
    t("Reset the baseline if the plant was mended. If nothing was done, check the power and flow meters."),
};
