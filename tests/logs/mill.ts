import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { tempFolder } from "@headrace/test-rig";

export const MILL = `version: 1
id: mill
name: Mill <b>& Co
timezone: Africa/Lagos
scheme: run-of-river
grossHead: 20 m
units:
  - id: g1
    designFlow: 300 L/s
    turbine: { type: crossflow }
    generator: { type: ac, ratedPower: 45 kW, ratedVoltage: 400 V }
`;

/** A log by the quarter hour from midnight on 1 March 2026 in Lagos, at 240 L/s and each day's kW ± 0.1. */
export function millLog(dailyPowers: number[]): string {
  const rows = Array.from({ length: dailyPowers.length * 96 }, (_, row) => {
    const time = new Date(Date.UTC(2026, 2, 1, 0, 15 * row)).toISOString().slice(0, 16);
    const power = (dailyPowers[Math.floor(row / 96)] ?? 0) + 0.1 * Math.sin(row * 2.4);
    return `${time},${power.toFixed(3)},${(240 + Math.sin(row * 1.7)).toFixed(2)}`;
  });
  return `time,power [kW],flow [L/s]\n${rows.join("\n")}\n`;
}

export const days = (count: number, power: number): number[] => Array(count).fill(power);

export function saved(name: string, content: string | Uint8Array): string {
  const path = join(tempFolder(), name);
  writeFileSync(path, content);
  return path;
}
