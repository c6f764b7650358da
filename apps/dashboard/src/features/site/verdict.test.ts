import { expect, test } from "vitest";
import { verdictOf } from "./verdict";

const NOW = Date.parse("2026-02-05T12:00:00Z");

const healthy = {
  timezone: "Africa/Lagos",
  status: "running",
  archivedAt: null,
  topAlert: null,
  baseline: { state: "ready", progress: 1, recentRatio: 0.995 },
  reading: { time: "2026-02-05T11:59:55Z", derived: { state: "running", output: 1200, expectedPower: 1500 } },
};
const drop = {
  kind: "efficiency-drop",
  severity: "warning",
  start: "2026-02-03T13:10:00Z",
  size: 0.09,
  cause: "nozzle-blocked",
  candidates: ["nozzle-blocked"],
  summary: "Output is 9% down.",
  advice: "Check the jet.",
};
const say = (changes, alerts = []) => verdictOf({ ...healthy, ...changes }, alerts, NOW).sentence;

test("a drop is told with its size, its start on the site's clock, its cause and what to do", () => {
  expect(verdictOf({ ...healthy, topAlert: drop }, [drop], NOW)).toEqual({
    sentence: "Running at 91% of normal since Tuesday 14:10. Likely a blocked nozzle.",
    detail: "Check the jet.",
  });
});

test("a cause that the sensors cannot tell is never guessed", () => {
  const unsure = { ...drop, cause: null, candidates: ["intake-blocked", "belt-slip"] };
  expect(say({ topAlert: unsure }, [unsure])).toMatch(/ Could be a blocked intake or a slipping belt\.$/);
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
