import { DAY, MINUTE } from "@headrace/protocol";
import { beforeAll, describe, expect, test } from "vitest";
import { statusOf } from "../../../../dashboard/src/features/fleet/wording";
import { verdictOf } from "../../../../dashboard/src/features/site/verdict";
import { EventBus } from "../../platform/runtime/event-bus";
import { agentHealth } from "../../testing/agent-health";
import { exampleSite } from "../../testing/example-site";
import { startTestServer } from "../../testing/test-server";
import { alertMessage } from "../notifications/wording";

const GENERATOR = { type: "ac", ratedPower: "1400 W", ratedVoltage: "230 V", ratedSpeed: "1500 rpm", phases: 1 };
const PLANT = {
  tanks: { upper: { area: "4 m2", height: "1.5 m" } },
  units: [{ ...exampleSite().units[0], drive: { type: "belt", ratio: 1.35 }, generator: GENERATOR }],
};
// 5.7 L/s at 340 kPa hold 1,938 W, of which the plant makes 57%.
const SOUND = { power: 1100, voltage: 230, current: 4.8, flow: 0.0057, pressure: 340_000, rpm: 1110, upperLevel: 1.2 };

let server = null;
let count = 0;
beforeAll(async () => {
  server = await startTestServer();
});

async function newSite(changes = {}) {
  const id = `site-${count++}`;
  await server.api("PUT", `/api/sites/${id}`, exampleSite(id, { ...PLANT, ...changes }));
  return id;
}
const send = (id, values) => server.api("POST", `/api/sites/${id}/readings`, values);
const detail = (id) => server.api("GET", `/api/sites/${id}`);
const labelOf = async (id) => statusOf(await detail(id)).label;
const checklist = (id) => server.api("GET", `/api/sites/${id}/commissioning`);
const states = async (id) => Object.fromEntries((await checklist(id)).steps.map(({ step, state }) => [step, state]));

describe("the first reading", () => {
  test.each([
    [{ upperLevel: 14 }, "tank-over-full", /933% of a tank/],
    [{ upperLevel: -0.8 }, "reads-negative", /Upper level/],
    [{ power: 2054, current: 8.9 }, "efficiency-too-high", /efficiency of 106%/],
    [{ power: 1.1 }, "reads-too-low", /Delivered power.*probably in kW/],
    [{ power: 11_000 }, "reads-too-high", /Delivered power reads 11\.0 kW/],
    [{ power: -1100 }, "reads-negative", /Delivered power.*backwards/],
    [{ power: undefined, current: -4.8 }, "reads-negative", /Current/],
    [{ current: 4800 }, "reads-too-high", /Current.*probably in mA/],
    [{ current: 0.48 }, "power-disagrees", /gives 110 W/],
    [{ voltage: 2300 }, "reads-too-high", /Voltage/],
    [{ power: undefined, voltage: 23 }, "reads-too-low", /Voltage/],
    [{ frequency: 500 }, "reads-too-high", /Frequency/],
    [{ flow: 5.7 }, "reads-too-high", /Flow.*probably in L\/s/],
    [{ flow: -0.0057 }, "reads-negative", /Flow/],
    [{ flow: 0 }, "reads-nothing", /Flow reads zero/],
    [{ pressure: 3.4 }, "reads-too-low", /Inlet pressure/],
    [{ pressure: 340 }, "reads-too-low", /probably in kPa/],
    [{ rpm: 2220 }, "reads-too-high", /pulses per turn/],
    [{ rpm: 0 }, "reads-nothing", /Turbine speed/],
    [{ opening: 85 }, "reads-over-full", /Opening/],
    [{ "g1.flow": 5.7, flow: undefined }, "reads-too-high", /Flow \(g1\)/],
  ])("with %o is one warning, at once", async (slip, code, words) => {
    const id = await newSite();
    await send(id, { ...SOUND, ...slip });
    const site = await detail(id);
    expect(site).toMatchObject({
      status: "warning",
      instrumentTrouble: { facts: { summary: { code }, evidence: [] } },
    });
    expect(Object.values(verdictOf(site, [], server.clock.now())).join(" ")).toMatch(words);
    expect(statusOf(site).label).toBe("Readings do not fit");
    expect((await states(id)).plausible).toBe("problem");
  });

  test.each([
    ["at full load", SOUND, {}],
    ["at a standstill", { power: -2, voltage: 0, current: 0, flow: -0.0001, pressure: 353_000, rpm: 0 }, {}],
    ["with its pipe drained", { power: 0, flow: 0.0002, pressure: -300, rpm: 0, upperLevel: 0 }, {}],
    ["with all its power in the ballast", { ...SOUND, power: 1, current: 0.01, ballastPower: 1100 }, {}],
    ["with its level above the sea", { ...SOUND, upperLevel: 413.2 }, { datum: { upperLevel: "412 m" } }],
    ["whose gate passes more than its opening says", { power: 1100, opening: 0.4 }, {}],
    ["in a water main", { ...SOUND, pressure: 940_000, outletPressure: 600_000 }, { scheme: "inline" }],
  ])("of a plant %s is no trouble", async (_, values, changes) => {
    const id = await newSite(changes);
    await send(id, values);
    expect((await detail(id)).instrumentTrouble).toBeNull();
  });

  test("of an energy meter alone does not say that the plant runs", async () => {
    const id = await newSite();
    await send(id, { energy: 1_234_000 });
    expect((await detail(id)).status).toBe("connected");
  });
});

