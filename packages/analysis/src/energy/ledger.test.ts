import { parseSite } from "@headrace/protocol";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { energyFigures } from "./figures";
import { createLedger } from "./ledger";
import { BUCKET_MS, sumRollups } from "./rollup";
import { waterfall } from "./waterfall";

const [MINUTE, HOUR, DAY] = [60_000, 3_600_000, 86_400_000];
const START = Date.parse("2026-03-01T00:00:00Z");

const unit = (id) => ({
  id,
  designFlow: 0.01,
  turbine: { type: "pelton" },
  generator: { type: "ac", ratedPower: 2000 },
});
const document = { version: 1, id: "a", name: "A", timezone: "UTC", scheme: "run-of-river", grossHead: 40 };
const site = parseSite({ ...document, units: [unit("g1")] });

function feed(ledger, [offset, values, more, context]) {
  const { power, ballastPower = 0 } = values;
  const measured = power === undefined ? {} : { power, output: power + ballastPower, powerSource: "meter" };
  const state = power === undefined ? "unknown" : power > 15 ? "running" : "stopped";
  return ledger.add({ time: START + offset, values }, { state, ...measured, ...more }, context);
}

function run(samples, ofSite = site) {
  const ledger = createLedger(ofSite);
  const rollups = [...samples.flatMap((sample) => feed(ledger, sample)), ...ledger.open()];
  return { rollups, ...sumRollups(rollups).totals };
}

/** Samples from `from` to `to`, both included. */
const every = (step, from, to, values = () => ({ power: 1000 })) =>
  Array.from({ length: (to - from) / step + 1 }, (_, index) => [from + index * step, values(from + index * step)]);

const meter = (values, step = HOUR) => values.map((energy, index) => [index * step, { energy }]);

describe("energy from power readings", () => {
  test.each([
    ["second", 1000, 2 * HOUR],
    ["7 minutes", 7 * MINUTE, 7 * HOUR],
    ["hour", HOUR, DAY],
    ["day", DAY, 10 * DAY],
  ])("a steady kilowatt read every %s gives a kWh an hour, a quarter in each bucket", (_, step, length) => {
    const { rollups, deliveredWh } = run(every(step, 0, length));
    expect(deliveredWh).toBeCloseTo((length / HOUR) * 1000, 5);
    for (const { totals } of rollups.slice(0, -1)) expect(totals.deliveredWh).toBeCloseTo(250, 6);
  });

  test("a ramp gives the triangle's area", () => {
    const ramp = every(MINUTE, 0, HOUR, (time) => ({ power: 100 + (1200 * time) / HOUR }));
    expect(run(ramp)).toMatchObject({ deliveredWh: expect.closeTo(700), peakPower: 1300 });
  });

  test("a long gap has no energy, no coverage and no stop", () => {
    const totals = run([...every(MINUTE, 0, HOUR), ...every(MINUTE, 6 * HOUR, 7 * HOUR)]);
    expect(totals).toMatchObject({
      deliveredWh: expect.closeTo(2000),
      energySeconds: 7200,
      stoppedSeconds: 0,
      stops: 0,
    });
  });

  test("a first reading long before the rest, or a lone one in a gap, bridges nothing", () => {
    const lone = (time) => [time, { power: 1000 }];
    const samples = [lone(0), ...every(MINUTE, HOUR, 2 * HOUR), lone(7 * HOUR), ...every(MINUTE, 13 * HOUR, 14 * HOUR)];
    expect(run(samples).energySeconds).toBe(7200);
  });

  test("a daily log does not bridge a missed day", () => {
    expect(run([...every(DAY, 0, 5 * DAY), ...every(DAY, 7 * DAY, 9 * DAY)])).toMatchObject({
      energySeconds: 7 * 86_400,
      sparseSeconds: 7 * 86_400,
    });
  });

  test("a log read at 08:00, 12:00 and 17:00 covers its nights", () => {
    const times = [0, 1, 2, 3].flatMap((day) => [8, 12, 17].map((hour) => day * DAY + hour * HOUR));
    expect(run(times.map((time) => [time, { power: 1000 }])).energySeconds).toBe(81 * 3600);
  });

  test("nothing is lost when sampling slows from minutes to hours", () => {
    expect(run([...every(MINUTE, 0, HOUR), ...every(HOUR, 2 * HOUR, DAY)]).deliveredWh).toBeCloseTo(24_000);
  });

  test("dropouts of power and of ballast lose no energy", () => {
    const samples = every(5 * MINUTE, 0, 2 * HOUR, () => ({ power: 1000, ballastPower: 500 }));
    samples[5][1] = samples[6][1] = { rpm: 900 };
    samples[12][2] = { output: undefined };
    expect(run(samples)).toMatchObject({ deliveredWh: expect.closeTo(2000), ballastWh: expect.closeTo(1000) });
  });

  test("a dead power meter is a gap in energy while the other sensors go on", () => {
    const isDead = (time) => time > HOUR && time < 3 * HOUR;
    const samples = every(MINUTE, 0, 4 * HOUR, (time) => (isDead(time) ? { rpm: 900 } : { power: 1000 }));
    expect(run(samples).energySeconds).toBe(7200);
  });

  test("hourly power among a level sent every minute is counted in full", () => {
    const samples = every(MINUTE, 0, 12 * HOUR, (time) => (time % HOUR === 0 ? { power: 1000 } : { upperLevel: 1 }));
    expect(run(samples).deliveredWh).toBeCloseTo(12_000);
  });

  test.each([-4, 4])("a meter that shows %d W at standstill makes no energy and uses no water", (power) => {
    const samples = every(MINUTE, 0, HOUR, () => ({ power })).map((sample) => [...sample, { flow: 1e-4 }]);
    expect(run(samples)).toMatchObject({ deliveredWh: 0, waterM3: 0, energySeconds: 3600, stoppedSeconds: 3600 });
  });

  test("a stop loses what the plant was making, but only where the water runs away", () => {
    const samples = every(MINUTE, 0, 4 * HOUR, (time) => ({ power: time >= HOUR && time < 3 * HOUR ? 0 : 1000 }));
    expect(run(samples)).toMatchObject({ stops: 1, stoppedSeconds: 7200, downtimeWh: expect.closeTo(2000) });
    expect(run(samples, { ...site, scheme: "closed-loop" })).toMatchObject({ standbySeconds: 7200, downtimeWh: 0 });
  });
});

