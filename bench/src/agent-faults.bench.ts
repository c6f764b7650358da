// Kills, cuts and clock jumps while readings flow. `--seed=N` gives another order. A full run takes several minutes.
import { type FaultPlan, runFaults } from "./agent/fault-run";
import { figure, quick } from "./figures";

const seed = Number(process.argv.find((word) => word.startsWith("--seed="))?.slice("--seed=".length) ?? 1);
const plans: FaultPlan[] = quick
  ? [{ seed, broker: "embedded", agents: 1, faults: 7, readings: 500, longestMs: 500 }]
  : [
      { seed, broker: "mosquitto", agents: 6, faults: 100, readings: 100_000, longestMs: 1500 },
      { seed, broker: "embedded", agents: 4, faults: 28, readings: 10_000, longestMs: 1500 },
    ];

for (const plan of plans) {
  const { faults, committed, missing, duplicated, invented, misplaced, worstTimeErrorMs } = await runFaults(plan);
  const kinds = Object.entries(faults).map(([kind, count]) => `${count} ${kind}`);
  const total = Object.values(faults).reduce((sum, count) => sum + count);
  console.log(`Broker: ${plan.broker}; seed ${seed}; ${kinds.sort().join(", ")}.`);
  figure("Faults", total, "", { atLeast: plan.faults });
  figure("Readings committed to an outbox", committed, "", { atLeast: plan.readings });
  figure("Of those, not stored", missing, "", { atMost: 0 });
  figure("Stored twice", duplicated, "", { atMost: 0 });
  figure("Stored but never committed", invented, "", { atMost: 0 });
  figure("Stored at a wrong time", misplaced, "", { atMost: 0 });
  figure("Worst error of a stored time", worstTimeErrorMs / 1000, "s");
  if (missing + duplicated + invented + misplaced > 0) process.exitCode = 1;
}
