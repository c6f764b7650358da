import type { Plant } from "@headrace/design-model";
import type { BaselineStatus, Detection } from "@headrace/protocol";
import type { AlertBook, Finding } from "../alerts";
import { type Period, periodOf } from "../baseline/period";
import { followLatch, type Latches } from "../conditions/latch";
import type { Outcome } from "../detection/detector";
import type { Episode } from "../detection/episode";
import { sizeOf } from "../detection/loss";
import { createWatchState, Watch, type WatchSettings, type WatchState } from "../detection/watch";
import { type Case, describeDrop, severityOf } from "../diagnosis/drop-finding";
import type { Tracked } from "../plant-state/activity";
import type { Observer } from "../plant-state/observer";
import { HOUR, MINUTE } from "../time";
import type { Tuning } from "../tuning";
import { fingerprintOf, isSameDesign } from "./fingerprint";
import { designShortfall, SLOW_CHECKS } from "./slow-checks";
import { statusOf } from "./status";

export interface PerformanceState {
  /** Figures of the design and the period that the baseline was learnt with. */
  fingerprint: number[];
  /** Set by a person's reset, in place of the site file's. */
  period: Period | null;
  watches: WatchState[];
  latches: Latches;
}

const SMALLEST_DROP = 0.03;
/** Drops at two units that begin this close together are one fault. */
const TOGETHER = 3 * HOUR;
/** An open alert's figures are refreshed at least this often, and no more often than this. */
const REFRESH = HOUR;
const SOONEST_RETELLING = MINUTE;
/** The cost told so far is never much more than this share behind. */
const STALE_SHARE = 0.2;

export const createPerformanceState = (plant: Plant): PerformanceState => ({
  fingerprint: fingerprintOf(plant),
  period: null,
  watches: [],
  latches: {},
});

/** Watches each of a site's machines, and turns what they find into alerts. */
export class Performance {
  private watches: Watch[] = [];
  private readonly settings: WatchSettings;

  constructor(
    private readonly observer: Observer,
    private readonly state: PerformanceState,
    private readonly alerts: AlertBook,
    lastTime: number | null,
    tuning: Tuning,
  ) {
    const { monitoring } = observer.plant.site;
    const smallestDrop = -Math.log(1 - (monitoring?.smallestDrop ?? SMALLEST_DROP));
    this.settings = { period: state.period ?? periodOf(monitoring), smallestDrop, tuning };
    const fingerprint = fingerprintOf(observer.plant);
    if (isSameDesign(state.fingerprint, fingerprint)) this.attach();
    else {
      state.fingerprint = fingerprint;
      this.reset(null, lastTime ?? 0);
    }
  }

  /** Takes the observer's latest frame, and gives the site's baseline power, or NaN. */
  read(): number {
    return this.sum(this.observer, true);
  }

  /** Baseline power at the latest frame of a copy of the observer. */
  peek(observer: Observer): number {
    return this.sum(observer, false);
  }

  status(time: number): BaselineStatus {
    return statusOf(this.observer, this.watches, this.settings, time);
  }

  /** Forgets the baseline and ends the alerts that rest on it. `period` is null unless a person asked. */
  reset(period: Period | null, time: number): void {
    const { state, alerts } = this;
    for (const id of Object.keys(alerts.open)) {
      const cases = this.casesOf(id);
      const last = cases.length > 0 ? this.describe(cases, time) : undefined;
      if (Object.hasOwn(state.latches, id) || alerts.open[id]?.kind === "efficiency-drop") alerts.clear(id, time, last);
    }
    state.period = period;
    state.watches = [];
    state.latches = {};
    this.settings.period = period ?? periodOf(this.observer.plant.site.monitoring);
    this.attach();
  }

  /** An open alert with its figures up to date. */
  refreshed(id: string, detection: Detection, time: number): Detection {
    const cases = this.casesOf(id);
    return cases.length > 0 ? this.alerts.revised(detection, this.describe(cases, time)) : detection;
  }

  private attach(): void {
    const { state } = this;
    this.watches = this.observer.stations.map((station, index) => {
      const saved = state.watches[index] ?? createWatchState();
      state.watches[index] = saved;
      return new Watch(this.observer, station, saved, this.settings, (...block) => this.follow(...block));
    });
  }

