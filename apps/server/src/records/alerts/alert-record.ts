import { lostMoneyOf } from "@headrace/analysis";
import { type AlertFinding, type Detection, SEVERITIES, type Severity } from "@headrace/protocol";
import type { AlertRow } from "../../platform/database/tables/alerts.tables";
import { type SiteRecord, siteOverTime } from "../../registry/sites/site-record";

export interface Action {
  at: number;
  by: string;
  note: string | null;
}

/** What the server and people have made of a detection. */
export interface Handling {
  /** Wall time at which the server learnt of it. */
  recordedAt: number;
  /** Found in old data, and whether a digest has been given the news. */
  historic: boolean;
  summarised: boolean;
  /** Found only when the history of an earlier release was judged again. */
  rebuilt?: boolean;
  /** The worst it has been, so that only a new high alarms again. */
  peak: Severity;
  acknowledged: Action | null;
  shelved: (Action & { until: number }) | null;
  closed: (Action & { finding: AlertFinding | null }) | null;
}

export interface AlertRecord extends Handling {
  id: string;
  siteId: string;
  detection: Detection;
  /** When late data showed that it never happened. */
  withdrawnAt: number | null;
  /** It is over, and every message that it will cause has been queued. */
  settled: boolean;
  /** An earlier release's analysis raised it. */
  inherited?: boolean;
}

export const severityRank = (severity: Severity): number => SEVERITIES.indexOf(severity);

/** What recurs: a key is the condition followed by the time of this occurrence. */
export const conditionOf = ({ key }: Detection): string => key.replace(/[:@]-?\d+$/, "");

/** The readings still show it, whatever people have done. */
export const isDetected = (alert: AlertRecord): boolean => alert.detection.end === null && alert.withdrawnAt === null;

export const isOpen = (alert: AlertRecord): boolean => isDetected(alert) && alert.closed === null;

export const isShelved = ({ shelved }: AlertRecord, now: number): boolean => shelved !== null && now < shelved.until;

export function toRow(alert: AlertRecord): AlertRow {
  const { id, siteId, detection, withdrawnAt, settled, inherited = false, ...handling } = alert;
  return {
    id,
    site_id: siteId,
    key: detection.key,
    starts_at: detection.start,
    raised_at: detection.raisedAt,
    ends_at: detection.end,
    withdrawn_at: withdrawnAt,
    settled: Number(settled),
    inherited: Number(inherited),
    detection: JSON.stringify(detection),
    handling: JSON.stringify(handling),
  };
}

/** Its lost sales at the prices that reports use. With one revision, those are the prices that it was judged by. */
export const lostMoneyAt = (record: SiteRecord, detection: Detection, now: number): number | null =>
  record.revisions.length === 1 ? detection.lostMoney : lostMoneyOf(siteOverTime(record), detection, now);

export function fromRow(row: AlertRow): AlertRecord {
  return {
    ...(JSON.parse(row.handling) as Handling),
    id: row.id,
    siteId: row.site_id,
    detection: JSON.parse(row.detection),
    withdrawnAt: row.withdrawn_at,
    settled: row.settled === 1,
    inherited: row.inherited === 1,
  };
}
