import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Site } from "@headrace/protocol";
import { repoRoot } from "@headrace/test-rig";
import { expect } from "vitest";
import { loadSiteFile } from "../site-loading";

export function exampleSite(name: string): Site {
  return loadSiteFile(readFileSync(join(repoRoot, "examples", `${name}.yaml`))).site;
}

/** Expects a value to agree with a printed figure, to its last digit or within 1%. */
export function agrees(value: number | null | undefined, printed: string): void {
  const decimals = printed.split(".")[1]?.length ?? 0;
  const allowed = Math.max(0.5 * 10 ** -decimals, 0.01 * Math.abs(Number(printed)));
  expect(Math.abs((value ?? Number.NaN) - Number(printed)), `${value} against ${printed}`).toBeLessThanOrEqual(allowed);
}

/** Expects a paper's figure to be a mistake: the value agrees with the right one and is over 1% from the printed. */
export function corrects(value: number | null | undefined, right: string, printed: number): void {
  agrees(value, right);
  expect(Math.abs((value ?? Number.NaN) / printed - 1)).toBeGreaterThan(0.01);
}

/** The paths of every NaN and Infinity in a result, whether as a number or spelt out in a sentence. */
export function nonFinite(value: unknown, path = ""): string[] {
  if (typeof value === "number") return Number.isFinite(value) ? [] : [path];
  if (typeof value === "string") return /NaN|Infinity|∞|undefined|(^| )–( |$)/.test(value) ? [`${path}: ${value}`] : [];
  return Object.entries(value ?? {}).flatMap(([key, child]) => nonFinite(child, `${path}.${key}`));
}
