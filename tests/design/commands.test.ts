import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { lacks, repoRoot, runHeadrace, sharedPath, tempFolder } from "@headrace/test-rig";
import { describe, expect, test } from "vitest";

const example = (name: string) => join(repoRoot, "examples", `${name}.yaml`);
const PROPOSAL = ["design", "--head", "30 m", "--flow", "20 L/s", "--length", "150 m"];

async function json(args: string[], cwd?: string) {
  const { status, stdout, stderr } = await runHeadrace([...args, "--json"], { cwd });
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout);
}

describe("headrace design", () => {
  test("prints the answer, the findings and the assumptions, and exits with 0 whatever it finds", async () => {
    const { status, stdout } = await runHeadrace(["design", example("ikere-gorge")]);
    expect(status).toBe(0);
    expect(stdout).toMatch(/^Ikere Gorge dam.*Makes 7\.\d+ MW.*ERROR penstock-overstressed.*Remedy:.*Assumptions/s);
  });

  test("prints a report for every example", async () => {
    for (const name of ["calabar", "ilorin", "makurdi", "village-pelton", "zaria"]) {
      const { stdout, stderr } = await runHeadrace(["design", example(name)]);
      expect(stdout, stderr).toMatch(/Where the power goes.*Money.*Assumptions/s);
    }
  });

  test("--json gives SI figures and coded findings", async () => {
    const report = await json(["design", example("ikere-gorge")]);
    expect(report.headLoss).toBeCloseTo(1.04, 2);
    expect(report.netHead).toBeCloseTo(28.96, 2);
    expect(report.hydraulicPower).toBeCloseTo(9810 * 31.8 * report.netHead);
    expect(report.electricalPower).toBeLessThan(8.13e6);
    expect(report.findings[0]).toMatchObject({ code: "penstock-overstressed", severity: "error" });
  });

  test("proposes a plant whose file gives the same report, and never writes over a file unasked", async () => {
    const cwd = tempFolder();
    const proposed = await json(PROPOSAL, cwd);
    expect(proposed).toMatchObject({ siteFile: "new-site.yaml", findings: [] });
    expect((await json(["design", "new-site.yaml"], cwd)).electricalPower).toBe(proposed.electricalPower);

    writeFileSync(join(cwd, "new-site.yaml"), "mine");
    expect((await json(PROPOSAL, cwd)).siteFile).toBe("new-site-2.yaml");
    expect((await runHeadrace([...PROPOSAL, "--out", "new-site.yaml"], { cwd })).stderr).toContain("exists already");
    expect(readFileSync(join(cwd, "new-site.yaml"), "utf8")).toBe("mine");
  });

  test("with a load and sun hours, says plainly that batteries would do better", async () => {
    const { stdout } = await runHeadrace(["design", "--head", "10", "--load", "25 kW", "--sun-hours", "6"], {
      cwd: tempFolder(),
    });
    expect(stdout).toMatch(/pumped-storage.*Batteries alone would do better.*Unmet load +0 Wh/s);
  });

  test.each([
    [["design"], "Give a site file"],
    [["design", "absent.yaml"], "absent.yaml: there is no such file"],
    [["design", "--head", "30", "m", "--flow", "2"], "quote values that hold a space"],
    [["design", "--head", "30 kg", "--flow", "2"], '--head is "30 kg"'],
    [[...PROPOSAL, "--timezone", "Lagos"], "must be a time zone name"],
    [["flow", "--bucket", "20 L"], "also needs --time"],
  ])("refuses %j in one line, and writes nothing", async (args, message) => {
    const cwd = tempFolder();
    const { status, stdout, stderr } = await runHeadrace(args, { cwd });
    expect([status, stdout, readdirSync(cwd)]).toEqual([1, "", []]);
    expect(stderr.trimEnd().split("\n")).toEqual([expect.stringContaining(message)]);
  });
});

test("headrace flow times a bucket", async () => {
  expect((await runHeadrace(["flow", "--bucket", "20 L", "--time", "4 s"])).stdout).toBe("5 L/s\n");
});

describe.skipIf(lacks("shared"))("on real data", () => {
  test("a river's record sets the design flow", async () => {
    const river = sharedPath("data", "wildcat-creek-daily-flow.rdb");
    const report = await json(["design", "--head", "10 m", "--river", river], tempFolder());
    expect(report.riverRecord.curve[50].flow / 0.3048 ** 3).toBeCloseTo(382);
    expect(report.designFlow).toBeGreaterThan(report.riverRecord.curve[90].flow);
    expect(report.capacityFactor).toBeGreaterThan(0.3);
  });

  test("headrace trials finds that Makurdi's penstock matters and its runner does not", async () => {
    const { stdout } = await runHeadrace(["trials", sharedPath("data", "makurdi-runs.csv")]);
    expect(stdout).toMatch(/flow +penstockDiameter +4, 16 +571.12 +3.007 +<0.001 +yes/);
    expect(stdout).toMatch(/flow +runnerDiameter +4, 16 +0.3095\d +3.007 +0.867 +no/);
  });
});