  /** The units' baseline powers added up, or the site's own where a running unit has none. */
  private sum(observer: Observer, isTaken: boolean): number {
    let ofSite = Number.NaN;
    let ofUnits: number | undefined;
    for (const watch of this.watches) {
      const { index } = watch.station.machine;
      const station = observer.stations[index] as Tracked;
      const power = isTaken ? watch.read() : watch.baselinePower(observer, station);
      if (index === 0) ofSite = power;
      else if (station.motion.isGenerating || power === 0) ofUnits = (ofUnits ?? 0) + power;
    }
    return ofUnits === undefined || Number.isNaN(ofUnits) ? ofSite : ofUnits;
  }

  private casesOf(id: string): Case[] {
    return this.watches.flatMap((watch) => {
      const { episode } = watch.state.detector;
      return episode?.alert === id ? [{ watch, episode }] : [];
    });
  }

  private describe(cases: Case[], time: number): Finding {
    const told = this.alerts.open[cases[0]?.episode.alert ?? ""];
    return describeDrop(this.observer, cases, time, this.settings.tuning, told);
  }

  private follow(watch: Watch, time: number, ended: Outcome): void {
    const { episode } = watch.state.detector;
    if (ended) this.close(watch, ended.episode, ended.at);
    if (episode) this.report(watch, episode, time);
    else if (!ended) this.check(watch, time);
  }

  /** The open alert that a new episode belongs to, or else a name for its own. */
  private alertFor(watch: Watch, { start }: Episode): string {
    const { name } = watch.station.machine;
    for (const other of this.watches) {
      const { episode } = other.state.detector;
      if (!episode?.alert) continue;
      const isNested = name === null || other.station.machine.name === null;
      if (isNested || Math.abs(episode.start - start) < TOGETHER) return episode.alert;
    }
    const id = name === null ? "efficiency-drop" : `efficiency-drop:${name}`;
    return this.alerts.has(id) ? `${id}:again` : id;
  }

  private report(watch: Watch, episode: Episode, time: number): void {
    const isNew = episode.alert === null;
    if (!isNew && time - episode.reportedAt < SOONEST_RETELLING) return;
    episode.alert ??= this.alertFor(watch, episode);
    const isCritical = severityOf(sizeOf(episode, watch.basis).size) === "critical";
    const isWorse = isCritical && this.alerts.open[episode.alert]?.severity !== "critical";
    // A young alert's losses soon double, so it is refreshed whenever its age has grown by a share.
    const isStale = time - episode.reportedAt >= Math.min(REFRESH, STALE_SHARE * (episode.reportedAt - episode.start));
    if (!isNew && !isWorse && !isStale) return;
    episode.reportedAt = time;
    const finding = this.describe(this.casesOf(episode.alert), time);
    episode.cause = finding.cause ?? null;
    // A rise in severity pages people again, so a loss that hovers at the limit must not rise twice.
    if (this.alerts.open[episode.alert]?.severity === "critical") finding.severity = "critical";
    this.alerts.report(episode.alert, this.observer.time, finding);
  }

  private close(watch: Watch, episode: Episode, at: number): void {
    const id = episode.alert;
    if (id === null || this.casesOf(id).length > 0) return;
    const isShared = this.alerts.open[id]?.unit !== watch.station.machine.name;
    this.alerts.clear(id, at, isShared ? undefined : this.describe([{ watch, episode }], at));
  }

  private check(watch: Watch, time: number): void {
    const { observer, state, alerts, settings } = this;
    const { plant } = observer;
    const { name } = watch.station.machine;
    const context = { observer, watch, settings, isAccepted: state.period !== null, isRaised: false };
    for (const check of SLOW_CHECKS) {
      const id = name === null ? check.name : `${check.name}:${name}`;
      context.isRaised = state.latches[id]?.isRaised ?? false;
      const holds = check.holds(context);
      const latch = holds === undefined ? undefined : followLatch(state.latches, id, holds, time, check);
      if (latch?.isRaised) {
        const finding = { ...check.describe(context), unit: name, start: latch.since };
        const isMuted = plant.site.monitoring?.mute?.some((kind) => kind === finding.kind);
        if (!isMuted) alerts.report(id, this.observer.time, finding);
      } else if (latch) {
        alerts.clear(id, latch.since);
        // What was learnt from the ailing plant is no baseline for the mended one.
        if (check !== designShortfall) continue;
        this.reset(state.period, time);
        return;
      }
    }
  }
}
