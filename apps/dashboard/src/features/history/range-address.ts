import { useSearchParams } from "next/navigation";
import { setParams } from "@/client";
import { LEAST_SPAN, MOST_SPAN, type Period, type Range, type Recorded, readRange } from "./range";

export const useRange = (recorded: Recorded, now: number): Range => readRange(useSearchParams(), recorded, now);

export function showPreset(range: string | null): void {
  setParams({ range, from: null, to: null }, { push: true });
}

/** Each change of period is a step in the browser's history, so Back undoes a zoom. */
export function showPeriod({ from, to }: Period): void {
  const half = Math.min(MOST_SPAN, Math.max(LEAST_SPAN, to - from)) / 2;
  const middle = (from + to) / 2;
  const spell = (time: number): string => `${new Date(time).toISOString().slice(0, -5)}Z`;
  setParams({ range: null, from: spell(middle - half), to: spell(middle + half) }, { push: true });
}
