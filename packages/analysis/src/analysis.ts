import { preparePlant } from "@headrace/design-model";
import type {
  BaselineStatus,
  Derived,
  Detection,
  DetectionEvent,
  KnownCondition,
  Reading,
  Site,
} from "@headrace/protocol";
import { ACTIVITY_TABLE } from "@headrace/protocol";
import { AlertBook } from "./alerts";
import { periodOf } from "./baseline/period";
import { Clock } from "./clock/clock";
import { Conditions } from "./conditions/conditions";
import { checkGap } from "./conditions/gaps";
import { account, unitsOf } from "./energy/account";
import { createLedger, type Ledger, type LedgerContext } from "./energy/ledger";
import { costOutage } from "./energy/outage-cost";
import type { Rollup } from "./energy/rollup";
import { createInputCheckState, InputCheck } from "./input-check/check";
import { alertOnMisfits } from "./input-check/misfit-alerts";
import { machinesOf } from "./observation/machine";
import { Performance } from "./performance/performance";
import { isRoutineStop, routineStopOf } from "./plant-state/activity";
import { KnownConditions } from "./plant-state/known-conditions";
import { Observer } from "./plant-state/observer";
import { type AnalysisState, copyState, stateFor } from "./state";
import { SECOND } from "./time";
import { TUNING, type Tuning } from "./tuning";

export interface StepResult {
  /** Where devices speak in turn, all but the last of each round get only the state and their own power. */
  derived: Derived;
  /** Often a shared empty array, as is `rollups`: read it and do not change it. */
  events: DetectionEvent[];
  /** The quarter hours that nothing later can change. */
  rollups: Rollup[];
}

export interface AnalysisOptions {
  /** Whether a gap between readings is recorded as a `no-data` alert. A server judges that by its clock instead. */
  gapAlerts?: boolean;
  /** The conditions that operators have called normal for this plant. They are not kept in the state. */
  known?: readonly KnownCondition[];
  /** Parts of the detector's tuning to replace, for benchmarks. */
  tuning?: Partial<Tuning>;
}

/** One site's analysis. It has no clock: the same readings give the same results, whenever they arrive. */
export interface Analysis {
  /** The time of the last reading taken. */
  readonly lastTime: number | null;
  /** Takes the next reading. One at or before `lastTime` is only peeked at. */
  step(reading: Reading): StepResult;
  /** What `step` would derive from the reading, with no change of state. */
  peek(reading: Reading): Derived;
  /** The quarter hours not yet given by `step`, as they would stand if the readings ended here. */
  openRollups(): Rollup[];
  /** The alerts that have not cleared, with their figures up to date. */
  openAlerts(): Detection[];
  /** The same alerts as their last events gave them, so as someone who has followed the events knows them. */
  toldAlerts(): Detection[];
  baseline(): BaselineStatus;
  /**
   * Learns the baseline again, from the next readings or from those in `period` (epoch ms), and clears the alerts that
   * rested on the old one. For a period in the past, call it on a state from before then, and replay the readings.
   */
  resetBaseline(period?: { from: number; to?: number }): DetectionEvent[];
  snapshot(): AnalysisState;
}

function withBaseline(derived: Derived, baselinePower: number): Derived {
  if (baselinePower >= 0 && baselinePower < Infinity) derived.baselinePower = baselinePower;
  return derived;
}

const NO_ROLLUPS: Rollup[] = [];

/** Runs the stages in their order: one clock, the plant's state, performance, the other conditions, and energy. */
class SiteAnalysis implements Analysis {
  private readonly clock: Clock;
  private readonly state: AnalysisState;
  private readonly observer: Observer;
  private readonly alerts: AlertBook;
  private readonly performance: Performance;
  private readonly conditions: Conditions;
  private readonly inputCheck: InputCheck;
  private readonly ledger: Ledger;
  private readonly ledgerContext: LedgerContext = {};

  constructor(
    private readonly site: Site,
    saved: AnalysisState | undefined,
    private readonly options: AnalysisOptions,
  ) {
    // Only a design report tells the assumptions, and a fleet would keep a kilobyte of them for each site.
    const plant = { ...preparePlant(site), assumptions: [] };
    const tuning = options.tuning ? { ...TUNING, ...options.tuning } : TUNING;
    const state = stateFor(plant, saved, tuning);
    this.state = state;
    this.clock = new Clock(state.clock);
    this.observer = new Observer(plant, machinesOf(plant), state.observer, new KnownConditions(options.known));
    state.told ??= {};
    this.alerts = new AlertBook(state.alerts, state.pending, site, state.told);
    this.performance = new Performance(this.observer, state.performance, this.alerts, state.lastTime, tuning);
    this.conditions = new Conditions(this.observer, state.conditions, this.alerts, state.lastTime);
    state.inputCheck ??= createInputCheckState();
    this.inputCheck = new InputCheck(site, state.inputCheck);
    this.ledger = createLedger(site, state.ledger);
    state.ledger = undefined;
  }

  get lastTime(): number | null {
    return this.state.lastTime;
  }

