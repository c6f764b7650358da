import { describe, expect, test } from "vitest";
import { alertsOf, alter, day, FEW_SENSORS, kindsOf, pelton, pico, simulate } from "../testing/plants";
import { HOUR, MINUTE } from "../time";

const [from, to] = [day(0.5), day(0.75)];
const healthy = simulate(pelton(), { days: 1, every: 60, dropouts: 0 });
const during = (change, site = pelton()) => alertsOf(site, alter(healthy, from, to, change));
const withFault = (kind, site = pelton()) =>
  alertsOf(site, simulate(site, { days: 1, every: 60, dropouts: 0, faults: [{ kind, from, to }] }));

test("a runaway is raised at its first reading, and is not also a stop", () => {
  expect(withFault("runaway")).toMatchObject([{ kind: "overspeed", severity: "critical", raisedAt: from, end: to }]);
});

test("one spike of the tachometer is no overspeed", () => {
  expect(
    alertsOf(
      pelton(),
      alter(healthy, from, from + 1, () => ({ rpm: 2400 })),
    ),
  ).toEqual([]);
});

test("a stop is raised after ten minutes, and dated from its start", () => {
  expect(withFault("stop")).toMatchObject([{ kind: "stopped", start: from, raisedAt: from + 10 * MINUTE, end: to }]);
});

test("a stop for want of water is low water and no outage", () => {
  expect(withFault("low-water")).toMatchObject([{ kind: "low-water", start: from, end: to }]);
});

test("a storage plant may stand by, and a site may mute its stops", () => {
  expect(withFault("stop", pelton({ scheme: "storage" }))).toEqual([]);
  expect(withFault("stop", pelton({ monitoring: { mute: ["stopped"] } }))).toEqual([]);
});

test.each([
  ["voltage-out-of-band", ({ voltage }) => ({ voltage: 1.13 * voltage })],
  ["voltage-out-of-band", ({ voltage }) => ({ voltage: 0.82 * voltage })],
  ["frequency-out-of-band", (_, time) => ({ frequency: time < to - 2 * HOUR ? 48.5 : 50 })],
  ["tank-overflow", ({ upperLevel }) => ({ upperLevel: upperLevel + 0.5 })],
  ["low-battery", (_, time) => ({ batterySoc: time < to - 2 * HOUR ? 0.15 : 0.4 })],
])("%s is raised and cleared", (kind, change) => {
  const alerts = during(change).filter((alert) => alert.kind !== "sensor-fault");
  expect(alerts).toMatchObject([{ kind, start: from, end: expect.any(Number) }]);
});

test("a site's own voltage band replaces the default", () => {
  const high = ({ voltage }) => ({ voltage: 1.08 * voltage });
  expect(during(high)).toEqual([]);
  expect(kindsOf(during(high, pelton({ monitoring: { voltageBand: { above: "6%" } } })))).toEqual([
    "voltage-out-of-band",
  ]);
});

describe("a closed loop", () => {
  const loop = (flow) => pico({ scheme: "closed-loop", pump: { flow, ratedPower: "500 W" } });
  const run = { days: 1, every: 30, channels: [...FEW_SENSORS, "pumpPower", "lowerLevel"] };

  test("raises nothing as it empties, stops and refills", () => {
    expect(alertsOf(loop("2 L/s"), simulate(loop("2 L/s"), run))).toEqual([]);
  });

  test("tells of a pump that lifts a tenth of its rating", () => {
    expect(kindsOf(alertsOf(loop("2 L/s"), simulate(loop("0.2 L/s"), run)))).toEqual(["pump-not-filling"]);
  });
});

describe("a threshold", () => {
  const site = pelton({
    monitoring: { thresholds: [{ name: "Shaft", channel: "torque", above: "0.05 kNm", deadband: 5, delay: "5 min" }] },
  });
  const torque = (values) =>
    alertsOf(
      site,
      values.map((value, minute) => ({ time: from + minute * MINUTE, values: { torque: value } })),
    );

  test("waits out its delay", () => {
    expect(torque([40, 60, 60, 60, 60, 40, 60, 40])).toEqual([]);
  });

  test("is one alert while the value hovers inside the deadband", () => {
    const alerts = torque([...Array(6).fill(51), ...Array(10).fill(46), ...Array(10).fill(52), ...Array(6).fill(44)]);
    expect(alerts).toMatchObject([
      { kind: "threshold", start: from, raisedAt: from + 5 * MINUTE, end: from + 26 * MINUTE },
    ]);
    expect(alerts[0].summary).toMatch(/^Shaft: Torque is above 50/);
  });

  test.each([
    [{ channel: "heat", above: 1 }, /thresholds\[0\].channel.*"heat"/],
    [{ channel: "rpm" }, /needs above, below or both/],
    [{ channel: "rpm", above: "3 bar" }, /not a unit of speed/],
    [{ channel: "rpm", above: 10, below: 20 }, /less than above/],
  ])("%o is refused", (threshold, message) => {
    expect(() => pelton({ monitoring: { thresholds: [threshold] } })).toThrow(message);
  });
});

test("the nights of a logbook read three times a day are no gaps", () => {
  const hours = Array.from({ length: 30 }, (_, n) => 24 * Math.floor(n / 3) + [7, 12, 18][n % 3]);
  expect(
    alertsOf(
      pelton(),
      hours.map((hour) => ({ time: day(hour / 24), values: { power: 3500 + hour } })),
    ),
  ).toEqual([]);
});
