import { useEffect, useReducer } from "react";

/** A Date header is cut to the second and delayed by the link, so a smaller difference says nothing about the clock. */
const CLOCK_TOLERANCE_MS = 15_000;

let offset = 0;

/** A phone's clock may be hours out, which would make live data look stale or stale data look live. */
export function noteServerTime(date: string | null): void {
  const difference = Date.parse(date ?? "") - Date.now();
  if (Number.isFinite(difference)) offset = Math.abs(difference) > CLOCK_TOLERANCE_MS ? difference : 0;
}

/** The present by the server's clock, in epoch milliseconds. */
export const serverNow = (): number => Date.now() + offset;

/** As `serverNow`, and renders again at this interval so that ages keep counting. */
export function useNow(every = 10_000): number {
  const [, tick] = useReducer((count: number) => count + 1, 0);
  useEffect(() => {
    const timer = setInterval(tick, every);
    return () => clearInterval(timer);
  }, [every]);
  return serverNow();
}
