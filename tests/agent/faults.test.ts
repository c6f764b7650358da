import { lacks } from "@headrace/test-rig";
import { describe, expect, test } from "vitest";
import { runFaults } from "../../bench/src/agent/fault-run";

describe.skipIf(lacks("influxd", "mosquitto"))("through kills, dead links and wrong clocks", () => {
  test("every reading committed to the outbox is stored exactly once, at its true time", async () => {
    const outcome = await runFaults({
      seed: 1,
      broker: "mosquitto",
      agents: 1,
      faults: 8,
      readings: 400,
      longestMs: 700,
    });
    expect(Object.keys(outcome.faults)).toHaveLength(8);
    expect(outcome.committed).toBeGreaterThanOrEqual(400);
    expect(outcome).toMatchObject({ missing: 0, duplicated: 0, invented: 0, misplaced: 0 });
  }, 300_000);
});
