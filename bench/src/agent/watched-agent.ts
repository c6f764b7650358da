import { readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { decodeBatch } from "@headrace/protocol/batch";
import { serveModbus } from "@headrace/simulator";
import { LinkProxy, type Running, startHeadrace, tempFolder, until } from "@headrace/test-rig";
import Database from "libsql";
import { preloading, simulatedInstrument, WITHOUT_NTP, writeAgentConfig } from "./site-rig";

/** Copies each chunk in the very transaction that commits it: a record of what was committed that owes nothing to the agent. */
const WITNESS = `
  CREATE TABLE witness AS SELECT count, data FROM chunks;
  CREATE TRIGGER witnessing AFTER INSERT ON chunks WHEN new.level = 0 BEGIN INSERT INTO witness VALUES (new.count, new.data); END;`;

const shiftedClock = (file: string): string => `${WITHOUT_NTP}
  import { readFileSync } from "node:fs";
  const trueNow = Date.now;
  const readError = () => Number(readFileSync(${JSON.stringify(file)}, "utf8"));
  let error = readError();
  setInterval(() => { error = readError(); }, 100).unref();
  Date.now = () => trueNow() + error;`;

/** A real agent process that reads a Modbus device a hundred times a second. Each reading's `energy` is its serial number. */
export class WatchedAgent {
  /** The true time at which each serial number was read. */
  readonly takenAt: number[] = [];
  link!: LinkProxy;
  private readonly folder = tempFolder();
  private readonly clockFile = join(this.folder, "clock-error");
  private readonly env = preloading(shiftedClock(this.clockFile));
  private settings: object = {};
  private running!: Running;
  private closeDevice = async (): Promise<void> => {};
  private boots = 0;

  constructor(readonly site: string) {}

  async setUp(brokerPort: number, credentials: object): Promise<void> {
    const device = await serveModbus(["energy", "power", "rpm"], () => {
      const energy = this.takenAt.push(Date.now()) - 1;
      return { energy, power: 1200 + 10 * Math.sin(energy), rpm: 390 + Math.cos(energy) };
    });
    this.closeDevice = device.close;
    this.link = await LinkProxy.to(brokerPort);
    this.settings = {
      site: this.site,
      server: { url: `mqtt://127.0.0.1:${this.link.port}`, ...credentials },
      sampleEvery: "10 ms",
      outbox: { commitEvery: "200 ms" },
      link: { timeout: "2 s", longestRetry: "500 ms", drainJitter: "200 ms" },
      instruments: [simulatedInstrument(device)],
    };
    this.setClockError(0);
    this.link.set("cut");
    this.start();
    await until(() => this.takenAt.length > 0, "the first reading");
    await this.running.stop();
    this.withOutbox((outbox) => outbox.exec(WITNESS));
    this.link.set("up");
    this.start();
  }

  start(changes: object = {}): void {
    const config = writeAgentConfig({ ...this.settings, ...changes }, this.folder);
    this.running = startHeadrace(["agent", config], { env: this.env });
  }

  async awaitReadings(): Promise<void> {
    const taken = this.takenAt.length;
    await until(() => this.takenAt.length > taken + 10, `readings at ${this.site}`).catch((error) => {
      throw new Error(`${error.message}\n${this.running.stdout()}${this.running.stderr()}`);
    });
  }

  /** Kills it once it is at work, so that no kill is wasted on a process that is still loading. */
  async kill(): Promise<void> {
    await this.awaitReadings();
    await this.running.stop("SIGKILL");
  }

  setClockError(milliseconds: number): void {
    writeFileSync(`${this.clockFile}.new`, String(milliseconds));
    renameSync(`${this.clockFile}.new`, this.clockFile);
  }

  /** Kills it and makes this boot an earlier one in its outbox, so that it starts with no idea of the time. */
  async cutPower(): Promise<void> {
    // Two power cuts with no contact between leave only an estimate of the time, which this run could not check.
    const thisBoot = readFileSync("/proc/sys/kernel/random/boot_id", "utf8").trim();
    const lastBoot = "SELECT json ->> '$.boots[#-1].id' id, json ->> '$.boots[#-1].source' source FROM ledger";
    const knowsTime = (): boolean =>
      this.query<{ id: string; source: string | null }>(lastBoot).some(({ id, source }) => id === thisBoot && source);
    await until(knowsTime, `${this.site} to learn the time`);
    await this.kill();
    const earlier = `earlier boot ${++this.boots}`;
    this.withOutbox((outbox) =>
      outbox.exec(`
        UPDATE ledger SET json = replace(json, '${thisBoot}', '${earlier}');
        UPDATE chunks SET boot = '${earlier}' WHERE boot = '${thisBoot}';`),
    );
  }

  committedCount(): number {
    return this.query<{ total: number }>("SELECT total(count) total FROM witness")[0]?.total ?? 0;
  }

  /** Stops it reading, lets it empty its outbox, and gives the serial number of every reading that it ever committed. */
  async finish(): Promise<number[]> {
    await this.kill();
    this.start({ instruments: [] });
    const isEmpty = (): boolean => this.query("SELECT id FROM chunks LIMIT 1").length === 0;
    await until(isEmpty, `${this.site}'s outbox to empty`, 300_000).catch((error) => {
      throw new Error(`${error.message}\n${this.running.stdout()}`);
    });
    await this.running.stop();
    this.link.close();
    await this.closeDevice();
    return this.committed();
  }

  private committed(): number[] {
    const chunks = this.query<{ data: ArrayBuffer }>("SELECT data FROM witness");
    return chunks.flatMap(({ data }) =>
      decodeBatch(Buffer.from(data)).readings.map(({ values }) => values.energy ?? -1),
    );
  }

  private query<T>(sql: string): T[] {
    return this.withOutbox((outbox) => outbox.prepare(sql).all([]) as T[]);
  }

  private withOutbox<T>(work: (outbox: Database.Database) => T): T {
    const outbox = new Database(join(this.folder, "agent-data", "outbox.db"), { timeout: 5000 });
    try {
      return work(outbox);
    } finally {
      outbox.close();
    }
  }
}
