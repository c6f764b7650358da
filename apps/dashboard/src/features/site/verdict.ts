import {
  type Activity,
  type Alert,
  againstNormal,
  causeWords,
  type Derived,
  formatAge,
  formatList,
  formatMoment,
  formatPercent,
  formatPower,
  inletOf,
  isFresh,
  leadingTrouble,
  PLAINLY_OFF,
  type SiteDetail,
  t,
} from "@headrace/protocol";

export interface Verdict {
  sentence: string;
  /** What to do about it, or what qualifies it. */
  detail?: string;
}

const sentences = (...each: (string | undefined)[]): string => each.filter(Boolean).join(" ");

/** Within this of the baseline is the plant's ordinary wander, and below what the analysis would call a drop. */
const NORMAL_WITHIN = 0.025;

/** What is said of a plant that has no alert and is not generating freely. */
const QUIET_VERDICTS: Partial<Record<Activity, (output: string) => Verdict>> = {
  "held-by-charger": (power) => ({
    sentence: t("Held back by the charger, making {power}.", { power }),
    detail: t("The battery needs no more. That is not a fault."),
  }),
  "changing-load": () => ({ sentence: t("Starting, stopping or changing load.") }),
  spinning: () => ({ sentence: t("Spinning off-line: the turbine turns, but delivers nothing.") }),
  resting: () => ({ sentence: t("Resting. A stop like this is routine for this plant.") }),
  drained: () => ({ sentence: t("Stopped, with its pipe drained.") }),
  tripped: () => ({ sentence: t("Stopped. A stop like this is not routine for this plant.") }),
};

/** What is said of one that makes what it should. */
const NORMAL_SENTENCES: Partial<Record<Activity, (output: string) => string>> = {
  "at-limit": (power) => t("Running at its power limit, making {power}.", { power }),
  "held-by-demand": (power) => t("Held back by low demand, making {power}.", { power }),
};

function causeOf(alert: Alert): string {
  const { cause, candidates } = alert;
  const phrases = (cause ? [cause] : candidates).map((each) => causeWords(each, "phrase", inletOf(alert)));
  if (cause) return t("Likely {cause}.", { cause: formatList(phrases) });
  const summary = alert.facts?.summary;
  if (summary?.code === "output-down" && summary.mayBeLessHead) phrases.push(t("less head"));
  return phrases.length === 0 || phrases.length > 2
    ? t("The sensors cannot tell why.")
    : t("It could be {causes}.", { causes: formatList(phrases, "or") });
}

function trouble(site: SiteDetail, top: NonNullable<SiteDetail["topAlert"]>, alerts: Alert[], now: number): Verdict {
  const since = formatMoment(top.start, site.timezone, now);
  const alert =
    alerts.find(({ kind, start }) => kind === top.kind && start === top.start) ??
    alerts.find(({ kind }) => kind === top.kind);
  const share = againstNormal(site.reading?.derived, site.dropSize)?.share;
  // A drop at one of several units, or one against the design, has another measure, which its summary names.
  if (alert?.kind === "efficiency-drop" && alert.unit === null && site.dropSize && share) {
    const sentence =
      share === 1 - site.dropSize
        ? t("Running at {share} of normal since {since}.", { share: formatPercent(share), since })
        : t("Running at {share} of normal now, after a drop that began {since}.", {
            share: formatPercent(share),
            since,
          });
    return { sentence: sentences(sentence, causeOf(alert)), detail: alert.advice };
  }
  return { sentence: top.summary, detail: sentences(t("Since {time}.", { time: since }), alert?.advice) };
}

function running({ baseline, dropSize }: SiteDetail, derived: Derived): Verdict {
  const { activity = "generating", output, expectedPower: expected } = derived;
  if (output === undefined) return { sentence: t("Running, but no sensor gives its output.") };
  const power = formatPower(output);
  if (baseline.obstacle) return { sentence: t("Making {power}.", { power }), detail: baseline.obstacle };
  if (baseline.state === "learning") {
    return {
      sentence: expected
        ? t("Making {power}, {share} of what its design expects.", { power, share: formatPercent(output / expected) })
        : t("Making {power}.", { power }),
      detail: t(
        "Still learning what is normal for this plant ({share} done). Until then only a large shortfall raises an alert.",
        { share: formatPercent(baseline.progress) },
      ),
    };
  }
  const ratio = againstNormal(derived, dropSize)?.share ?? 1;
  // One reading is noisy, so unless it is plainly off, the last hours must bear it out.
  const isBorneOut = Math.abs(ratio - 1) > PLAINLY_OFF || Math.abs((baseline.recentRatio ?? 1) - 1) > NORMAL_WITHIN;
  if (Math.abs(ratio - 1) <= NORMAL_WITHIN || !isBorneOut)
    return { sentence: NORMAL_SENTENCES[activity]?.(power) ?? t("Running normally, making {power}.", { power }) };
  return {
    sentence: t("Making {power}, {share} of normal.", { power, share: formatPercent(ratio) }),
    detail: ratio < 1 ? t("An alert will follow if this lasts.") : undefined,
  };
}

/** The one sentence that says how a site is. `alerts` are its open ones. */
export function verdictOf(site: SiteDetail, alerts: Alert[], now: number): Verdict {
  const { reading, timezone, topAlert } = site;
  if (site.archivedAt) {
    return {
      sentence: t("Archived since {time}.", { time: formatMoment(site.archivedAt, timezone, now) }),
      detail: t("Its history is kept."),
    };
  }
  const instruments = leadingTrouble(site);
  if (instruments) return { sentence: instruments.summary, detail: instruments.advice };
  if (!reading) return { sentence: t("No reading has arrived yet.") };
  const { state, activity = "unknown", output } = reading.derived;
  const lastSeen =
    state === "running" && output !== undefined ? t("It was making {power}.", { power: formatPower(output) }) : "";
  if (site.status === "offline") {
    const detail = alerts.find(({ kind }) => kind === "no-data")?.advice;
    return {
      sentence: sentences(t("No data since {time}.", { time: formatMoment(reading.time, timezone, now) }), lastSeen),
      detail,
    };
  }
  if (topAlert && topAlert.severity !== "info") return trouble(site, topAlert, alerts, now);
  if (!isFresh(reading.time, now))
    return { sentence: sentences(t("Last read {age}.", { age: formatAge(reading.time, now) }), lastSeen) };

  const verdicts: Record<typeof state, Verdict> = {
    running: running(site, reading.derived),
    transient: { sentence: t("Starting, stopping or changing load.") },
    stopped: { sentence: t("Stopped, with no sign of a fault.") },
    "no-water": { sentence: t("Stopped, waiting for water.") },
    unknown: { sentence: t("Readings are arriving, but none says whether the plant is running.") },
  };
  const verdict = QUIET_VERDICTS[activity]?.(formatPower(output)) ?? verdicts[state];
  return { ...verdict, detail: topAlert?.summary ?? verdict.detail };
}
