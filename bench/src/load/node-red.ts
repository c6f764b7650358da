import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { type Daemon, freePort, type Running, repoRoot, startProcess, tempFolder, until } from "@headrace/test-rig";

const PACKAGES = ["node-red@4.1.18", "node-red-contrib-influxdb@0.7.0"];
const HOME = join(repoRoot, "bench/.scratch/peer");

/** The function node's body: efficiency for each reading, and one write for every 5,000. */
const JUDGE_AND_BATCH = `
const site = msg.topic.split("/")[1];
const readings = Array.isArray(msg.payload) ? msg.payload : [msg.payload];
for (const { time, rpm, voltage, current, flow, pressure, upperLevel } of readings) {
  const power = voltage * current;
  const efficiency = flow > 0 ? power / (flow * pressure) : 0;
  const fields = { rpm, voltage, current, flow, pressure, upperLevel, power, efficiency };
  held.points.push({ measurement: "readings", tags: { site }, fields, timestamp: time });
}
if (held.points.length >= 5000) held.flush();
return null;`;

/** A plain variable is faster than Node-RED's context store. The timer sends a short batch once nothing more comes. */
const ON_START = `
held.points = [];
held.flush = () => {
  if (held.points.length > 0) node.send({ payload: held.points }, false);
  held.points = [];
};
let seen = 0;
setInterval(() => {
  if (held.points.length === seen) held.flush();
  seen = held.points.length;
}, 50);`;

function install(): void {
  if (existsSync(join(HOME, "node_modules/node-red-contrib-influxdb"))) return;
  mkdirSync(HOME, { recursive: true });
  writeFileSync(join(HOME, "package.json"), "{}");
  execFileSync("npm", ["install", "--silent", ...PACKAGES], { cwd: HOME, stdio: "inherit" });
}

function flows(broker: Daemon, influx: Daemon, database: string): object[] {
  const held = "const held = (globalThis.held ??= {});";
  const node = (id: string, type: string, settings: object, next?: string) => ({
    id,
    type,
    z: "tab",
    x: 0,
    y: 0,
    ...settings,
    wires: next ? [[next]] : [],
  });
  return [
    { id: "tab", type: "tab" },
    { id: "broker", type: "mqtt-broker", broker: "127.0.0.1", port: broker.port, keepalive: 600, cleansession: true },
    { id: "influx", type: "influxdb", hostname: "127.0.0.1", port: influx.port, database, influxdbVersion: "1.x" },
    // QoS 0 spares the peer an acknowledgement for each message; the broker's queue is unbounded, so none is lost.
    node("in", "mqtt in", { topic: "headrace/+/readings", qos: "0", datatype: "json", broker: "broker" }, "judge"),
    node("judge", "function", { func: held + JUDGE_AND_BATCH, initialize: held + ON_START, outputs: 1 }, "out"),
    node("out", "influxdb batch", { influxdb: "influx", precision: "ms" }),
  ];
}

/** The pipeline that people build today, installed on first use into a folder that git ignores. */
export async function startNodeRed(broker: Daemon, influx: Daemon, database: string): Promise<Running> {
  install();
  const userDir = tempFolder();
  const settings = {
    uiHost: "127.0.0.1",
    uiPort: await freePort(),
    httpAdminRoot: false,
    flowFile: "flows.json",
    credentialSecret: false,
    nodesDir: join(HOME, "node_modules/node-red-contrib-influxdb"),
    telemetry: { enabled: false, updateNotification: false },
  };
  writeFileSync(join(userDir, "settings.js"), `module.exports = ${JSON.stringify(settings)};`);
  writeFileSync(join(userDir, "flows.json"), JSON.stringify(flows(broker, influx, database)));
  const red = join(HOME, "node_modules/node-red/red.js");
  const running = startProcess(process.execPath, ["--max-old-space-size=8192", red, "--userDir", userDir]);
  await until(() => running.stdout().includes("Connected to broker"), "Node-RED to connect").catch((error) => {
    throw new Error(`${error.message}\n${running.stdout()}${running.stderr()}`);
  });
  return running;
}
