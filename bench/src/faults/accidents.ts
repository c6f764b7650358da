import { cpSync, rmSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { type Alert, DAY, HOUR, MINUTE, type Report } from "@headrace/protocol";
import type { Random } from "@headrace/simulator";
import { type Daemon, runInfluxql, type Served, tempFolder, until } from "@headrace/test-rig";
import { villageSite } from "../agent/site-rig";
import type { WatchedAgent } from "../agent/watched-agent";
import type { ServerClock } from "./server-clock";
import type { Plant, StoppingPlants } from "./stopping-plants";

export const DATABASE = "faults";
/** Long enough to keep the readings of long ago, so that no reading of the run may be deleted. */
export const RETENTION_DAYS = 20_000;

const LONG_AGO = Date.UTC(2012, 5, 1);
const RUNNING = { power: 1200, rpm: 390 };

export interface Stage {
  server: Served;
  clock: ServerClock;
  influx: Daemon;
  agents: WatchedAgent[];
  plants: StoppingPlants;
  random: Random;
}

/** Accidents that befall a server rather than a link. One that finds the server misled by it throws. */
export class Accidents {
  private readonly copy = join(tempFolder(), "data");
  private plantsAtCopy = 0;
  private wrongClocks = 0;

  constructor(private readonly stage: Stage) {}

  readonly byName: Record<string, () => Promise<void>> = {
    "second device whose clock is years behind": () => this.sendFromLongAgo(),
    "device clock two hours behind": () => this.fallBehind(),
    "server clock a day ahead": () => this.runAhead(DAY),
    "retention sweep with the clock far ahead": () => this.runAhead(2 * RETENTION_DAYS * DAY),
    "InfluxDB loses readings": () => this.loseReadings(),
    "InfluxDB refuses a reading for good": () => this.beRefused(),
    "data folder restored from an older copy": () => this.restoreFolder(),
  };

  /** Call it while nothing is written to the folder. */
  copyFolder(): void {
    rmSync(this.copy, { recursive: true, force: true });
    cpSync(this.stage.server.data, this.copy, { recursive: true });
    this.plantsAtCopy = this.stage.plants.all.length;
  }

  private async restoreFolder(): Promise<void> {
    const { server, plants } = this.stage;
    await server.stop("SIGKILL");
    rmSync(server.data, { recursive: true });
    cpSync(this.copy, server.data, { recursive: true });
    await server.start();
    for (const plant of plants.all.slice(this.plantsAtCopy)) await plants.create(plant);
  }

  private async sendFromLongAgo(): Promise<void> {
    const { plants } = this.stage;
    for (let count = 0; count < 3; count++) {
      const time = LONG_AGO + plants.current.acknowledged.length * MINUTE;
      await plants.send(plants.current, [{ time, upperLevel: 1 }]);
    }
  }

  private async fallBehind(): Promise<void> {
    const { plants } = this.stage;
    const plant: Plant = { id: `behind-${++this.wrongClocks}`, unsent: [], acknowledged: [] };
    await plants.call("PUT", `/api/sites/${plant.id}`, {
      ...villageSite(plant.id),
      monitoring: { noDataAfter: "1 s" },
    });
    await plants.send(plant, [{ time: Date.now(), ...RUNNING }]);
    await until(async () => {
      await plants.send(plant, [{ time: Date.now() - 2 * HOUR, ...RUNNING }]);
      await sleep(200);
      return (await plants.call<Alert[]>("GET", `/api/alerts?site=${plant.id}`)).some(({ kind }) => kind === "no-data");
    }, `no-data at ${plant.id}`);
  }

  /** An agent with no other source of time believes its server, so their links are cut meanwhile. */
  private async runAhead(error: number): Promise<void> {
    const { server, clock, agents, plants } = this.stage;
    for (const { link } of agents) link.set("cut");
    await clock.setError(server, error);
    await plants.send(plants.current, [RUNNING]);
    await clock.setError(server, 0);
    // Its readings are in the past, so the untimed one must not be the plant's own.
    await plants.send(plants.current, [{ upperLevel: 1 }]);
    for (const { link } of agents) link.set("up");
  }

  /** As a restore from an older copy, or a wipe. A late reading follows, and then the site's logs are sent again. */
  private async loseReadings(): Promise<void> {
    const { influx, plants, random } = this.stage;
    const plant = plants.all.at(-2);
    if (!plant) return;
    const state = async (): Promise<{ energy: number; stops: string }> => {
      await plants.settled(plant);
      const [from, to] = [Date.now() - 2 * DAY, Date.now()].map((time) =>
        new Date(time + HOUR).toISOString().slice(0, 10),
      );
      const report = await plants.call<Report>("GET", `/api/sites/${plant.id}/report?from=${from}&to=${to}`);
      return {
        energy: report.energyKWh ?? 0,
        stops: (await plants.stopsOf(plant)).map(({ id, end }) => id + end).join(),
      };
    };
    await until(async () => (await state()).stops !== "", `the stop of ${plant.id}`);
    const before = await state();
    // What is deleted must all be in the logs, and after a restored folder the server may still be finding it.
    const logs = await until(async () => {
      const rows = await plants.call<Record<string, number>[]>("GET", `/api/sites/${plant.id}/readings`);
      return rows.length >= plant.acknowledged.length ? rows : undefined;
    }, `all the readings of ${plant.id}`);
    const start = Math.min(...plant.acknowledged.flatMap(({ time = 0 }) => (time > Date.now() - DAY ? time : [])));
    const kept = random.pick([0, start + 5 * MINUTE, start + 20 * MINUTE]);
    const lost = `time > ${kept}ms AND time <= ${Date.now()}ms`;
    await runInfluxql(influx, `DELETE FROM readings WHERE site = '${plant.id}' AND ${lost}`, { db: DATABASE });
    await plants.send(plant, [{ time: start + 1000 + plant.acknowledged.length, ...RUNNING }]);
    const after = await state();
    if (after.stops !== before.stops || after.energy < 0.98 * before.energy) {
      throw new Error(`A hole changed ${plant.id} from ${JSON.stringify(before)} to ${JSON.stringify(after)}`);
    }
    const past = logs
      .map((row) => ({ ...row, time: new Date(row.time ?? 0).getTime() }))
      .filter(({ time }) => time <= Date.now());
    await plants.resend(
      plant,
      past.map(({ time, ...row }) => ({ time, ...measured(row) })),
    );
  }

  /** Another program has made a field text. The reading must be answered, since a sender waits for that. */
  private async beRefused(): Promise<void> {
    const { server, influx, plants } = this.stage;
    const time = Date.now() - 30 * DAY;
    const body = `readings,site=other torque="text" ${time}`;
    await fetch(`${influx.url}/write?db=${DATABASE}&precision=ms`, { method: "POST", body });
    const path = `/api/sites/${plants.current.id}/readings`;
    await until(async () => (await server.request("POST", path, { time, torque: 1 })).status === 400, "a refusal");
  }
}

function measured({ power, rpm, upperLevel, frequency }: Record<string, number>): Record<string, number | undefined> {
  return { power, rpm, upperLevel, frequency };
}