describe("energy from a meter's register", () => {
  test.each([
    ["a momentary zero", [51_000, 52_000, 0, 54_000, 55_000]],
    ["a zero that lasts", [51_000, 0, 0, 0, 55_000]],
    ["a wild spike", [51_000, 52_000, 9e9, 54_000, 55_000]],
    ["a false first reading", [0, 52_000, 53_000, 54_000, 55_000]],
    ["a reset", [51_000, 52_000, 300, 1300, 2300]],
    ["a new meter", [51_000, 52_000, 700_000, 701_000, 702_000]],
    ["a rollover at 9999.99 kWh", [9_997_500, 9_999_400, 100, 600, 1500]],
    ["a rollover at 16 bits", [63_000, 64_900, 64, 564, 1464]],
    ["a slight step back", [51_000, 52_000, 51_990, 54_000, 55_000]],
  ])("survives %s", (_, values) => {
    expect(run(meter(values))).toMatchObject({ deliveredWh: expect.closeTo(4000), energySeconds: 4 * 3600 });
  });

  test("a register with coarse steps is not taken for one that jumps", () => {
    const samples = every(10_000, 0, 10 * HOUR, (time) => ({ energy: 80_000 + 1000 * Math.floor(time / HOUR) }));
    expect(run(samples).deliveredWh).toBeCloseTo(10_000);
  });

  const both = (time) => ({ power: 1000, energy: 90_000 + (time / HOUR) * 1000 - (time > HOUR ? 2500 : 0) });

  test("it bridges a gap in energy, evenly, and leaves the gap's hours unknown", () => {
    const totals = run([...every(MINUTE, 0, HOUR, both), ...every(MINUTE, 6 * HOUR, 7 * HOUR, both)]);
    expect(totals).toMatchObject({ deliveredWh: expect.closeTo(4500), bridgedSeconds: 5 * 3600, runningSeconds: 7200 });
    expect(totals.rollups[10].totals.deliveredWh).toBeCloseTo(125);
  });

  test("what it shows after a reset within a gap counts, but the gap stays a gap", () => {
    const afterReset = (time) => ({ power: 1000, energy: 700 + (time / HOUR - 6) * 1000 });
    const totals = run([...every(MINUTE, 0, HOUR, both), ...every(MINUTE, 6 * HOUR, 7 * HOUR, afterReset)]);
    expect(totals).toMatchObject({ deliveredWh: expect.closeTo(2700), energySeconds: 7200 });
  });

  test("a stuck one neither hides measured power nor turns a gap into zero output", () => {
    const stuck = () => ({ power: 1000, energy: 90_000 });
    const totals = run([...every(HOUR, 0, 5 * HOUR, stuck), ...every(HOUR, 20 * HOUR, 25 * HOUR, stuck)]);
    expect(totals).toMatchObject({ deliveredWh: expect.closeTo(10_000), energySeconds: 36_000 });
  });

  test("in a daily log it is believed over one look at the power", () => {
    const samples = every(DAY, 0, 5 * DAY, (time) => ({ power: 1800, energy: 500_000 + (time / DAY) * 12_000 }));
    expect(run(samples).deliveredWh).toBeCloseTo(60_000);
  });

  test("each unit's register is cleaned by itself", () => {
    const second = [70_000, 70_500, 0, 71_500, 72_000];
    const samples = second.map((value, hour) => [
      hour * HOUR,
      { "g1.energy": 50_000 + hour * 1000, "g2.energy": value },
    ]);
    expect(run(samples, parseSite({ ...document, units: [unit("g1"), unit("g2")] })).deliveredWh).toBeCloseTo(6000);
  });

  test("buckets are not held open for ever by a register that has gone", () => {
    const ledger = createLedger(site);
    for (const sample of every(HOUR, 0, 10 * DAY, (time) => (time < DAY ? { energy: time / 3600 } : { rpm: 9 }))) {
      feed(ledger, sample);
    }
    expect(ledger.open()).toHaveLength(1);
  });
});