  step(reading: Reading): StepResult {
    const { state, alerts } = this;
    const { lastTime } = state;
    if (lastTime !== null && reading.time <= lastTime) return { derived: this.peek(reading), events: [], rollups: [] };
    if (lastTime !== null && this.options.gapAlerts !== false)
      checkGap(this.site, state.intervals, alerts, lastTime, reading.time);
    state.lastTime = reading.time;
    alertOnMisfits(this.inputCheck, reading, alerts);
    const overdue = this.clock.overdue(reading);
    const earlier = overdue ? this.judge(overdue, lastTime).rollups : NO_ROLLUPS;
    const frame = this.clock.take(reading);
    const { derived, rollups } = frame
      ? this.judge(frame, lastTime)
      : { derived: this.whileWaiting(reading), rollups: NO_ROLLUPS };
    return { derived, events: alerts.takeEvents(), rollups: earlier.length > 0 ? [...earlier, ...rollups] : rollups };
  }

  peek(reading: Reading): Derived {
    // What is remembered of later readings says nothing about an earlier one.
    const isNext = reading.time > (this.state.lastTime ?? -Infinity);
    const observer = this.observer.copy(isNext);
    const frame = isNext ? { time: reading.time, values: this.clock.peek(reading) } : reading;
    return this.withForgone(withBaseline(observer.observe(frame), this.performance.peek(observer)), observer);
  }

  openRollups(): Rollup[] {
    const frame = this.clock.open;
    if (frame === null) return this.ledger.open();
    const observer = this.observer.copy(true);
    const derived = withBaseline(observer.observe(frame), this.performance.peek(observer));
    const ledger = createLedger(this.site, this.ledger.snapshot());
    return [...ledger.add(frame, derived, this.contextOf(observer, {})), ...ledger.open()];
  }

  openAlerts(): Detection[] {
    const time = this.lastTime ?? 0;
    return Object.entries(this.state.alerts).map(([id, detection]) => this.performance.refreshed(id, detection, time));
  }

  toldAlerts(): Detection[] {
    return this.alerts.asTold();
  }

  baseline(): BaselineStatus {
    const { observer } = this;
    const routineStop = routineStopOf(observer.site, observer);
    const status = this.performance.status(this.lastTime ?? 0);
    return routineStop < Infinity ? { ...status, routineStop: routineStop / SECOND } : status;
  }

  resetBaseline(period?: { from: number; to?: number }): DetectionEvent[] {
    const { length } = periodOf(this.site.monitoring);
    this.performance.reset({ from: period?.from ?? null, to: period?.to ?? null, length }, this.lastTime ?? 0);
    return this.alerts.takeEvents();
  }

  snapshot(): AnalysisState {
    return { ...copyState(this.state), ledger: this.ledger.snapshot() };
  }

  private judge(frame: Reading, before: number | null): { derived: Derived; rollups: Rollup[] } {
    const derived = withBaseline(this.observer.observe(frame), this.performance.read());
    this.conditions.check();
    this.withForgone(derived, this.observer);
    const rollups = this.ledger.add(frame, derived, this.contextOf(this.observer, this.ledgerContext));
    if (this.ledger.outage() || this.ledgerContext.units)
      costOutage(this.alerts, this.ledger, this.site, before ?? frame.time, this.lastTime ?? frame.time);
    return { derived, rollups };
  }

  /** A runaway is never a routine stop, whatever the plant's habits. */
  private isStandby(observer: Observer): boolean {
    return isRoutineStop(observer.site, observer) && !this.alerts.has("overspeed");
  }

  private contextOf(observer: Observer, context: LedgerContext): LedgerContext {
    account(observer, context).standby = observer.site.now.state === "stopped" && this.isStandby(observer);
    return context;
  }

  private withForgone(derived: Derived, observer: Observer): Derived {
    if (derived.state === "running" && observer.stations.length > 1) {
      const forgone = unitsOf(observer).reduce(
        (sum, { id, downSince }) => sum + (downSince === undefined ? 0 : this.ledger.unitForgonePower(id, downSince)),
        0,
      );
      if (forgone > 0) derived.unitsForgonePower = forgone;
      // As in a stop of the whole plant, normal is what it would make if healthy.
      if (forgone > 0 && derived.baselinePower) derived.baselinePower += forgone;
    }
    const power = derived.state === "stopped" && !this.isStandby(observer) ? this.ledger.forgonePower() : 0;
    if (power === 0) return derived;
    derived.forgonePower = power;
    // A healthy plant would not have stopped, so the charts' normal goes on through the stop.
    if (derived.baselinePower !== undefined) derived.baselinePower = power;
    return derived;
  }

  private whileWaiting({ values: { power } }: Reading): Derived {
    const { activity } = this.observer.site.motion;
    const { state } = ACTIVITY_TABLE[activity];
    const isBelieved = power !== undefined && this.observer.site.panel.power?.problem === null;
    const derived: Derived = isBelieved ? { state, activity, power, powerSource: "meter" } : { state, activity };
    return this.withForgone(derived, this.observer);
  }
}

/** Starts a site's analysis, or goes on from a snapshot, which may have been taken under an earlier revision. */
export function createAnalysis(site: Site, state?: AnalysisState, options: AnalysisOptions = {}): Analysis {
  return new SiteAnalysis(site, state, options);
}
