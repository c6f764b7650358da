import { readFileSync } from "node:fs";
import { join } from "node:path";
import { lacks, launchBrowser, runHeadrace, tempFolder } from "@headrace/test-rig";
import { describe, expect, test } from "vitest";
import { checkScreen, PHONE } from "../dashboard/visit";
import { days, MILL, millLog, saved } from "./mill";

const site = saved("mill.yaml", MILL);
const faulty = saved("faulty.csv", millLog([...days(10, 30), ...days(2, 27)]));
const analyze = (log: string, ...flags: string[]) => runHeadrace(["analyze", site, log, ...flags]);
const analyzed = async (log: string, ...flags: string[]) => JSON.parse((await analyze(log, "--json", ...flags)).stdout);

test("the verdict comes first, and a fault found is still a job done", async () => {
  const { status, stdout } = await analyze(faulty);
  expect(status).toBe(0);
  expect(stdout.split("\n")[2]).toMatch(/^Output down 10% since 1[01] Mar 2026, \d\d:\d\d, losing 7\d\.\d kWh a day/);
  expect(stdout).toMatch(/Where the power went\n {2}Energy in the water/);
});

test("--period sums only those days, judged by what came before", async () => {
  const result = await analyzed(faulty, "--period", "2026-03-11");
  expect(result).toMatchObject({ samples: 96, from: "2026-03-10T23:00:00Z", alerts: [{ kind: "efficiency-drop" }] });
  expect(result.energyKWh / (27 * 24)).toBeCloseTo(1, 2);
  expect(result.efficiency).toBeCloseTo(27_000 / (9807 * 0.24 * 20), 1);
  expect(result.waterfall.find(({ group }) => group === "fault").kWh / (-3 * 24)).toBeCloseTo(1, 1);
});

test("--baseline finds a fault that the first week would pass for normal", async () => {
  const log = saved("mended.csv", millLog([...days(8, 27), ...days(4, 30), ...days(2, 27)]));
  const { alerts, baseline } = await analyzed(log, "--baseline", "2026-03-09..2026-03-12");
  expect(baseline.from).toMatch(/^2026-03-0[89]/);
  expect(alerts).toMatchObject([{ kind: "efficiency-drop", size: expect.closeTo(0.1, 1), end: null }]);
});

test("energy bridges a long gap only where a meter's register does", async () => {
  const hours = [0, 1, 2, 3, 51, 52, 53, 54];
  const log = (header: string, value: (hour: number) => number) =>
    saved(
      "gap.csv",
      [`time,${header}`, ...hours.map((hour) => `${1_772_323_200 + hour * 3600},${value(hour)}`)].join("\n"),
    );
  expect((await analyzed(log("power [kW]", () => 30))).energyKWh).toBeCloseTo(6 * 30);
  const rollingOver = (hour: number) => (hour === 2 ? 0 : (98_420 + 30 * hour) % 100_000);
  expect((await analyzed(log("energy [kWh]", rollingOver))).energyKWh).toBeCloseTo(54 * 30);
});

test("a log with no power is given no clean bill of health", async () => {
  const result = await analyzed(saved("speed.csv", "time,rpm\n2026-03-01 10:00,380\n2026-03-01 10:05,381\n"));
  expect(result).toMatchObject({ verdict: { status: "unknown" }, efficiency: null, performanceRatio: null });
});

test.each([
  [[saved("day.csv", "time,power [kW]\n03/04/2026 10:00,30\n")], /day\.csv: .*--date-order dmy/],
  [[faulty, "--baseline", "2025-01-01..2025-01-07"], /outside the log, which runs from 1 Mar 2026/],
  [[faulty, "--period", "March"], /--period is "March"/],
  [[faulty, "--html", faulty], /would write over/],
])("bad input gets one line, and nothing on standard output (%#)", async ([log = "", ...flags], message) => {
  const { status, stdout, stderr } = await analyze(log, "--json", ...flags);
  expect([status, stdout, stderr.trimEnd().split("\n")]).toEqual([1, "", [expect.stringMatching(message)]]);
});

describe.skipIf(lacks("chromium"))("--html", () => {
  test("writes one page with charts, which fetches nothing and keeps names as text", async ({ onTestFinished }) => {
    const cwd = tempFolder();
    const { stdout } = await runHeadrace(["analyze", site, faulty, "--json", "--html"], { cwd });
    expect(JSON.parse(stdout).samples).toBe(12 * 96);
    const source = readFileSync(join(cwd, "mill-report.html"), "utf8");
    expect(source).not.toMatch(/<script|src=|href=|url\(|NaN|undefined|Infinity/);

    const browser = await launchBrowser();
    onTestFinished(() => browser.close());
    const page = await (await browser.newContext({ viewport: PHONE, bypassCSP: true })).newPage();
    await page.setContent(source);
    expect(await page.locator("h1").textContent()).toBe("Mill <b>& Co");
    expect(await page.getByRole("img", { name: "Output over time" }).locator("path.line").count()).toBe(3);
    await checkScreen(page, "log-report");
  });
});