test("at an old site only the impossible is a warning, but the checklist says all", async () => {
  const id = await newSite();
  await send(id, [
    { ...SOUND, time: server.clock.now() - 8 * DAY },
    { ...SOUND, upperLevel: 2.2 },
  ]);
  expect((await detail(id)).instrumentTrouble).toBeNull();
  expect((await states(id)).plausible).toBe("problem");
  await server.clock.advance(1000);
  await send(id, { ...SOUND, upperLevel: 14 });
  expect((await detail(id)).instrumentTrouble.kind).toBe("implausible");
});

test("a low-head plant whose gate passes more than its opening says has no efficiency, and ticks the checklist", async () => {
  const generator = { type: "ac", ratedPower: "200 kW" };
  const units = [{ id: "g1", designFlow: "2 m3/s", turbine: { type: "kaplan" }, generator }];
  const plant = { grossHead: "12 m", penstock: undefined, tanks: undefined, units };
  const [id, other] = [await newSite(plant), await newSite(plant)];
  // Half of 2 m³/s under 12 m holds 118 kW.
  await send(id, { power: 130_000, opening: 0.5 });
  const { derived } = (await detail(id)).reading;
  expect([derived.flowSource, derived.efficiency]).toEqual(["opening", undefined]);
  expect(await states(id)).toMatchObject({ plausible: "done", output: "done" });
  await send(other, { power: 94_000, opening: 0.5 });
  expect((await detail(other)).reading.derived.efficiency).toBeCloseTo(0.8, 1);
});

test.each([{ flow: 0 }, { power: 2054, current: 8.9 }])(
  "%o among sound readings is a warning only if it lasts",
  async (glitch) => {
    const id = await newSite();
    const statuses = [];
    for (const slip of [{}, glitch, {}, glitch, glitch, glitch]) {
      await server.clock.advance(10_000);
      await send(id, { ...SOUND, ...slip });
      statuses.push((await detail(id)).status);
    }
    expect(statuses.slice(0, 4)).not.toContain("warning");
    expect(statuses.at(-1)).toBe("warning");
  },
);

/** Reports as an agent would, and has the report written for the other servers. */
async function report(siteId, instruments, changes = {}) {
  const listed = Object.entries(instruments).map(([name, state]) => ({ name, state }));
  const sensorErrors = listed
    .filter(({ state }) => state === "silent")
    .map(({ name }) => ({ instrument: name, channel: "power", reason: "no answer" }));
  const payload = agentHealth({ reportEverySeconds: 60, instruments: listed, sensorErrors, ...changes });
  server.get(EventBus).emit("agent-health", { siteId, payload });
  await server.api("GET", `/api/sites/${siteId}/agents`);
}

