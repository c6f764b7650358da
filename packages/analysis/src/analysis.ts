import { preparePlant } from "@headrace/design-model";
import {
  type BaselineStatus,
  type Derived,
  type Detection,
  type DetectionEvent,
  InputError,
  type Reading,
  type Site,
} from "@headrace/protocol";
import { createLedger, type LedgerContext, type LedgerState } from "./energy/ledger";
import type { Rollup } from "./energy/rollup";
import { machinesOf } from "./observation/machine";
import { copyObserverState, createObserverState, Observer, type ObserverState } from "./observation/observer";

const STATE_VERSION = 1;

export interface AnalysisState {
  version: number;
  lastTime: number | null;
  observer: ObserverState;
  ledger?: LedgerState;
}

export interface StepResult {
  derived: Derived;
  events: DetectionEvent[];
  rollups: Rollup[];
}

export interface AnalysisOptions {
  gapAlerts?: boolean;
}

export interface Analysis {
  readonly lastTime: number | null;
  step(reading: Reading): StepResult;
  peek(reading: Reading): Derived;
  openRollups(): Rollup[];
  openAlerts(): Detection[];
  baseline(): BaselineStatus;
  resetBaseline(period?: { from: number; to?: number }): DetectionEvent[];
  snapshot(): AnalysisState;
}

export function createAnalysis(site: Site, saved?: AnalysisState, _options: AnalysisOptions = {}): Analysis {
  if (saved && saved.version > STATE_VERSION) throw new InputError("The saved analysis is from a newer Headrace.");
  const state: AnalysisState = saved
    ? JSON.parse(JSON.stringify(saved))
    : { version: STATE_VERSION, lastTime: null, observer: createObserverState() };
  const plant = preparePlant(site);
  const machines = machinesOf(plant);
  const observer = new Observer(plant, machines, state.observer);
  const ledger = createLedger(site, state.ledger);
  const context: LedgerContext = {};
  const peek = (reading: Reading): Derived =>
    new Observer(plant, machines, copyObserverState(state.observer)).observe(reading);
  return {
    get lastTime() {
      return state.lastTime;
    },
    step(reading) {
      if (state.lastTime !== null && reading.time <= state.lastTime)
        return { derived: peek(reading), events: [], rollups: [] };
      state.lastTime = reading.time;
      const derived = observer.observe(reading);
      const { grossPower, losses } = observer.breakdown;
      context.grossPower = grossPower;
      context.penstockLoss = losses.trashRack + losses.friction + losses.fittings;
      context.turbineLoss = losses.turbine + losses.partLoad + losses.offSpeed;
      context.driveLoss = losses.drive;
      context.generatorLoss = losses.generator;
      return { derived, events: [], rollups: ledger.add(reading, derived, context) };
    },
    peek,
    openRollups: () => ledger.open(),
    openAlerts: () => [],
    baseline: () => ({ state: "learning", progress: 0, from: null, to: null, asBuiltRatio: null, recentRatio: null }),
    resetBaseline: () => [],
    snapshot: () => JSON.parse(JSON.stringify({ ...state, ledger: ledger.snapshot() })),
  };
}
