import { InputError, type Values } from "@headrace/protocol";
import { UnavailableError } from "../../../platform/runtime/unavailable-error";
import {
  type PointBatch,
  PointsRejectedError,
  ReadingStore,
  type StoredPoint,
  type StoreRefusal,
} from "../reading-store";
import { bodyOf, InfluxConnection, isMissingDatabase, type QuerySeries, reasonOf, statusOf } from "./influx-connection";
import { lineProtocol } from "./line-protocol";
import { PagedReader, TooManyFilesError, type Window } from "./paged-reader";
import { isAboutPoints, sortOut } from "./refused-lines";

/** InfluxDB counts nanoseconds in 64 bits, which ends in 2262. */
const LAST_TIME = 9e12;

function toPoints(series: QuerySeries | undefined): StoredPoint[] {
  if (!series) return [];
  const { columns } = series;
  const timeColumn = columns.indexOf("time");
  return series.values.map((row) => {
    const values: Values = {};
    for (let column = 0; column < columns.length; column++) {
      const value = row[column];
      if (column !== timeColumn && typeof value === "number") values[columns[column] as string] = value;
    }
    return { time: row[timeColumn] as number, values };
  });
}

const touchesTooManyFiles = (error: unknown): boolean =>
  /file limit|parquet files/i.test(bodyOf(error) || reasonOf(error));

export class InfluxStore extends ReadingStore<Buffer> {
  readonly name = "influxdb";
  /** InfluxDB must have writes to work on for as long as the server is busy with the next readings. */
  readonly concurrency = 3;
  readonly quickRead = 3000;
  private readonly connection: InfluxConnection;
  private readonly organisation: string | undefined;
  private readonly reader = new PagedReader((siteId, window) => this.select(siteId, window));
  private version = 0;
  private hasDatabase = false;
  /** A query has found the database gone. The next check fails with this, so that it counts as an outage. */
  private loss: unknown;

  constructor(
    url: string,
    env: Record<string, string | undefined>,
    private readonly measurement: string,
  ) {
    super();
    this.connection = new InfluxConnection(url, env);
    this.organisation = env.HEADRACE_INFLUX_ORG;
  }

  async check(): Promise<void> {
    const { loss } = this;
    this.loss = undefined;
    try {
      if (loss) throw loss;
      this.version = await this.connection.ping();
      if (!this.hasDatabase) await this.ensureDatabase();
      this.hasDatabase = true;
    } catch (error) {
      this.hasDatabase = false;
      throw error instanceof InputError ? error : this.explain(error);
    }
  }

  pack(batch: PointBatch): Buffer {
    return lineProtocol(this.measurement, batch);
  }

  async writePacked(batches: Buffer[]): Promise<StoreRefusal[]> {
    const write = (lines: Buffer[]): Promise<void> => this.connection.write(lines);
    try {
      return await write(batches).then(
        () => [],
        (error) => {
          if (batches.length > 1 || !isAboutPoints(error)) throw error;
          return sortOut(String(batches[0]).trimEnd().split("\n"), error, write);
        },
      );
    } catch (error) {
      if (isAboutPoints(error)) throw new PointsRejectedError(reasonOf(error));
      this.hasDatabase = false;
      throw this.explain(error);
    }
  }

  read(siteId: string, from: number, to: number, limit: number): Promise<StoredPoint[]> {
    return this.page(siteId, { from, to, limit, newestFirst: false });
  }

  async lastTime(siteId: string, until: number): Promise<number | undefined> {
    return (await this.page(siteId, { from: 0, to: until, limit: 1, newestFirst: true }))[0]?.time;
  }

  async expire(siteId: string, until: number): Promise<boolean> {
    if (this.version >= 3) return false;
    const where = `"site" = '${siteId}' AND time <= ${Math.min(until, LAST_TIME)}ms`;
    await this.connection.query(`DELETE FROM ${this.measurement} WHERE ${where}`, "POST").catch((error) => {
      throw this.failedQuery(error);
    });
    return true;
  }

  async close(): Promise<void> {
    this.connection.close();
  }

  private async page(siteId: string, range: Window): Promise<StoredPoint[]> {
    try {
      return await this.reader.read(siteId, { ...range, to: Math.min(range.to, LAST_TIME) }, this.version >= 3);
    } catch (error) {
      throw this.failedQuery(error);
    }
  }

  private failedQuery(error: unknown): UnavailableError {
    if (this.hasDatabase && isMissingDatabase(error)) this.loss = error;
    return this.explain(error);
  }

  private async select(siteId: string, { from, to, limit, newestFirst }: Window): Promise<StoredPoint[]> {
    const where = `"site" = '${siteId}' AND time >= ${from}ms AND time <= ${to}ms`;
    const order = `ORDER BY time${newestFirst ? " DESC" : ""} LIMIT ${limit}`;
    try {
      return toPoints(await this.connection.query(`SELECT * FROM ${this.measurement} WHERE ${where} ${order}`));
    } catch (error) {
      // InfluxDB 3 makes the database at the first write.
      if (this.version >= 3 && isMissingDatabase(error)) return [];
      throw touchesTooManyFiles(error) ? new TooManyFilesError(reasonOf(error)) : error;
    }
  }

  /** Asks before it creates, since a user who may only read and write is refused even a needless CREATE. */
  private async ensureDatabase(): Promise<void> {
    const { connection, version } = this;
    try {
      await connection.query(`SELECT * FROM ${this.measurement} WHERE time > now() - 1s LIMIT 1`);
      return;
    } catch (error) {
      if (!isMissingDatabase(error)) throw error;
    }
    try {
      if (version === 1) await connection.query(`CREATE DATABASE "${connection.database}"`, "POST");
      if (version === 2) await this.createBucket();
    } catch (error) {
      const missing = `InfluxDB at ${connection.base} has no database "${connection.database}"`;
      throw new InputError(`${missing}, and Headrace could not create it (${reasonOf(error)}); create it there.`);
    }
  }

  private async createBucket(): Promise<void> {
    const filter = this.organisation ? `?${new URLSearchParams({ org: this.organisation })}` : "";
    const { orgs = [] } = await this.connection.request<{ orgs?: { id: string }[] }>("GET", `/api/v2/orgs${filter}`);
    if (orgs.length !== 1) throw new Error("HEADRACE_INFLUX_ORG must name the organisation");
    const bucket = { orgID: orgs[0]?.id, name: this.connection.database, retentionRules: [] };
    await this.connection.request("POST", "/api/v2/buckets", JSON.stringify(bucket));
  }

  private explain(error: unknown): UnavailableError {
    const problems: Record<number, string> = {
      401: "refused the credentials; set HEADRACE_INFLUX_TOKEN, or HEADRACE_INFLUX_USERNAME and HEADRACE_INFLUX_PASSWORD",
      403: `does not let this user read and write the database "${this.connection.database}"; create it and grant that`,
    };
    const problem = problems[statusOf(error) ?? 0] ?? `is not available (${reasonOf(error)})`;
    return new UnavailableError(`InfluxDB at ${this.connection.base} ${problem}.`);
  }
}
