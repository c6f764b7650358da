import { readTable } from "@headrace/logfiles/table";
import { describe, expect, test } from "vitest";
import { jetVelocity, nozzleFlow, rimSpeed, wheelSpeed } from "../machines/impulse";
import { powerSpecificSpeed } from "../machines/reaction";
import { bucketCount } from "../machines/turbines/pelton";
import { designReport } from "../report/report";
import { analyseTrials } from "../trials";
import { moodyFactor } from "../water/friction";
import { agrees, corrects, exampleSite } from "./examples";

const site = exampleSite("zaria");
const report = designReport(site);
const found = (code, findings = report.findings) => findings.find((finding) => finding.code === code);
const trialsOf = async (csv, options = {}) => analyseTrials(await readTable(csv), { name: "runs.csv", ...options });

describe("Zaria (Muhammad et al., 2020)", () => {
  test("the pipe loses 0.0014 m, a quarter of what is printed", () => {
    const [pipe] = report.penstock.segments;
    agrees(pipe.velocity, "0.264");
    agrees(pipe.reynolds, "7738");
    agrees(moodyFactor(7738, 0.03 / 34), "0.0345");
    corrects(report.headLoss, "0.0014", 0.0058);
    expect(0.0058 / report.headLoss).toBeCloseTo(4, 1);
  });

  test("the wheel turns at 859 rpm, and at the printed 3008 only if it were as small as the jet", () => {
    agrees(jetVelocity(0.444, 0.98), "2.89");
    const rim = rimSpeed(0.444, 0.43);
    corrects(wheelSpeed(rim, 0.028), "859", 3008);
    agrees(wheelSpeed(rim, 0.008), "3008");
    const tested = { ...site.units[0], tests: [{ netHead: 0.444, rpm: 3008 }] };
    expect(found("speed-impossible", designReport({ ...site, units: [tested] }).findings)).toBeDefined();
  });

  test("specific speed is N·√P/H^1.25 in rpm, kW and m", () => {
    expect(powerSpecificSpeed(1000, 16, 4000)).toBeCloseTo(62.5);
  });

  test("88% at one watt is found incredible", () => {
    const { numbers } = found("efficiency-incredible");
    agrees(numbers.hydraulicPower, "1.04");
    agrees(numbers.power, "0.915");
    agrees(numbers.efficiency * 100, "88");
  });

  test("the current as printed, 0.344 mA, is found to be a unit slip", () => {
    const tested = { ...site.units[0], tests: [{ netHead: 0.444, voltage: 2.66, current: 0.344e-3 }] };
    expect(found("unit-slip", designReport({ ...site, units: [tested] }).findings).message).toContain("times larger");
  });

  test("the wheel is found too small for its jet and short of buckets", () => {
    const [size, buckets] = report.findings.filter(({ code }) => code === "wheel-proportions");
    agrees(size.numbers.wheelToJet, "3.5");
    corrects(bucketCount(0.028, 0.008), "16.75", 15.5);
    expect(buckets.numbers).toEqual({ buckets: 4, needed: 17 });
  });

  test("the buckets that the model draws have the paper's good proportions of width, length and depth", () => {
    const jets = Object.fromEntries(report.units[0].runner.dimensions.map(({ name, value }) => [name, value / 0.008]));
    for (const [part, least, most] of [
      ["width", 3, 4],
      ["height", 2, 3],
      ["depth", 0.8, 1.2],
    ]) {
      expect(jets[`Bucket ${part}`]).toBeGreaterThan(least);
      expect(jets[`Bucket ${part}`]).toBeLessThan(most);
    }
  });

  test("the jet is found unable to pass the stated flow", () => {
    corrects(nozzleFlow(0.008, 0.444, 0.98) * 1000, "0.145", 0.24);
    expect(found("nozzle-too-small").severity).toBe("error");
  });

  // The runs behind the paper's lines are not to hand, so these runs are laid about each line, with a scatter that
  // least squares must cancel exactly.
  test.each([
    ["voltage [V]", "head [cm]", 0.09, -0.083, [6, 12, 18, 24]],
    ["current [A]", "head [cm]", 0.011, 0.016, [6, 12, 18, 24]],
    ["voltage [V]", "flow [L/s]", 12.51, -0.26, [0.08, 0.12, 0.16, 0.2]],
    ["current [A]", "flow [L/s]", 1.555, -0.019, [0.08, 0.12, 0.16, 0.2]],
    ["head [cm]", "flow [L/s]", 169.8, -10.34, [0.08, 0.12, 0.16, 0.2]],
  ])("a line of %s on %s comes back in the file's own units", async (y, x, slope, intercept, xs) => {
    const rows = xs.map(
      (value, index) => `${value},${(slope * value + intercept + [1, -1, -1, 1][index] / 100).toFixed(6)}`,
    );
    const { fits } = await trialsOf([`${x},${y}`, ...rows].join("\n"), {
      fits: [`${y.split(" ")[0]}:${x.split(" ")[0]}`],
    });
    expect(fits[0].slope).toBeCloseTo(slope, 5);
    expect(fits[0].intercept).toBeCloseTo(intercept, 5);
  });

  test("of the four tap openings the narrowest gives most", async () => {
    const trials = await trialsOf(
      "tap [mm],voltage [V],current [mA]\n8.5,1.9,256\n17,1.6,230\n25.5,1.2,208\n34,0.7,160",
    );
    expect(trials.best).toMatchObject({ by: "power", settings: { tap: 8.5 } });
    expect(trials.best.value).toBeCloseTo(0.4864);
    // By hand: Σ(x − x̄)(y − ȳ) = −17, Σ(x − x̄)² = 361.25.
    expect(trials.fits.find(({ y, x }) => y === "voltage" && x === "tap").slope).toBeCloseTo(-17 / 361.25, 6);
  });
});
