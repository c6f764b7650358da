import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { freePort } from "./ports";
import { type Daemon, startDaemon, startProcess, tempFolder } from "./processes";

/** A real `influxd` of the test's own. Add `/DATABASE` to its `url` for `--influx`. */
export async function startInflux({ auth = false } = {}): Promise<Daemon> {
  const folder = tempFolder();
  const port = await freePort();
  const config = join(folder, "influxdb.conf");
  writeFileSync(
    config,
    `reporting-enabled = false
bind-address = "127.0.0.1:${await freePort()}"
[meta]
dir = "${folder}/meta"
[data]
dir = "${folder}/data"
wal-dir = "${folder}/wal"
query-log-enabled = false
[monitor]
store-enabled = false
[logging]
level = "error"
[http]
bind-address = "127.0.0.1:${port}"
log-enabled = false
auth-enabled = ${auth}
`,
  );
  const url = `http://127.0.0.1:${port}`;
  return startDaemon(
    url,
    () => startProcess("influxd", ["-config", config]),
    async () => (await fetch(`${url}/ping`)).ok,
  );
}

export interface InfluxSeries {
  values: (number | string | null)[][];
}

/** Runs a statement to its end. InfluxDB sends its status before it starts the work, and any error only in the body. */
export async function runInfluxql(
  { url }: Daemon,
  q: string,
  parameters: Record<string, string> = {},
): Promise<InfluxSeries[]> {
  const response = await fetch(`${url}/query?${new URLSearchParams({ q, ...parameters })}`, { method: "POST" });
  const answer = await response.text();
  if (!response.ok || answer.includes('"error"')) throw new Error(`InfluxDB refused ${q}: ${answer}`);
  return JSON.parse(answer).results[0]?.series ?? [];
}
