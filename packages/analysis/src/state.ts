import type { Plant } from "@headrace/design-model";
import { type Detection, type DetectionEvent, InputError } from "@headrace/protocol";
import { type ClockState, createClockState } from "./clock/clock";
import { type ConditionsState, createConditionsState } from "./conditions/conditions";
import type { Intervals } from "./conditions/gaps";
import type { LedgerState } from "./energy/ledger";
import type { InputCheckState } from "./input-check/check";
import { fromFormat1, type OldPerformance } from "./performance/from-format-1";
import { createPerformanceState, type PerformanceState } from "./performance/performance";
import { type OldStops, observerFromFormat1 } from "./plant-state/from-format-1";
import { createObserverState, type ObserverState } from "./plant-state/observer";
import type { Tuning } from "./tuning";

const STATE_VERSION = 2;

/** All that an analysis remembers, as plain JSON. Only `version` and `lastTime` are for others to read. */
export interface AnalysisState {
  version: number;
  lastTime: number | null;
  /** The units' ids, by whose order the machines' states are kept. */
  units: string[];
  intervals: Intervals;
  clock: ClockState;
  observer: ObserverState;
  performance: PerformanceState;
  conditions: ConditionsState;
  alerts: Record<string, Detection>;
  pending: DetectionEvent[];
  /** The last event's form of each open alert whose figures have moved on since. */
  told?: Record<string, Detection>;
  inputCheck?: InputCheckState;
  ledger?: LedgerState;
}

export const copyState = (state: AnalysisState): AnalysisState => JSON.parse(JSON.stringify(state));

function upgrade(old: AnalysisState, plant: Plant, tuning: Tuning): AnalysisState {
  const { stops, pumping } = old.conditions.memory as ConditionsState["memory"] & { stops: OldStops };
  return {
    ...old,
    version: STATE_VERSION,
    clock: createClockState(),
    observer: observerFromFormat1(old.observer, plant, stops, old.lastTime ?? 0),
    performance: fromFormat1(old.performance as unknown as OldPerformance, plant, old.alerts, tuning),
    conditions: { latches: old.conditions.latches, memory: { pumping } },
  };
}

/** A state for the plant to go on from: a fresh one, or a copy of one saved under this or an earlier revision. */
export function stateFor(plant: Plant, saved: AnalysisState | undefined, tuning: Tuning): AnalysisState {
  const units = plant.units.map(({ id }) => id);
  if (saved === undefined) {
    return {
      version: STATE_VERSION,
      lastTime: null,
      units,
      intervals: [],
      clock: createClockState(),
      observer: createObserverState(),
      performance: createPerformanceState(plant),
      conditions: createConditionsState(),
      alerts: {},
      pending: [],
    };
  }
  if (saved.version > STATE_VERSION) {
    const found = `The saved analysis of ${plant.site.id} has format ${saved.version}`;
    throw new InputError(`${found}, and this Headrace reads format ${STATE_VERSION}; upgrade Headrace.`);
  }
  const state = saved.version === 1 ? upgrade(copyState(saved), plant, tuning) : copyState(saved);
  if (state.units.join() !== units.join()) {
    state.units = units;
    state.observer = createObserverState();
    state.performance.fingerprint = [];
  }
  return state;
}