async function wait(minutes, meanwhile) {
  for (let passed = 0; passed < minutes; passed += 2) {
    await server.clock.advance(2 * MINUTE);
    await meanwhile?.();
  }
  await server.clock.advance(2000);
}

test("the readings tick the checklist, from no agent to a trial run", async () => {
  const id = await newSite();
  expect(new Set(Object.values(await states(id)))).toEqual(new Set(["waiting"]));
  await report(id, {});
  await expect.poll(() => labelOf(id)).toBe("No instruments");
  expect(await states(id)).toMatchObject({ connected: "done", instruments: "waiting" });

  await report(id, { PZEM: "silent" });
  await expect.poll(() => labelOf(id)).toBe("Instrument silent");
  const site = await detail(id);
  expect(site.status).toBe("warning");
  expect(verdictOf(site, [], 0).sentence).toBe('The agent is online, but the instrument "PZEM" is silent.');
  expect((await states(id)).instruments).toBe("problem");

  await report(id, { PZEM: "reading" });
  const read = async (values, times) => {
    for (let turn = 0; turn < times; turn++) await server.clock.advance(5000).then(() => send(id, values));
  };
  await read({ ...SOUND, power: 400, current: 1.75 }, 3);
  await expect
    .poll(() => states(id))
    .toMatchObject({
      instruments: "done",
      plausible: "done",
      running: "done",
      output: "problem",
    });
  await read(SOUND, 8);
  await read({ ...SOUND, power: 0, current: 0, flow: 0, rpm: 0 }, 2);
  expect(new Set(Object.values(await states(id)))).toEqual(new Set(["done"]));
  expect((await checklist(id)).output).toBe(1100);
});

describe("a site that falls silent", () => {
  const watched = { monitoring: { noDataAfter: "5 min" } };
  const alertsOf = (id) => server.api("GET", `/api/alerts?site=${id}`);

  test("blames the meter while its agent reports, and the link when it does not, in one alert", async () => {
    const id = await newSite(watched);
    await send(id, SOUND);
    await wait(8, () => report(id, { PZEM: "silent", probe: "silent" }));
    const [alert] = await alertsOf(id);
    expect(alert).toMatchObject({ kind: "no-data", facts: { summary: { names: ["PZEM", "probe"] } } });
    const { sms, text } = alertMessage(alert, { at: server.clock.now(), publicUrl: "" });
    const site = await detail(id);
    for (const words of [sms, text, Object.values(verdictOf(site, [alert], server.clock.now())).join(" ")]) {
      expect(words).toMatch(/agent is online/);
      expect(words).not.toMatch(/link|logger|no data/i);
    }
    await server.restart();
    expect(await labelOf(id)).toBe("Instrument silent");

    await wait(4);
    expect(await alertsOf(id)).toMatchObject([
      { id: alert.id, title: "No data", advice: expect.stringMatching(/link/) },
    ]);
    expect((await detail(id)).instrumentTrouble).toBeNull();
    await wait(2, () => report(id, { PZEM: "silent" }));
    expect(await alertsOf(id)).toMatchObject([{ id: alert.id, title: "Instruments silent" }]);
  });

  test("has lost its link, if one of its instruments was still being read", async () => {
    const id = await newSite(watched);
    await send(id, { upperLevel: 1.2 });
    await report(id, { PZEM: "silent", probe: "reading" }, { reportEverySeconds: 6 * 3600 });
    await expect.poll(async () => (await detail(id)).instrumentTrouble?.facts.summary.names).toEqual(["PZEM"]);
    await wait(8);
    expect(await detail(id)).toMatchObject({ status: "offline", instrumentTrouble: null });
    expect(await alertsOf(id)).toMatchObject([{ title: "No data" }]);
  });

  test("is told apart by an agent of the first release too, which lists only its errors", async () => {
    const id = await newSite(watched);
    const old = () => report(id, { PZEM: "silent" }, { instruments: undefined, reportEverySeconds: undefined });
    await send(id, SOUND);
    await old();
    expect((await detail(id)).instrumentTrouble).toBeNull();
    await wait(8, old);
    expect(await alertsOf(id)).toMatchObject([{ title: "Instruments silent" }]);
  });
});
