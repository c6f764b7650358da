import { describe, expect, test } from "vitest";
import { mill, readBack } from "../testing/mill";

const withTimes = (stamps: string[], header = "time") => [
  `${header};power [kW]`,
  ...stamps.map((stamp, row) => `${stamp};${30 + row}`),
];
const timesOf = async (stamps: string[], header?: string, options = {}) =>
  (await readBack(withTimes(stamps, header), options)).times;
const inRome = { site: mill({ timezone: "Europe/Rome" }) };

describe("spellings", () => {
  // biome-ignore format: a list of examples
  test.each([
    "2026-03-25T14:15:00Z", "2026-03-25 14:15", "2026-03-25t14:15:00z", "2026-03-25T15:15:00+01:00", "2026-03-25 15:15:00 +0100",
    "2026-03-25 09:15:00-05", "2026-03-25T20:00:00+05:45", "2026-03-25 14:15:00.000000 UTC", "2026-03-25 15:15 CET",
    "2026-03-25T15:15+01:00[Europe/Rome]", "2026/3/25 14:15", "2026.03.25 14:15:00", "2026-03-25_14-15-00", "25/03/2026 14:15",
    "25.03.2026, 14:15:00", "25.3.2026 14.15", "25.03.26 14:15", "25. 3. 2026 14:15", "25-03-2026 14h15", "3/25/2026 2:15 PM", "3/25/2026 2:15:00\u202fpm",
    "25/03/2026 02:15 p. m.", "25-Mar-26 14:15", "25MAR2026:14:15:00", "25 March 2026 at 2:15pm", "March 25th, 2026 14:15",
    "Wed, 25 Mar 2026 14:15:00 GMT", "Wed Mar 25 15:15:00 CET 2026", "Wed Mar 25 2026 15:15:00 GMT+0100 (West Africa Time)",
    "25 mars 2026 14:15", "25 de marzo de 2026 14:15", "25. März 2026 14:15 Uhr", "25 марта 2026 г. 14:15", "2026年3月25日 14:15",
    "2026/3/25 下午2:15", "14:15 25/03/2026", "2026-03-25 14:15 - 14:30", "20260325T141500Z", "202603251415", "20260325141500",
    "20260325 14:15", "1774448100", "1774448100000", "1774448100000000000", "46106.59375", "46106,59375", "２０２６-０３-２５ １４:１５",
  ])("%s", async (stamp) => {
    expect(await timesOf([stamp])).toEqual(["2026-03-25T14:15"]);
  });

  test("midnight may be 12 AM, 24:00 or a bare date", async () => {
    const stamps = ["2026-03-25 12:00 AM", "2026-03-25 12:00 PM", "2026-03-25 24:00", "2026-03-27"];
    const times = ["2026-03-25T00:00", "2026-03-25T12:00", "2026-03-26T00:00", "2026-03-27T00:00"];
    expect(await timesOf(stamps)).toEqual(times);
  });

  test("a clock need not pad its figures", async () => {
    expect(await timesOf(["2026/3/25 9:5:3"])).toEqual(["2026-03-25T09:05:03"]);
  });

  test("fractions of a second are kept", async () => {
    const times = await timesOf(["2026-03-25 14:15:00,25", "2026-03-25 14:15:00:500"]);
    expect(times).toEqual(["2026-03-25T14:15:00.250", "2026-03-25T14:15:00.500"]);
  });

  test("a day or hour that does not exist is skipped, not rolled over", async () => {
    const log = await readBack(withTimes(["2026-02-28 10:00", "2026-02-30 10:00", "2026-02-28 25:00", "2026-03-01"]));
    expect(log.skipped).toEqual([{ reason: "with no time that can be read", count: 2, lines: [3, 4] }]);
  });
});

