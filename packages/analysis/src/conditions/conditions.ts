import type { AlertBook } from "../alerts";
import type { Observer } from "../plant-state/observer";
import type { Fitting } from "../sensors/instruments";
import type { Sensor } from "../sensors/sensor";
import { followLatch, type Latches } from "./latch";
import { lowBattery } from "./low-battery";
import { lowWater } from "./low-water";
import { overspeed } from "./overspeed";
import { pumpNotFilling } from "./pump-not-filling";
import type { Rule, RuleContext, RuleMaker, RuleMemory } from "./rule";
import { impossibleEfficiency, SensorRule } from "./sensor-fault";
import { stopped } from "./stopped";
import { supplyQuality } from "./supply-quality";
import { tankOverflow } from "./tank-overflow";
import { thresholds } from "./thresholds";

/** A rule that explains another comes before it. */
const RULES: readonly RuleMaker[] = [
  overspeed,
  lowWater,
  stopped,
  tankOverflow,
  supplyQuality,
  pumpNotFilling,
  lowBattery,
  impossibleEfficiency,
  thresholds,
];

export interface ConditionsState {
  latches: Latches;
  memory: RuleMemory;
}

export const createConditionsState = (): ConditionsState => ({ latches: {}, memory: { pumping: null } });

/** A rule, with a note of its latch that spares a look-up at each quiet reading. */
interface Watched {
  rule: Rule;
  isLatched: boolean;
  /** The sensor that it is about, which is passed over while it is sound. */
  sensor: Sensor | undefined;
}

/** Judges every rule at each reading, and raises and clears their alerts. */
export class Conditions {
  private readonly watched: Watched[] = [];
  private readonly context: RuleContext;
  private sensorsWatched = 0;

  constructor(
    observer: Observer,
    private readonly state: ConditionsState,
    alerts: AlertBook,
    lastTime: number | null,
  ) {
    this.context = { observer, alerts, memory: state.memory };
    const muted: readonly string[] = observer.plant.site.monitoring?.mute ?? [];
    for (const rule of RULES.flatMap((make) => make(this.context))) if (!muted.includes(rule.kind)) this.watch(rule);
    this.watchNewSensors();
    // A revision of the site may have taken a rule away.
    for (const id of Object.keys(state.latches)) {
      if (this.watched.some(({ rule }) => rule.id === id)) continue;
      delete state.latches[id];
      alerts.clear(id, lastTime ?? 0);
    }
  }

  check(): void {
    const { latches } = this.state;
    const { observer, alerts } = this.context;
    const { time } = observer;
    this.watchNewSensors();
    for (const watched of this.watched) {
      const { rule, sensor } = watched;
      if (sensor?.time === time && sensor.problem === null && !watched.isLatched) continue;
      const holds = rule.holds(watched.isLatched && latches[rule.id]?.isRaised === true);
      if (holds === undefined || !(holds || watched.isLatched)) continue;
      const changed = followLatch(latches, rule.id, holds, time, rule, holds && rule.isSure?.());
      watched.isLatched = latches[rule.id] !== undefined;
      if (changed?.isRaised)
        alerts.report(rule.id, time, { kind: rule.kind, start: changed.since, ...rule.describe() });
      else if (changed) alerts.clear(rule.id, rule.endedAt?.() ?? changed.since);
    }
  }

  private watch(rule: Rule, sensor?: Sensor): void {
    this.watched.push({ rule, sensor, isLatched: this.state.latches[rule.id] !== undefined });
  }

  private watchNewSensors(): void {
    const { fittings } = this.context.observer.instruments;
    while (this.sensorsWatched < fittings.length) {
      const fitting = fittings[this.sensorsWatched++] as Fitting;
      this.watch(new SensorRule(this.context, fitting), fitting.sensor);
    }
  }
}
