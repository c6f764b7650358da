// No zod here: the dashboard's site page loads this file.
import { msg } from "@headrace/languages";

/** The coarse states. Each activity belongs to one. */
export const PLANT_STATES = ["running", "transient", "stopped", "no-water", "unknown"] as const;
export type PlantState = (typeof PLANT_STATES)[number];

/** What a plant can be doing. The order is part of the stored format: add at the end only. */
export const ACTIVITY_TABLE = {
  unknown: { state: "unknown", label: msg("Not known") },
  generating: { state: "running", label: msg("Generating") },
  "at-limit": { state: "running", label: msg("At its power limit") },
  "held-by-charger": { state: "running", label: msg("Held back by the charger") },
  "held-by-demand": { state: "running", label: msg("Held back by low demand") },
  "changing-load": { state: "transient", label: msg("Changing load") },
  spinning: { state: "stopped", label: msg("Spinning off-line") },
  resting: { state: "stopped", label: msg("Resting") },
  drained: { state: "stopped", label: msg("Drained") },
  tripped: { state: "stopped", label: msg("Tripped") },
  "no-water": { state: "no-water", label: msg("Out of water") },
} as const satisfies Record<string, { state: PlantState; label: string }>;

export type Activity = keyof typeof ACTIVITY_TABLE;
export const ACTIVITIES = Object.keys(ACTIVITY_TABLE) as unknown as readonly [Activity, ...Activity[]];
