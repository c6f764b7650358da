import { MINUTE } from "@headrace/protocol";
import { Random, serveModbus } from "@headrace/simulator";
import { freePort, lacks, tempFolder, until } from "@headrace/test-rig";
import { describe, expect, test } from "vitest";
import { startAgent } from "../agent";
import { loadConfig } from "../config/config";
import { configWith } from "../testing/bench-top";
import { startPymodbus } from "../testing/modbus-peer";
import { PumpLogic } from "./pump-logic";

const KEYS = ["upperLevel", "lowerLevel", "batterySoc"];
const SAFE = { upperLevel: 0.3, lowerLevel: 1, batterySoc: 0.9 };
const PUMP = {
  enabled: true,
  relay: { host: "127.0.0.1", coil: 2 },
  startBelow: "0.5 m",
  stopAbove: "1.3 m",
  leastRun: "2 min",
  leastRest: "5 min",
  lowerTank: { stopBelow: "0.2 m" },
  battery: { stopBelow: "40%", resumeAbove: "60%" },
};
const sensors = (port) => ({
  name: "sensors",
  host: "127.0.0.1",
  port,
  table: "input",
  channels: Object.fromEntries(KEYS.map((key, index) => [key, { address: 2 * index, format: "float32" }])),
});
const settle = (pump, instrument = sensors(502)) => loadConfig(configWith({ instruments: [instrument], pump })).pump;

/** A pump that started at ten minutes, and a way to show it values some seconds later. */
function runningPump() {
  const logic = new PumpLogic(settle(PUMP), 0);
  const at = (seconds, values) => {
    logic.observe(values, 10 * MINUTE + 1000 * seconds);
    return logic.decide(10 * MINUTE + 1000 * seconds);
  };
  expect(at(0, SAFE).running).toBe(true);
  return at;
}

test("it keeps a simulated tank in band for a week, with noise and dropouts, and never short-cycles", () => {
  const random = new Random(1);
  const logic = new PumpLogic(settle(PUMP), 0);
  const [area, pumpFlow] = [4, 0.004];
  let [upper, lower, running, changedAt] = [1, 1.2, false, 0];
  const [levels, runs, rests] = [[], [], []];
  for (let time = 0; time < 7 * 1440 * MINUTE; time += 5000) {
    const turbineFlow = 0.0017 + 0.001 * Math.sin((2 * Math.PI * time) / (1440 * MINUTE));
    const rise = (5 * ((running ? pumpFlow : 0) - turbineFlow)) / area;
    [upper, lower] = [upper + rise, lower - rise];
    if (time % 10_000 === 0) {
      levels.push(upper);
      const seen = { upperLevel: upper + 0.005 * random.normal(), lowerLevel: lower, batterySoc: 0.8 };
      logic.observe(levels.length % 50 === 0 ? {} : seen, time);
    }
    if (logic.decide(time).running === running) continue;
    (running ? runs : rests).push(time - changedAt);
    [running, changedAt] = [!running, time];
  }
  expect(Math.min(...levels)).toBeGreaterThan(0.47);
  expect(Math.max(...levels)).toBeLessThan(1.33);
  expect(runs.length).toBeGreaterThan(100);
  expect(Math.min(...runs)).toBeGreaterThanOrEqual(2 * MINUTE);
  expect(Math.min(...rests)).toBeGreaterThanOrEqual(5 * MINUTE);
});

test.each([
  ["the lower tank is dry", { ...SAFE, lowerLevel: 0.19 }],
  ["the battery is low", { ...SAFE, batterySoc: 0.39 }],
  ["there is no fresh upperLevel", { lowerLevel: 1, batterySoc: 0.9 }],
  ["there is no fresh lowerLevel", { upperLevel: 0.3, batterySoc: 0.9 }],
  ["there is no fresh batterySoc", { upperLevel: 0.3, lowerLevel: 1 }],
  ["there is no fresh upperLevel", {}],
])("it stops within its least run when %s, and rests before it starts again", (reason, values) => {
  const at = runningPump();
  expect(at(31, values)).toEqual({ running: false, reason, isUnsafe: true });
  expect(at(60, SAFE)).toMatchObject({ running: false, reason: "resting between runs" });
  expect(at(331, SAFE).running).toBe(true);
});

test("a battery that recovers a little once the load is off does not restart it", () => {
  const at = runningPump();
  at(10, { ...SAFE, batterySoc: 0.39 });
  expect(at(1000, { ...SAFE, batterySoc: 0.55 }).running).toBe(false);
  expect(at(2000, { ...SAFE, batterySoc: 0.6 }).running).toBe(true);
});

test("the least run carries it past the high mark, but never to overflowing", () => {
  expect(runningPump()(60, { ...SAFE, upperLevel: 1.31 }).running).toBe(true);
  expect(runningPump()(120, { ...SAFE, upperLevel: 1.31 }).running).toBe(false);
  expect(runningPump()(60, { ...SAFE, upperLevel: 1.35 }).running).toBe(false);
});

test("it is off unless enabled, needs each guard or a refusal of it, and takes no level from a broker", () => {
  expect(settle({ ...PUMP, enabled: undefined })).toBeUndefined();
  expect(() => settle({ ...PUMP, battery: undefined })).toThrow("pump.battery must be given");
  expect(settle({ ...PUMP, battery: "none" }).guards).toHaveLength(1);
  const channels = { upperLevel: "level" };
  const node = { name: "node", type: "esphome", broker: "mqtt://127.0.0.1:1", topic: "tank", channels };
  expect(() => settle(PUMP, node)).toThrow("needs upperLevel from a wired instrument");
});

describe.skipIf(lacks("python:pymodbus"))("with a pymodbus relay and no server", () => {
  test("the agent switches it on and off, and off when it stops or loses its sensors", async () => {
    const port = await freePort();
    const relay = await startPymodbus(port, { 1: {} });
    let values = SAFE;
    const device = await serveModbus(KEYS, () => values);
    const pump = { ...PUMP, relay: { ...PUMP.relay, port }, leastRun: "0 s", leastRest: "0 s", staleAfter: "1 s" };
    const instruments = [sensors(device.port)];
    const agent = await startAgent(configWith({ data: tempFolder(), sampleEvery: "100 ms", instruments, pump }));
    const isSwitched = (state) => relay.stdout().endsWith(`coil 2 ${state}\n`);
    for (const [change, state, reason] of [
      [{}, "on", /filling/],
      [{ upperLevel: 1.3001 }, "off", /enough water/],
      [{}, "on", /filling/],
      [{ lowerLevel: 0.1 }, "off", /dry/],
      [{}, "on", /filling/],
      [{ upperLevel: undefined }, "off", /no fresh upperLevel/],
      [{}, "on", /filling/],
    ]) {
      values = { ...SAFE, ...change };
      await until(() => isSwitched(state) && reason.test(agent.health().pump.reason), `${state} for ${reason}`);
    }
    await agent.stop();
    await until(() => isSwitched("off"), "the relay to be off");
    await Promise.all([device.close(), relay.stop()]);
  });
});
