import { InfluxConnection, isMissingDatabase } from "./influx-connection";

const MEASUREMENT = "server_marks";

/** A point that one server of a cluster writes and another looks for, which shows whether they use the same database. */
export class InfluxMarks {
  constructor(
    private readonly url: string,
    private readonly env: Record<string, string | undefined>,
  ) {}

  async leave(serverId: string): Promise<number> {
    const time = Date.now();
    await this.connected((influx) => influx.write([Buffer.from(`${MEASUREMENT},server=${serverId} mark=1 ${time}\n`)]));
    return time;
  }

  async find(serverId: string, time: number): Promise<boolean> {
    const query = `SELECT * FROM ${MEASUREMENT} WHERE "server" = '${serverId}' AND time >= ${time}ms AND time <= ${time}ms`;
    try {
      return (await this.connected((influx) => influx.query(query))) !== undefined;
    } catch (error) {
      if (isMissingDatabase(error)) return false;
      throw error;
    }
  }

  private async connected<Result>(work: (influx: InfluxConnection) => Promise<Result>): Promise<Result> {
    const influx = new InfluxConnection(this.url, this.env);
    return work(influx).finally(() => influx.close());
  }
}
