import { readFileSync } from "node:fs";

/** With `--quick` a benchmark runs for seconds, to show that it works. Its figures are then not for publishing. */
export const quick = process.argv.includes("--quick");

export type Target = { atMost: number } | { atLeast: number };

const spell = (value: number): string => value.toLocaleString("en", { maximumSignificantDigits: 3 });

/** Prints one measured figure, and whether it meets its target. */
export function figure(what: string, value: number, unit: string, target?: Target): void {
  let verdict = "";
  if (target) {
    const [met, bound] =
      "atMost" in target
        ? [value <= target.atMost, `≤ ${spell(target.atMost)}`]
        : [value >= target.atLeast, `≥ ${spell(target.atLeast)}`];
    verdict = ` (target ${bound}: ${met ? "met" : "MISSED"})`;
  }
  console.log(`- ${what}: ${`${spell(value)} ${unit}`.trim()}${verdict}`);
}

export function percentile(values: number[], share: number): number {
  const sorted = values.toSorted((a, b) => a - b);
  return sorted[Math.min(sorted.length - 1, Math.floor(share * sorted.length))] ?? Number.NaN;
}

/** A process's resident memory in MB, now or at its peak. Linux only. */
export function residentMB(pid: number, when: "now" | "peak" = "now"): number {
  const field = when === "now" ? /VmRSS:\s+(\d+)/ : /VmHWM:\s+(\d+)/;
  return (Number(field.exec(readFileSync(`/proc/${pid}/status`, "utf8"))?.[1]) * 1024) / 1e6;
}

/** The processor time that these processes have used, on all their threads. Linux only. */
export function cpuSeconds(...pids: number[]): number {
  const ticks = pids.flatMap((pid) =>
    readFileSync(`/proc/${pid}/stat`, "utf8").split(") ")[1]?.split(" ").slice(11, 13),
  );
  return ticks.reduce((sum, count) => sum + Number(count), 0) / 100;
}
