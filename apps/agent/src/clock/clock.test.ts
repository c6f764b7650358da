import { copyFileSync } from "node:fs";
import { join } from "node:path";
import { HOUR } from "@headrace/protocol";
import { tempFolder } from "@headrace/test-rig";
import { expect, test } from "vitest";
import { drain, outboxIn, START } from "../testing/outboxes";
import { Clock } from "./clock";

/** A computer whose every reading carries the true time at which it was taken, as its `energy`. */
class Computer {
  folder = tempFolder();
  trueTime = START;
  boots = 0;
  synchronised = false;

  boot({ clockError = 0, trustsSystem = false } = {}) {
    Object.assign(this, { bootedAt: this.trueTime, clockError, trustsSystem, boots: this.boots + 1 });
    return this.startAgent();
  }

  startAgent() {
    this.outbox = outboxIn(this.folder);
    const machine = {
      boot: `boot ${this.boots}`,
      sinceBoot: () => this.trueTime - this.bootedAt,
      systemTime: () => this.trueTime + this.clockError,
      isSynchronised: () => this.synchronised,
    };
    this.clock = new Clock(machine, this.outbox, this.trustsSystem);
    return this;
  }

  record(count) {
    for (let taken = 0; taken < count; taken++) {
      this.trueTime += 10_000;
      this.clock.consultSystem();
      this.outbox.append(
        { time: this.clock.stamp(10_000), values: { energy: this.trueTime } },
        this.clock.provisionalBoot,
      );
    }
    this.outbox.commit();
    return this;
  }

  wait(milliseconds) {
    this.trueTime += milliseconds;
    return this;
  }

  hearServer(serverError = 0) {
    this.clock.hearServer(this.trueTime + serverError, 0);
    return this;
  }

  errors = () => drain(this.outbox).map(({ time, values }) => time - values.energy);
  notices = () => this.outbox.health().notices.map(({ message }) => message);
}

test.each([-3 * HOUR, 48 * HOUR, -START])("readings from a clock %i ms out are held, then put right", (clockError) => {
  const computer = new Computer().boot({ clockError }).record(3);
  expect(computer.outbox.next(10)).toBeUndefined();
  expect(computer.clock.health()).toEqual({ source: "unknown", errorSeconds: null });
  expect(computer.hearServer().record(2).errors()).toEqual([0, 0, 0, 0, 0]);
  expect(computer.clock.health()).toEqual({ source: "server", errorSeconds: clockError / 1000 });
  expect(computer.notices()).toEqual([expect.stringContaining("put at their true time")]);
});

test("jumps of the system clock move no reading, nor does a restart of the agent", () => {
  const computer = new Computer().boot({ clockError: -HOUR }).record(1);
  computer.clockError = 5 * HOUR;
  computer.record(1).startAgent().record(1).hearServer();
  computer.clockError = -9 * HOUR;
  expect(computer.record(1).startAgent().record(1).errors()).toEqual([0, 0, 0, 0, 0]);
});

test("NTP gives the time as well as the server does", () => {
  const computer = new Computer().boot({ clockError: -HOUR }).record(2);
  Object.assign(computer, { clockError: 0, synchronised: true });
  expect(computer.record(1).errors()).toEqual([0, 0, 0]);
});

test("NTP is believed over a server whose own clock is stale", () => {
  const computer = Object.assign(new Computer(), { synchronised: true });
  expect(computer.boot().record(1).hearServer(-HOUR).record(1).errors()).toEqual([0, 0]);
});

test("a resend after a power cut bears the same times, though the next answer differs", () => {
  const computer = new Computer().boot({ clockError: -HOUR }).record(2).hearServer(400);
  const sent = computer.outbox.next(10).readings;
  computer
    .wait(HOUR)
    .boot({ clockError: -2 * HOUR })
    .hearServer(-700);
  expect(drain(computer.outbox)).toEqual(sent);
});

test("a battery-backed clock's readings keep their times through power cuts with no link", () => {
  const computer = new Computer().boot().record(2).wait(HOUR).boot().record(2).wait(HOUR).boot().record(1);
  expect(computer.hearServer().errors()).toEqual([0, 0, 0, 0, 0]);
  expect(computer.notices()).toEqual([]);
});

test("boots that never learnt the time are kept in order between their neighbours, and called estimates", () => {
  const computer = new Computer().boot().hearServer().record(3);
  for (const hours of [2, 3, 4])
    computer
      .wait(HOUR)
      .boot({ clockError: -hours * HOUR })
      .record(3);
  const readings = drain(computer.hearServer().outbox);
  const times = readings.map(({ time }) => time);
  expect(times).toEqual([...new Set(times)].sort());
  const errors = readings.map(({ time, values }) => Math.abs(time - values.energy));
  expect([...errors.slice(0, 3), ...errors.slice(9)]).toEqual([0, 0, 0, 0, 0, 0]);
  expect(Math.max(...errors)).toBeLessThan(3 * HOUR);
  expect(computer.notices().join()).toMatch(/failed 2 times .* estimates, and may be out by up to 3 h/);
});

test("when drift is corrected backwards, no two readings share a time", () => {
  const computer = new Computer().boot().hearServer().record(5).hearServer(-30_000).record(5);
  const times = drain(computer.outbox).map(({ time }) => time);
  expect(times).toEqual([...new Set(times)].sort());
  expect(times.at(-1)).toBe(computer.trueTime - 30_000);
});

test("a clock that the config trusts is believed over the server's", () => {
  expect(new Computer().boot({ trustsSystem: true }).record(1).hearServer(HOUR).record(1).errors()).toEqual([0, 0]);
});

test("an outbox written by release 0.1.0 is read, with its packed, loose and provisional readings", () => {
  const computer = new Computer();
  copyFileSync(join(import.meta.dirname, "../outbox/fixtures/outbox-0.1.0.db"), join(computer.folder, "outbox.db"));
  // It was left after 400 readings with a known time, then an hour off, then 3 in a second boot with a wrong clock.
  Object.assign(computer, { boots: 2, bootedAt: START + 4_000_000 + HOUR, clockError: -5 * HOUR });
  computer.trueTime = computer.bootedAt + 60_000;
  expect(computer.startAgent().hearServer().errors()).toEqual(Array(403).fill(0));
});
