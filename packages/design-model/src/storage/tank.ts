import type { Site } from "@headrace/protocol";
import { circleArea, SECONDS_PER_HOUR, waterPower } from "../physics";

/** A tank with upright walls. Any two of area, height and volume give the third; what cannot be known is undefined. */
export interface Tank {
  area: number | undefined;
  height: number | undefined;
  volume: number | undefined;
}

export function resolveTank(tank: NonNullable<Site["tanks"]>["upper"]): Tank | undefined {
  if (!tank) return undefined;
  const statedArea = tank.area ?? (tank.diameter && circleArea(tank.diameter));
  const area = statedArea ?? (tank.volume && tank.height && tank.volume / tank.height);
  const height = tank.height ?? (tank.volume && area && tank.volume / area);
  return { area, height, volume: tank.volume ?? (area && height && area * height) };
}

/** ρgVH in Wh, before any loss. */
export function storedEnergy(volume: number, head: number): number {
  return waterPower(head, volume) / SECONDS_PER_HOUR;
}

/** Seconds to empty at steady flows, or null if the inflow keeps up. */
export function drainTime(volume: number, outflow: number, inflow = 0): number | null {
  return outflow > inflow ? volume / (outflow - inflow) : null;
}
