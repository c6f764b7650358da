import {
  type Activity,
  type Alert,
  againstNormal,
  causeWords,
  type Derived,
  formatAge,
  formatMoment,
  formatPercent,
  formatPower,
  inletOf,
  isFresh,
  leadingTrouble,
  PLAINLY_OFF,
  type SiteDetail,
} from "@headrace/protocol";

export interface Verdict {
  sentence: string;
  /** What to do about it, or what qualifies it. */
  detail?: string;
}

/** Within this of the baseline is the plant's ordinary wander, and below what the analysis would call a drop. */
const NORMAL_WITHIN = 0.025;

const either = new Intl.ListFormat("en-GB", { type: "disjunction" });

/** What is said of a plant that has no alert and is not generating freely. */
const QUIET_VERDICTS: Partial<Record<Activity, (output: string) => Verdict>> = {
  "held-by-charger": (output) => ({
    sentence: `Held back by the charger, making ${output}.`,
    detail: "The battery needs no more. That is not a fault.",
  }),
  "changing-load": () => ({ sentence: "Starting, stopping or changing load." }),
  spinning: () => ({ sentence: "Spinning off-line: the turbine turns, but delivers nothing." }),
  resting: () => ({ sentence: "Resting. A stop like this is routine for this plant." }),
  drained: () => ({ sentence: "Stopped, with its pipe drained." }),
  tripped: () => ({ sentence: "Stopped. A stop like this is not routine for this plant." }),
};

/** What is said of one that makes what it should. */
const NORMAL_SENTENCES: Partial<Record<Activity, (output: string) => string>> = {
  "at-limit": (output) => `Running at its power limit, making ${output}.`,
  "held-by-demand": (output) => `Held back by low demand, making ${output}.`,
};

function causeOf(alert: Alert): string {
  const { cause, candidates } = alert;
  const phrases = (cause ? [cause] : candidates).map((each) => causeWords(each, "phrase", inletOf(alert)));
  if (cause) return ` Likely ${phrases[0]}.`;
  const summary = alert.facts?.summary;
  if (summary?.code === "output-down" && summary.mayBeLessHead) phrases.push("less head");
  return phrases.length === 0 || phrases.length > 2
    ? " The sensors cannot tell why."
    : ` Could be ${either.format(phrases)}.`;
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
        ? `Running at ${formatPercent(share)} of normal since ${since}.`
        : `Running at ${formatPercent(share)} of normal now, after a drop that began ${since}.`;
    return { sentence: sentence + causeOf(alert), detail: alert.advice };
  }
  return { sentence: top.summary, detail: `Since ${since}. ${alert?.advice ?? ""}`.trim() };
}

function running({ baseline, dropSize }: SiteDetail, derived: Derived): Verdict {
  const { activity = "generating", output, expectedPower: expected } = derived;
  if (output === undefined) return { sentence: "Running, but no sensor gives its output." };
  const making = formatPower(output);
  if (baseline.obstacle) return { sentence: `Making ${making}.`, detail: baseline.obstacle };
  if (baseline.state === "learning") {
    return {
      sentence: expected
        ? `Making ${making}, ${formatPercent(output / expected)} of what its design expects.`
        : `Making ${making}.`,
      detail: `Still learning what is normal for this plant (${formatPercent(baseline.progress)} done). Until then only a large shortfall raises an alert.`,
    };
  }
  const ratio = againstNormal(derived, dropSize)?.share ?? 1;
  // One reading is noisy, so unless it is plainly off, the last hours must bear it out.
  const isBorneOut = Math.abs(ratio - 1) > PLAINLY_OFF || Math.abs((baseline.recentRatio ?? 1) - 1) > NORMAL_WITHIN;
  if (Math.abs(ratio - 1) <= NORMAL_WITHIN || !isBorneOut)
    return { sentence: NORMAL_SENTENCES[activity]?.(making) ?? `Running normally, making ${making}.` };
  return {
    sentence: `Making ${making}, ${formatPercent(ratio)} of normal.`,
    detail: ratio < 1 ? "An alert will follow if this lasts." : undefined,
  };
}

/** The one sentence that says how a site is. `alerts` are its open ones. */
export function verdictOf(site: SiteDetail, alerts: Alert[], now: number): Verdict {
  const { reading, timezone, topAlert } = site;
  if (site.archivedAt) {
    return {
      sentence: `Archived since ${formatMoment(site.archivedAt, timezone, now)}.`,
      detail: "Its history is kept.",
    };
  }
  const instruments = leadingTrouble(site);
  if (instruments) return { sentence: instruments.summary, detail: instruments.advice };
  if (!reading) return { sentence: "No reading has arrived yet." };
  const { state, activity = "unknown", output } = reading.derived;
  const lastSeen = state === "running" && output !== undefined ? `It was making ${formatPower(output)}.` : "";
  if (site.status === "offline") {
    const detail = alerts.find(({ kind }) => kind === "no-data")?.advice;
    return { sentence: `No data since ${formatMoment(reading.time, timezone, now)}. ${lastSeen}`.trim(), detail };
  }
  if (topAlert && topAlert.severity !== "info") return trouble(site, topAlert, alerts, now);
  if (!isFresh(reading.time, now)) return { sentence: `Last read ${formatAge(reading.time, now)}. ${lastSeen}`.trim() };

  const verdicts: Record<typeof state, Verdict> = {
    running: running(site, reading.derived),
    transient: { sentence: "Starting, stopping or changing load." },
    stopped: { sentence: "Stopped, with no sign of a fault." },
    "no-water": { sentence: "Stopped, waiting for water." },
    unknown: { sentence: "Readings are arriving, but none says whether the plant is running." },
  };
  const verdict = QUIET_VERDICTS[activity]?.(formatPower(output)) ?? verdicts[state];
  return { ...verdict, detail: topAlert?.summary ?? verdict.detail };
}
