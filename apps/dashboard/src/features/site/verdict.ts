import {
  type Alert,
  type Derived,
  formatAge,
  formatMoment,
  formatPercent,
  formatPower,
  type SiteDetail,
} from "@headrace/protocol";
import { isFresh } from "../fleet/figures";
import { CAUSE_PHRASES } from "../fleet/wording";

export interface Verdict {
  sentence: string;
  /** What to do about it, or what qualifies it. */
  detail?: string;
}

/** Within this of the baseline is the plant's ordinary wander, and below what the analysis would call a drop. */
const NORMAL_WITHIN = 0.025;

/** The smoothed ratio lags by hours. One reading this far out is beyond a cheap sensor's noise, and speaks first. */
const PLAINLY_OFF = 0.1;

const either = new Intl.ListFormat("en-GB", { type: "disjunction" });

function causeOf({ cause, candidates }: Alert): string {
  if (cause) return ` Likely ${CAUSE_PHRASES[cause]}.`;
  if (candidates.length === 0 || candidates.length > 2) return " The sensors cannot tell why.";
  return ` Could be ${either.format(candidates.map((candidate) => CAUSE_PHRASES[candidate]))}.`;
}

function trouble(site: SiteDetail, top: NonNullable<SiteDetail["topAlert"]>, alerts: Alert[], now: number): Verdict {
  const since = formatMoment(top.start, site.timezone, now);
  const alert =
    alerts.find(({ kind, start }) => kind === top.kind && start === top.start) ??
    alerts.find(({ kind }) => kind === top.kind);
  if (alert?.kind === "efficiency-drop" && alert.size !== null) {
    const measure = site.baseline.state === "ready" ? "normal" : "what it should make";
    const sentence = `Running at ${formatPercent(1 - alert.size)} of ${measure} since ${since}.${causeOf(alert)}`;
    return { sentence, detail: alert.advice };
  }
  return { sentence: top.summary, detail: `Since ${since}. ${alert?.advice ?? ""}`.trim() };
}

function running({ baseline }: SiteDetail, { output, expectedPower: expected, baselinePower }: Derived): Verdict {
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
  const present = baselinePower ? output / baselinePower : 1;
  const ratio = Math.abs(present - 1) > PLAINLY_OFF ? present : (baseline.recentRatio ?? 1);
  if (Math.abs(ratio - 1) <= NORMAL_WITHIN) return { sentence: `Running normally, making ${making}.` };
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
  if (!reading) return { sentence: "No reading has arrived yet." };
  const { state, output } = reading.derived;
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
  return { ...verdicts[state], detail: topAlert?.summary ?? verdicts[state].detail };
}
