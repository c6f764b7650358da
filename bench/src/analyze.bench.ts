import { closeSync, openSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { MINUTE } from "@headrace/protocol";
import { randomSite, SimulatedPlant } from "@headrace/simulator";
import { runHeadrace, tempFolder } from "@headrace/test-rig";
import { figure, quick } from "./figures";

// `headrace analyze` from start to exit, on one-minute readings of nine channels from a simulated Pelton plant.

const START = Date.UTC(2016, 0, 1);
const MINUTES_A_YEAR = (quick ? 10 : 365) * 1440;
const CHANNELS = [
  "rpm",
  "generatorRpm",
  "voltage",
  "current",
  "power",
  "ballastPower",
  "flow",
  "pressure",
  "upperLevel",
] as const;
/** A prime near the golden section of a year, so that stepping by it visits every minute once, in no order. */
const STRIDE = 324_839;
/** Loaded before the command, to print its peak memory and processor time as it exits. */
const USAGE_HOOK = "process.on('exit',()=>console.error(JSON.stringify(process.resourceUsage())))";

const folder = tempFolder();
const site = randomSite(7, "pelton");
const sitePath = join(folder, "site.json");
writeFileSync(sitePath, JSON.stringify(site));

const plant = new SimulatedPlant(site, { seed: 7, channels: [...CHANNELS], load: "ballast" });
const year = Array.from({ length: MINUTES_A_YEAR }, (_, minute) => {
  const { values } = plant.read(START + minute * MINUTE);
  return CHANNELS.map((channel) => values[channel]?.toPrecision(5) ?? "").join(",");
});

/** The simulated year, repeated. */
function writeLog(years: number, stride: number): string {
  const path = join(folder, "log.csv");
  const file = openSync(path, "w");
  const count = years * MINUTES_A_YEAR;
  let text = `time,${CHANNELS.join(",")}\n`;
  for (let row = 0; row < count; row++) {
    const minute = (row * stride) % count;
    text += `${new Date(START + minute * MINUTE).toISOString().slice(0, 19)}Z,${year[minute % MINUTES_A_YEAR]}\n`;
    if (text.length < 1e6 && row < count - 1) continue;
    writeFileSync(file, text);
    text = "";
  }
  closeSync(file);
  return path;
}

async function analyze(years: number, stride = 1): Promise<{ seconds: number; cpuSeconds: number; peakMB: number }> {
  const log = writeLog(years, stride);
  const env = { NODE_OPTIONS: `--import=data:text/javascript,${USAGE_HOOK}` };
  const began = performance.now();
  const { status, stdout, stderr } = await runHeadrace(["analyze", sitePath, log, "--json"], { env });
  const seconds = (performance.now() - began) / 1000;
  if (status !== 0 || JSON.parse(stdout).samples !== years * MINUTES_A_YEAR)
    throw new Error(`analyze failed: ${stderr}`);
  const { maxRSS, userCPUTime, systemCPUTime } = JSON.parse(stderr);
  return { seconds, cpuSeconds: (userCPUTime + systemCPUTime) / 1e6, peakMB: (maxRSS * 1024) / 1e6 };
}

const one = await analyze(1);
figure("A year of one-minute readings", one.seconds, "s", { atMost: 5 });
figure("Its processor time", one.cpuSeconds, "s");
figure("Its peak memory", one.peakMB, "MB");
const shuffled = await analyze(1, STRIDE);
figure("The same year with its rows shuffled", shuffled.seconds, "s", { atMost: 5 });
figure("Its processor time", shuffled.cpuSeconds, "s");
const ten = await analyze(10);
figure("Ten years", ten.seconds, "s");
figure("Their processor time, against one year's", ten.cpuSeconds / one.cpuSeconds, "times", { atMost: 11 });
figure("Their peak memory", ten.peakMB, "MB", { atMost: 300 });