describe("times in several columns", () => {
  test.each([
    ["Date;Time", "25/03/2026;14:15"],
    ["Time;Date", "2:15 PM;25/03/2026"],
    ["Date;Time;AM/PM", "25/03/2026;2:15;PM"],
    ["Date;Time", "2026-03-25 00:00:00;14:15:00"],
    ["Date;Time", "25/03/2026;1899-12-30 14:15:00"],
    ["Datum;Uhrzeit", "20260325;1415"],
    ["Date;Time", "46106;0,59375"],
    ["Date;Time", "25/03/2026;14.15"],
    ["Ora;Data", "14.15.00;25.03.26"],
    ["Date;Hour", "25/03/2026;14,25"],
    ["Year;Month;Day;Hour;Minute", "2026;3;25;14;15"],
    ["datetime;tz_cd", "2026-03-25 10:15;EDT"],
    ["Local time;Time (UTC)", "2026-03-25 15:15;2026-03-25 14:15"],
    ["Date Time, GMT+01:00", "2026-03-25 15:15"],
  ])("%s as %s", async (header, stamp) => {
    expect(await timesOf([stamp], header)).toEqual(["2026-03-25T14:15"]);
  });

  test("a logbook's date holds until the next, and past midnight", async () => {
    const times = await timesOf(
      ["25/03/2026;18:00", ";22:00", ";02:00", "26/03/2026;06:00", "-do-;10:00"],
      "Date;Time",
    );
    expect(times.map((time) => time.slice(8, 13))).toEqual(["25T18", "25T22", "26T02", "26T06", "26T10"]);
  });

  test("elapsed time and bare times of day need the start", async () => {
    await expect(timesOf(["0", "90"], "time [s]")).rejects.toThrow(/--start '2026/);
    await expect(timesOf(["23:30", "00:30"])).rejects.toThrow(/no dates; add --start/);
    const start = "2026-03-25 08:00";
    expect(await timesOf(["0", "90"], "time [s]", { start })).toEqual(["2026-03-25T08:00", "2026-03-25T08:01:30"]);
    expect(await timesOf(["23:30", "00:30"], "time", { start })).toEqual(["2026-03-25T23:30", "2026-03-26T00:30"]);
  });

  test("seconds since midnight are not taken for a spreadsheet's days", async () => {
    await expect(timesOf(["36000", "36001", "36002"], "time [s]")).rejects.toThrow(/time elapsed/);
  });
});

describe("day or month first", () => {
  test("one day alone is refused, with both readings", async () => {
    await expect(timesOf(["03/04/2026 10:00", "03/04/2026 11:00"])).rejects.toThrow(
      /log\.csv: the date "03\/04\/2026" on line 2 .* --date-order dmy for 3 April 2026, or --date-order mdy for 4 March/,
    );
  });

  test("the flag or the header settles it", async () => {
    expect(await timesOf(["03/04/2026"], "time", { dateOrder: "mdy" })).toEqual(["2026-03-04T00:00"]);
    expect(await timesOf(["03/04/2026"], "Date (dd/mm/yyyy)")).toEqual(["2026-04-03T00:00"]);
  });

  test("a thirteenth day settles it, however far down the file", async () => {
    const minutes = Array.from({ length: 13 * 1440 }, (_, minute) => new Date(Date.UTC(2026, 2, 1, 0, minute)));
    const times = await timesOf(
      minutes.map((time) => `3/${time.getUTCDate()}/2026 ${time.toISOString().slice(11, 16)}`),
    );
    expect([times[1440], times.at(-1)]).toEqual(["2026-03-02T00:00", "2026-03-13T23:59"]);
  });

  test("days that follow each other settle it, and the log says so", async () => {
    const log = await readBack(withTimes(["03/04/26 23:00", "03/05/26 01:00"]));
    expect(log.times).toEqual(["2026-03-04T23:00", "2026-03-05T01:00"]);
    expect(log.warnings).toEqual([expect.stringMatching(/month first.*--date-order/)]);
  });

  test("the first of each month is not taken for the first days of January", async () => {
    await expect(timesOf(["01/02/2026", "01/03/2026", "01/04/2026"])).rejects.toThrow(/--date-order/);
  });
});

describe("clock changes", () => {
  const autumn = ["01:30", "02:00", "02:30", "02:00", "02:30", "03:00"].map(
    (clock, row) => `2026-10-25 ${clock};${row}`,
  );

  test.each([
    ["in order", autumn],
    ["newest first", autumn.toReversed()],
    ["sorted by the clock", autumn.toSorted()],
  ])("a repeated hour is two hours, %s", async (_order, rows) => {
    const { times, values } = await readBack(["time;rpm", ...rows], inRome);
    expect(times.map((time) => time.slice(11))).toEqual(["23:30", "00:00", "00:30", "01:00", "01:30", "02:00"]);
    expect(values.map(({ rpm }) => rpm)).toEqual([0, 1, 2, 3, 4, 5]);
  });

  test("a skipped hour is no gap", async () => {
    const times = await timesOf(["2026-03-29 01:30", "2026-03-29 03:00"], "time", inRome);
    expect(times).toEqual(["2026-03-29T00:30", "2026-03-29T01:00"]);
  });

  test("a logger that runs through the skipped hour keeps no summer time", async () => {
    const stamps = ["2026-03-29 01:00", "2026-03-29 02:00", "2026-03-29 03:00", "2026-07-01 12:00"];
    const log = await readBack(withTimes(stamps), inRome);
    expect(log.times).toEqual(["2026-03-29T00:00", "2026-03-29T01:00", "2026-03-29T02:00", "2026-07-01T11:00"]);
    expect(log.warnings).toEqual([expect.stringMatching(/^Line 3 .* no summer time.* \+01:00/)]);
  });

  test("--timezone overrides the site's", async () => {
    expect(await timesOf(["2026-07-01 12:00"], "time", { ...inRome, timezone: "+05:45" })).toEqual([
      "2026-07-01T06:15",
    ]);
    await expect(timesOf(["2026-07-01 12:00"], "time", { timezone: "Mars" })).rejects.toThrow(/--timezone Mars/);
  });
});

test("rows dated by a clock that was not set are skipped", async () => {
  const log = await readBack(withTimes(["2026-03-25 10:00", "2000-01-01 00:00", "2026-03-25 11:00"]));
  expect(log.times).toEqual(["2026-03-25T10:00", "2026-03-25T11:00"]);
  expect(log.skipped).toEqual([{ reason: "dated by a clock that was not set", count: 1, lines: [3] }]);
});

test("several rows a day with no times of day are refused", async () => {
  await expect(timesOf(["2026-03-25;day", "2026-03-25;night"], "Date;Shift")).rejects.toThrow(/no times of day/);
});

test("a twelve-hour clock with no AM or PM is refused", async () => {
  const stamps = Array.from({ length: 48 }, (_, hour) => `2026-03-${25 + Math.floor(hour / 24)} ${hour % 12 || 12}:00`);
  await expect(timesOf(stamps)).rejects.toThrow(/no AM or PM/);
});
