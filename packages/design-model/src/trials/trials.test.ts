import { readTable } from "@headrace/logfiles/table";
import { InputError } from "@headrace/protocol";
import fc from "fast-check";
import { expect, test } from "vitest";
import { nonFinite } from "../reference-plants/examples";
import { analyseTrials } from "./trials";

const trialsOf = async (csv, options = {}) => analyseTrials(await readTable(csv), { name: "runs.csv", ...options });

const BENCH = `Run,Nozzle,Runner [mm],Level before [cm],Level after [cm],Time [s],rpm,Torque [Nm]
1,cone,250,100,80,20,300,10
2,cone,300,100,80,20,300,12
3,flat,250,100,80,20,300,6
4,flat,300,100,80,20,300,10`;
const RIG = ["tankArea=1 m2", "grossHead=8 m", "penstockLength=7 m", "penstockDiameter=76.2 mm", "hazenWilliamsC=140"];

test("levels and times give flow, losses, shaft power and efficiency", async () => {
  const [{ values }] = (await trialsOf(BENCH, { set: RIG })).runs;
  // By hand: 10 L/s at 2.193 m/s loses 6.87·7/0.04983·(2.193/140)^1.85 = 0.4417 m.
  expect(values.flow).toBeCloseTo(0.01);
  expect(values.headLoss).toBeCloseTo(0.4417, 3);
  expect(values.shaftPower).toBeCloseTo(314.16);
  expect(values.turbineEfficiency).toBeCloseTo(314.16 / (98.1 * 7.5583), 3);
});

test("factors may be words, and the best pairing is named", async () => {
  const { best, anova } = await trialsOf(BENCH, { set: RIG });
  expect(best).toMatchObject({ by: "shaftPower", settings: { Nozzle: "cone", Runner: 300 }, lines: [3] });
  // In N·m the sums of squares are 9, 9 and 1.
  expect(anova[0].effects.map(({ f }) => f)).toEqual([expect.closeTo(9), expect.closeTo(9)]);
  expect(anova.find(({ response }) => response === "flow").effects[0]).toMatchObject({ f: null, significant: false });
});

test("a row of means is no run, and a level is the same whatever its case", async () => {
  const { runs, factors, warnings } = await trialsOf(
    `${BENCH.replace("2,cone", "2,Cone.")}\n,Mean,275,100,80,20,300,9.5`,
  );
  expect(runs).toHaveLength(4);
  expect(factors[0].levels.map(({ level }) => level)).toEqual(["cone", "flat"]);
  expect(warnings).toContain("runs.csv:6 is a summary or a note, not a run; it is left out.");
});

test("an impossible run is named and not ranked", async () => {
  const { findings, best } = await trialsOf(BENCH.replace("300,6", "300,6000"), { set: RIG });
  expect(findings[0]).toMatchObject({ code: "power-exceeds-water", lines: [4] });
  expect(best.lines).toEqual([3]);
});

test("a bad cell is left out by its line, and the gap stops only that analysis of variance", async () => {
  const { warnings, anova } = await trialsOf(BENCH.replace("300,6", "300,-6"), { set: RIG });
  expect(warnings.join("\n")).toMatch(/runs.csv:4 torque is "-6".*\n.*No analysis of variance for shaftPower/);
  expect(anova.map(({ response }) => response)).toContain("rpm");
});

test.each([
  [BENCH.replace("[Nm]", "[kg]"), {}, /"Torque \[kg\]" is in "kg".*use one of Nm/],
  [BENCH, { set: ["tank=1"] }, /--set tank=1: name one of/],
  [BENCH, { factors: ["colour"] }, /has no "colour"; use one of Run, Nozzle/],
  [BENCH, { fits: ["rpm"] }, /as Y:X/],
  ["a,b\n1,2\n3,4", {}, /has no result to compare/],
])("what cannot be read says the mend (%#)", async (csv, options, message) => {
  await expect(trialsOf(csv, options)).rejects.toThrow(message);
});

test("a damaged file gives finite results or a clear error", async () => {
  const scraps = fc.constantFrom("", ",", "\n", "0", "-", "1e308", "1e-320", "NaN", '"', "[", "__proto__", "\0");
  const damage = fc.array(fc.tuple(fc.nat(BENCH.length), fc.nat(6), scraps), { maxLength: 5 });
  const property = fc.asyncProperty(damage, async (edits) => {
    const csv = edits.reduce((text, [at, cut, scrap]) => text.slice(0, at) + scrap + text.slice(at + cut), BENCH);
    const result = await trialsOf(csv, { set: RIG }).catch((error) => error);
    if (result instanceof Error) expect(result).toBeInstanceOf(InputError);
    else expect(nonFinite(result).filter((path) => !path.includes(": "))).toEqual([]);
  });
  await fc.assert(property, { seed: 1, numRuns: 300 });
});
