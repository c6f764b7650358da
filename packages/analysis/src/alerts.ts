import { type Detection, type DetectionEvent, type Facts, type Site, wordFacts } from "@headrace/protocol";

type Stated = "kind" | "severity" | "start";
type Words = "summary" | "evidence" | "advice";

/** What a rule says about an alert, in codes and numbers. The rest has defaults. */
export type Finding = Pick<Detection, Stated> &
  Partial<Omit<Detection, "key" | "raisedAt" | "end" | Words>> & { facts: Facts };

const NO_EVENTS: DetectionEvent[] = [];

const BLANK = {
  cause: null,
  unit: null,
  channel: null,
  decidingSensor: null,
  size: null,
  sizeUncertainty: null,
  lostKWh: null,
  lostKWhPerDay: null,
  lostMoney: null,
};

/** The open alerts, by the condition that each is about, and the events not yet handed out. */
export class AlertBook {
  /** `open`, `pending` and `told` are part of the saved state. A Detection is never changed once it is made. */
  constructor(
    readonly open: Record<string, Detection>,
    private readonly pending: DetectionEvent[],
    private readonly site: Site,
    private readonly told: Record<string, Detection> = {},
  ) {}

  has(id: string): boolean {
    return Object.hasOwn(this.open, id);
  }

  /** An alert with a later finding in it. This is the one place where the analysis's facts become words. */
  revised(alert: Omit<Detection, Stated | Words>, finding: Finding): Detection {
    return { ...alert, ...finding, ...wordFacts(finding.facts, finding.unit ?? null, this.site) };
  }

  /** Raises the alert, or updates it if it is open. */
  report(id: string, time: number, finding: Finding): void {
    const before = this.open[id];
    const detection = this.revised(
      before ?? { key: `${id}:${time}`, ...BLANK, candidates: [], raisedAt: time, end: null },
      finding,
    );
    this.open[id] = detection;
    delete this.told[id];
    this.pending.push({ type: before ? "updated" : "raised", detection });
  }

  /** Changes an open alert's figures. They go out with any event of it that waits, or else if `isNews`. */
  amend(id: string, figures: Partial<Detection>, isNews: boolean): void {
    const before = this.open[id] as Detection;
    const detection = { ...before, ...figures };
    this.open[id] = detection;
    const waiting = this.pending.findLast((event) => event.detection.key === detection.key);
    if (waiting) waiting.detection = detection;
    else if (isNews) this.pending.push({ type: "updated", detection });
    if (waiting || isNews) delete this.told[id];
    else this.told[id] ??= before;
  }

  /** The open alerts, as their last events gave them. */
  asTold(): Detection[] {
    return Object.entries(this.open).map(([id, detection]) => this.told[id] ?? detection);
  }

  clear(id: string, end: number, last?: Finding): void {
    const before = this.open[id];
    if (!before) return;
    delete this.open[id];
    delete this.told[id];
    this.pending.push({
      type: "cleared",
      detection: { ...(last ? this.revised(before, last) : before), end: Math.max(end, before.raisedAt) },
    });
  }

  /** Records a condition that was already over when it became known. */
  recordPast(id: string, time: number, finding: Finding): void {
    this.report(id, time, finding);
    this.clear(id, time);
  }

  takeEvents(): DetectionEvent[] {
    return this.pending.length === 0 ? NO_EVENTS : this.pending.splice(0);
  }
}
