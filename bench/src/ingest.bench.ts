// Readings a second into one real InfluxDB from 1,000 sites: Headrace, Mosquitto with Node-RED, and direct writes.
import { statSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import type { Reading } from "@headrace/protocol";
import { runInfluxql, startInflux, until } from "@headrace/test-rig";
import { cpuSeconds, figure, percentile, quick } from "./figures";
import { countInInflux, learningReadings, quickToLearn, READING_EVERY_MS, simulatedFleet } from "./load/fleet";
import { direct, headrace, nodeRed, type Pipeline } from "./load/pipelines";

const SITES = quick ? 200 : 1000;
/** `--rounds=1` and `--batches` or `--singles` make it shorter, and `--alone` leaves out all but Headrace into InfluxDB. */
const flags = process.argv.join(" ");
const ROUNDS = Number(/--rounds=(\d+)/.exec(flags)?.[1] ?? (quick ? 1 : 3));
const isAlone = flags.includes("--alone");
const GIVE_UP_MS = 300_000;
/** Longer than the server's background work rests, and a share of one core. */
const QUIET = { forMs: 2200, share: 0.08 };
/** Readings a site. The warm-up, which is not timed, teaches the baselines, creates the series and lets the compiler settle. */
const LOADS = [
  { readingsPerMessage: 1, warmUp: 40, timed: 120, lead: 1.8 },
  { readingsPerMessage: 60, warmUp: 120, timed: 480, lead: 1.2 },
].filter(({ readingsPerMessage }) => !flags.includes(readingsPerMessage === 1 ? "--batches" : "--singles"));
const PIPELINES = {
  Headrace: headrace,
  ...(!isAlone && { "Mosquitto and Node-RED": nodeRed, "Direct writes": direct }),
};

interface Load {
  warmUp: Reading[][];
  timed: Reading[][];
}

const influx = await startInflux();
const sites = simulatedFleet(SITES).map(({ site }) => quickToLearn(site));

function simulate(warmUp: number, timed: number): Load {
  const end = Date.now();
  const from = end - (warmUp + timed) * READING_EVERY_MS;
  const all = simulatedFleet(SITES).map((plant) => [
    ...learningReadings(plant, from),
    ...plant.readings(from, end, READING_EVERY_MS / 1000),
  ]);
  return { warmUp: all.map((own) => own.slice(0, -timed)), timed: all.map((own) => own.slice(-timed)) };
}

/** InfluxDB's own counter, which costs far less to poll than a count. */
async function pointsWritten(): Promise<number> {
  const counters = await (await fetch(`${influx.url}/debug/vars`)).text();
  return Number(/"pointsWrittenOK":\s*(\d+)/.exec(counters)?.[1]);
}

/** The warm-up leaves work behind, such as summing its days, which is no part of the timed readings' cost. */
async function quiet(pids: number[]): Promise<void> {
  const isQuiet = async (): Promise<boolean> => {
    const before = cpuSeconds(...pids);
    await sleep(QUIET.forMs);
    return cpuSeconds(...pids) - before < (QUIET.share * QUIET.forMs) / 1000;
  };
  await until(isQuiet, "the warm-up's work to end", GIVE_UP_MS);
}

/** From the first packet until InfluxDB has taken the last reading. */
async function deliver(pipeline: Pipeline, readings: Reading[][]) {
  const count = readings.flat().length;
  const send = pipeline.prepare(readings);
  const goal = (await pointsWritten()) + count;
  const cpu = () => [cpuSeconds(...pipeline.pids), cpuSeconds(influx.pid())] as const;
  const [before, began] = [cpu(), performance.now()];
  await send();
  await until(async () => (await pointsWritten()) >= goal, "the last reading", GIVE_UP_MS);
  const [after, seconds] = [cpu(), (performance.now() - began) / 1000];
  const microseconds = (index: 0 | 1): number => (1e6 * (after[index] - before[index])) / count;
  return { rate: count / seconds, ownCpu: microseconds(0), influxCpu: microseconds(1) };
}

async function measure(start: typeof nodeRed, readingsPerMessage: number, load: Load) {
  const database = "bench";
  await runInfluxql(influx, `CREATE DATABASE ${database}`);
  const pipeline = await start({ influx, database, sites, readingsPerMessage });
  await deliver(pipeline, load.warmUp);
  const learnt = await pipeline.learntShare?.();
  await quiet([...pipeline.pids, influx.pid()]);
  const result = { ...(await deliver(pipeline, load.timed)), learnt: learnt ?? Number.NaN };
  await pipeline.stop();
  const [found, sent] = [await countInInflux(influx, database), load.warmUp.flat().length + load.timed.flat().length];
  if (found !== sent) throw new Error(`${sent} readings were sent, but InfluxDB holds ${found}`);
  await runInfluxql(influx, `DROP DATABASE ${database}`);
  return result;
}

async function measureEmbedded(readingsPerMessage: number, load: Load, label: string): Promise<void> {
  const pipeline = await headrace({ database: "", sites, readingsPerMessage });
  await pipeline.prepare(load.warmUp)();
  await quiet(pipeline.pids);
  const send = pipeline.prepare(load.timed);
  const began = performance.now();
  await send();
  const seconds = (performance.now() - began) / 1000;
  await pipeline.stop();
  const bytes = statSync(join(pipeline.data, "readings.db")).size;
  figure(`Headrace's embedded store, ${label}`, load.timed.flat().length / seconds, "readings/s acknowledged");
  figure("  on disk", bytes / (load.warmUp.flat().length + load.timed.flat().length), "bytes a reading");
}

for (const { readingsPerMessage, warmUp, timed, lead } of LOADS) {
  const load = simulate(warmUp, timed);
  const label = `${readingsPerMessage} a message`;
  const runs: Awaited<ReturnType<typeof measure>>[][] = Object.keys(PIPELINES).map(() => []);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [n, start] of Object.values(PIPELINES).entries())
      runs[n]?.push(await measure(start, readingsPerMessage, load));
  }
  const [ours = 0, theirs = 0] = Object.keys(PIPELINES).map((name, n) => {
    const own = runs[n] ?? [];
    const median = (key: keyof (typeof own)[number]): number =>
      percentile(
        own.map((run) => run[key]),
        0.5,
      );
    figure(`${name}, ${label}`, median("rate"), `readings/s (${own.map(({ rate }) => Math.round(rate)).join(", ")})`);
    figure("  its own processor time", median("ownCpu"), "µs a reading");
    figure("  InfluxDB's", median("influxCpu"), "µs a reading");
    if (n === 0) figure("  sites whose baseline was learnt", 100 * median("learnt"), "%");
    return median("rate");
  });
  if (isAlone) continue;
  figure(`Headrace ÷ peer, ${label}`, ours / theirs, "", { atLeast: lead });
  await measureEmbedded(readingsPerMessage, load, label);
}
await influx.stop();