test("the waterfall names each loss of an hour worked out by hand", () => {
  const derived = { expectedPower: 1200, baselinePower: 1100, efficiency: 0.5, flowSource: "meter" };
  const context = { grossPower: 2100, penstockLoss: 100, turbineLoss: 500, driveLoss: 50, generatorLoss: 250 };
  const samples = every(MINUTE, 0, HOUR, () => ({ power: 600, ballastPower: 400 }));
  const totals = run(samples.map((sample) => [...sample, derived, context]));
  const steps = waterfall(totals, [{ cause: "belt-slip", kWh: 0.1 }]).map(({ key, kWh }) => [
    key,
    Math.round(kWh * 1000),
  ]);
  expect(Object.fromEntries(steps)).toEqual({
    water: 2100,
    penstock: -100,
    turbine: -500,
    drive: -50,
    generator: -250,
    "as-built": -100,
    "belt-slip": -100,
    ballast: -400,
    delivered: 600,
  });
  expect(energyFigures(totals)).toMatchObject({ efficiency: 0.5, performanceRatio: expect.closeTo(1000 / 1200) });
});

test("with no known flow, the waterfall claims nothing of the water's energy", () => {
  const steps = waterfall(run(every(MINUTE, 0, HOUR, () => ({ power: 600, ballastPower: 400 }))));
  expect(steps.map(({ key, kWh }) => `${key} ${kWh.toFixed(1)}`)).toEqual([
    "possible 1.0",
    "ballast -0.4",
    "delivered 0.6",
  ]);
});

test("water that a blocked nozzle keeps out does not pass for a better built plant", () => {
  const samples = every(5 * MINUTE, 0, 4 * DAY).map(([time]) => {
    const share = time > 2 * DAY ? 0.8 : 1;
    return [time, { power: 900 * share }, { expectedPower: 1000 * share, baselinePower: 900 }];
  });
  const asBuilt = waterfall(run(samples)).find(({ key }) => key === "as-built");
  // A tenth of the 48 + 38.4 kWh expected.
  expect(asBuilt.kWh).toBeCloseTo(-8.64, 0);
});

describe("for any readings", () => {
  const maybe = (max) => fc.option(fc.integer({ min: -10, max }), { nil: undefined });
  const step = fc.constantFrom(1000, MINUTE, 7 * MINUTE, HOUR, 5 * HOUR, DAY);
  const anySamples = fc
    .array(fc.tuple(step, maybe(2000), maybe(5000), maybe(2000)), { maxLength: 30, size: "max" })
    .map((rows) => {
      let time = 0;
      return rows.map(([interval, power, energy, expected]) => {
        time += interval;
        const values = JSON.parse(JSON.stringify({ power, energy }));
        return [
          time,
          values,
          { expectedPower: expected > 0 ? expected : undefined, baselinePower: 900 },
          { grossPower: 3000 },
        ];
      });
    });
  const check = (property) => fc.assert(property, { seed: 8, numRuns: 100 });

  test("buckets come once, in order, never overfull, and the waterfall sums", () => {
    check(
      fc.property(anySamples, (samples) => {
        const totals = run(samples);
        const isSound = ({ start, totals: bucket }, index, all) =>
          start % BUCKET_MS === 0 &&
          (index === 0 || start > all[index - 1].start) &&
          bucket.deliveredWh >= 0 &&
          Math.max(bucket.energySeconds, bucket.runningSeconds + bucket.stoppedSeconds) <= 900 + 1e-6;
        expect(totals.rollups.every(isSound)).toBe(true);
        const steps = waterfall(totals).map(({ kWh }) => kWh);
        expect(steps.slice(0, -1).reduce((sum, kWh) => sum + kWh)).toBeCloseTo(steps.at(-1), 7);
      }),
    );
  });

  test("a restart from JSON, and a look at the open buckets, change nothing", () => {
    check(
      fc.property(anySamples, fc.nat(30), (samples, cut) => {
        const first = createLedger(site);
        const before = samples.slice(0, cut).flatMap((sample) => feed(first, sample));
        first.open();
        const second = createLedger(site, JSON.parse(JSON.stringify(first.snapshot())));
        const after = samples.slice(cut).flatMap((sample) => feed(second, sample));
        expect(JSON.stringify([...before, ...after, ...second.open()])).toBe(JSON.stringify(run(samples).rollups));
      }),
    );
  });
});
