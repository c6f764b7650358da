import { expect, test } from "vitest";
import { layOut } from "./layout";
import { outlineOf } from "./outline";
import { suspectsOf } from "./suspects";
import { tankOutlook } from "./tank-outlook";

const unit = (id) => ({ id, turbine: { type: "pelton" }, generator: { type: "dc", ratedPower: "0.5 kW" } });
const rig = {
  scheme: "closed-loop",
  grossHead: "8.4 m",
  tanks: { upper: { volume: "2000 L", height: "160 cm" } },
  units: [unit("g1")],
};
const reading = (values, derived = {}) => ({
  time: new Date(1_800_000).toISOString(),
  values,
  derived: { state: "running", ...derived },
});
const everyTenSeconds = (levelAt) => Array.from({ length: 181 }, (_, step) => [step * 10_000, levelAt(step * 10)]);

test("the drawing has the parts that the file names or a sensor reports on", () => {
  expect(outlineOf(rig, ["pvPower"])).toMatchObject({ source: "tank", hasPump: true, consumers: ["load", "solar"] });
  const river = outlineOf({ ...rig, scheme: "run-of-river" }, ["g1.ballastPower"]);
  expect(river).toMatchObject({ source: "river", hasRack: true, hasPump: false, consumers: ["load", "ballast"] });
});

test("with its pump off, 1,000 L drained at 2 L/s lasts 8 minutes", () => {
  const now = reading({ upperLevel: 0.8, pumpPower: 0 }, { flow: 0.002 });
  expect(tankOutlook(outlineOf(rig, []), now, [])).toBe("empty in about 8 min");
});

test("where inflow is unknown, the level's own trend gives the time", () => {
  const outline = outlineOf({ ...rig, scheme: "run-of-river" }, []);
  const now = reading({ upperLevel: 1 }, { flow: 0.002 });
  expect(
    tankOutlook(
      outline,
      now,
      everyTenSeconds((seconds) => 1.3 - seconds / 6000),
    ),
  ).toBe("empty in about 1 h 40 min");
  expect(
    tankOutlook(
      outline,
      now,
      everyTenSeconds((seconds) => 0.7 + seconds / 6000),
    ),
  ).toBe("full in about 1 h");
  const ripple = everyTenSeconds((seconds) => 1 + 0.01 * Math.sin(seconds ** 2));
  expect(tankOutlook(outline, now, ripple)).toBeUndefined();
});

test.each([360, 1100])("at %d px the suspect is marked on its own unit, and candidates with a question", (width) => {
  const outline = outlineOf({ ...rig, units: [unit("g1"), unit("g2")] }, []);
  const layout = layOut(outline, width);
  const alert = { kind: "efficiency-drop", severity: "warning", unit: "g2", channel: null };
  const marks = suspectsOf([{ ...alert, cause: null, candidates: ["machine-loss", "belt-slip"] }], outline, layout);
  expect(marks.map(({ word }) => word)).toEqual(["Machine?", "Belt?"]);
  expect(marks[0].at).toEqual(layout.turbines[1]);
});
