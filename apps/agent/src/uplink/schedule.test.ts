import { MINUTE } from "@headrace/protocol";
import { Random } from "@headrace/simulator";
import { expect, test } from "vitest";
import { Schedule } from "./schedule";
import { Trips } from "./trips";

test("a metered link waits its turn, unless someone is watching, and a lease runs out by itself", () => {
  const schedule = new Schedule(5 * MINUTE);
  schedule.sent(0);
  expect(schedule.nextSend(MINUTE, true)).toBe(5 * MINUTE);
  schedule.watch(MINUTE, 90);
  schedule.sent(MINUTE);
  expect(schedule.nextSend(2 * MINUTE, true)).toBe(2 * MINUTE);
  expect(schedule.nextSend(3 * MINUTE, true)).toBe(6 * MINUTE);
});

test("a value that trips every 10 s all day is rationed to a few dozen sends", () => {
  const schedule = new Schedule(Number.POSITIVE_INFINITY);
  const sends = [];
  for (let now = 0; now < 1440 * MINUTE; now += 10_000) {
    schedule.trip(now);
    if (schedule.nextSend(now, true) > now) continue;
    schedule.sent(now);
    sends.push(now);
  }
  expect(sends[0]).toBe(0);
  expect(sends.length).toBeLessThan(60);
});

test("a stop and a runaway trip once each; noise, demand and standstill do not", () => {
  const random = new Random(1);
  const trips = new Trips([]);
  const count = (rpm, power) =>
    Array.from({ length: 500 }, () =>
      trips.check({ rpm: rpm + 4 * random.normal(), power: power * (1 + 0.1 * random.normal()) }),
    ).filter(Boolean).length;
  expect([count(390, 1000), count(390, 600), count(700, 600), count(0, 0)]).toEqual([0, 0, 1, 1]);
});

test("the user's own limit trips as it is crossed, not while it stays so", () => {
  const trips = new Trips([{ channel: "upperLevel", below: 0.3 }]);
  const tripped = [0.4, 0.29, 0.28, 0.4, 0.2].map((upperLevel) => trips.check({ upperLevel }));
  expect(tripped).toEqual([false, true, false, false, true]);
});
