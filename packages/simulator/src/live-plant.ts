import type { Reading, Site } from "@headrace/protocol";
import { DEMO_HISTORY_MS, type DemoPlant, possibleFaults, spanOf } from "./demo-fleet";
import type { FaultKind } from "./faults";
import { type ModbusDevice, serveModbus } from "./modbus-device";
import { SimulatedPlant } from "./plant";

/** Large enough to be found within a minute of readings, which is as long as a visitor will wait. */
const INJECTED_SIZE = 0.22;

/** A demo plant: a month of history, then a Modbus device on the wall clock whose fault can be switched. */
export class LivePlant {
  readonly faults: FaultKind[];
  private readonly plant: SimulatedPlant;
  private injected: FaultKind | null = null;

  /** `designEfficiencies` are each unit's, water to wire. The month of history ends at `since`. */
  constructor(
    site: Site,
    private readonly script: DemoPlant,
    designEfficiencies: number[],
    private readonly since: number,
  ) {
    const faults = script.past.flatMap(({ kind, ...episode }) =>
      kind === "link-down" ? [] : [{ ...episode, kind, ...spanOf({ kind, ...episode }, since) }],
    );
    const efficiency = designEfficiencies.map((design) => design * script.asBuilt);
    this.plant = new SimulatedPlant(site, { ...script.simulation, efficiency, faults });
    this.faults = possibleFaults(site);
  }

  get active(): FaultKind | null {
    return this.injected;
  }

  /** The readings after `after` and before `now`, for a month at most. */
  history(after: number, now: number): Reading[] {
    const { past, historyEverySeconds } = this.script;
    const step = historyEverySeconds * 1000;
    const from = (Math.floor(Math.max(after, now - DEMO_HISTORY_MS) / step) + 1) * step;
    const silences = past.filter(({ kind }) => kind === "link-down").map((episode) => spanOf(episode, this.since));
    return [...this.plant.readings(from, now, historyEverySeconds)].filter(
      ({ time }) => !silences.some((silence) => time >= silence.from && time < silence.to),
    );
  }

  serve(): Promise<ModbusDevice> {
    return serveModbus(this.plant.keys, () => this.plant.read(Date.now()).values);
  }

  /** Gives the plant a fault in place of the one that it has, or with null mends it. */
  setFault(kind: string | null): void {
    this.injected = this.faults.find((known) => known === kind) ?? null;
    const { keys } = this.plant;
    const channel = keys.find((key) => key.endsWith("flow")) ?? keys[0];
    const fault = { from: Date.now(), size: INJECTED_SIZE, channel };
    this.plant.faults = this.injected ? [{ ...fault, kind: this.injected }] : [];
  }
}
