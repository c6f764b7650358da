import { expect, test } from "vitest";
import { verdictOf } from "./verdict";

const NOW = Date.parse("2026-02-05T12:00:00Z");

const healthy = {
  timezone: "Africa/Lagos",
  status: "running",
  archivedAt: null,
  topAlert: null,
  dropSize: null,
  baseline: { state: "ready", progress: 1, recentRatio: 0.995 },
  reading: { time: "2026-02-05T11:59:55Z", derived: { state: "running", output: 1200, expectedPower: 1500 } },
};
const drop = {
  kind: "efficiency-drop",
  severity: "warning",
  start: "2026-02-03T13:10:00Z",
  size: 0.09,
  unit: null,
  cause: "nozzle-blocked",
  candidates: ["nozzle-blocked"],
  summary: "Output is 9% down.",
  advice: "Check the jet.",
};
const making = (output, more) => ({
  ...healthy.reading,
  derived: { state: "running", output, baselinePower: 1500, ...more },
});
const dropped = { dropSize: 0.09, reading: making(1340) };
const say = (changes, alerts = []) => verdictOf({ ...healthy, ...changes }, alerts, NOW).sentence;

test("a drop is told with its size, its start on the site's clock, its cause and what to do", () => {
  expect(verdictOf({ ...healthy, ...dropped, topAlert: drop }, [drop], NOW)).toEqual({
    sentence: "Running at 91% of normal since Tuesday 14:10. Likely a blocked nozzle.",
    detail: "Check the jet.",
  });
});

test("a cause that the sensors cannot tell is never guessed", () => {
  const unsure = { ...drop, cause: null, candidates: ["intake-blocked", "belt-slip"] };
  expect(say({ ...dropped, topAlert: unsure }, [unsure])).toMatch(
    / It could be a blocked intake or a slipping belt\.$/,
  );
});

test("a healthy plant below its drawings is normal, but is not called so before normal is known", () => {
  expect(say({})).toBe("Running normally, making 1.20 kW.");
  expect(say({ baseline: { state: "learning", progress: 0.4 } })).toBe(
    "Making 1.20 kW, 80% of what its design expects.",
  );
});

test("a sudden fall is not called normal while its alert is still to come", () => {
  const reading = { ...healthy.reading, derived: { state: "running", output: 1200, baselinePower: 1500 } };
  expect(say({ reading })).toBe("Making 1.20 kW, 80% of normal.");
});

test("an old reading is told in the past tense", () => {
  const reading = { ...healthy.reading, time: "2026-02-05T09:00:00Z" };
  expect(say({ reading })).toBe("Last read 3 h ago. It was making 1.20 kW.");
  expect(say({ reading, status: "offline", topAlert: drop }, [drop])).toBe(
    "No data since 10:00. It was making 1.20 kW.",
  );
});

test("a reading that plainly differs from its alert gives the sentence its figure", () => {
  expect(say({ ...dropped, reading: making(900), topAlert: drop }, [drop])).toMatch(/^Running at 60% of normal now, /);
});

test("a cause is named as the turbine has it", () => {
  const kaplan = { ...drop, facts: { summary: {}, advice: [{ code: "check-cause", inlet: "vanes" }] } };
  expect(say({ ...dropped, topAlert: kaplan }, [kaplan])).toMatch(/ Likely blocked guide vanes\.$/);
});

test("a plant that is held back, rests or has tripped is told apart", () => {
  expect(say({ reading: making(1500, { activity: "at-limit" }) })).toBe("Running at its power limit, making 1.50 kW.");
  expect(say({ reading: making(200, { activity: "held-by-charger" }) })).toMatch(/^Held back by the charger/);
  expect(say({ reading: making(0, { state: "stopped", activity: "resting" }) })).toMatch(/^Resting/);
  expect(say({ reading: making(0, { state: "stopped", activity: "tripped" }) })).toMatch(/is not routine/);
});
