import { parseSite } from "@headrace/protocol";
import { expect, test } from "vitest";
import { summariseLog } from "./summarise";
import { summaryText } from "./text";

test("a site's name and a file's notes cannot steer the terminal", () => {
  const site = parseSite({
    version: 1,
    id: "mill",
    name: "Mill\u001b[2J",
    timezone: "UTC",
    scheme: "run-of-river",
    grossHead: 20,
    units: [
      { id: "g1", designFlow: 0.3, turbine: { type: "crossflow" }, generator: { type: "ac", ratedPower: 45_000 } },
    ],
  });
  const time = Date.parse("2026-03-01T10:00Z");
  const log = { from: time, to: time, readings: () => [{ time, values: { power: 30_000 } }] };

  const text = summaryText(summariseLog(site, log).summary, ["Left out: a\u001b[2Jb"]);
  expect(text).toMatch(/^Mill \[2J: 1 Mar 2026/);
  expect(text).toContain("Left out: a [2Jb");
  expect(text).not.toContain("\u001b");
});
