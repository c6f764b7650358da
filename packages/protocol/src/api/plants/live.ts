import { z } from "zod";
import type { LiveReading } from "./readings";
import type { FleetSite } from "./sites";

/** Browser to server. `data` names one site, or is empty for the whole fleet. */
export const liveRequestSchema = z.object({
  event: z.enum(["subscribe", "unsubscribe"]),
  data: z.object({ site: z.string().max(64).optional() }).default({}),
});
export type LiveRequest = z.input<typeof liveRequestSchema>;

/** Only the fields that changed. */
export type FleetPatch = Pick<FleetSite, "id"> & Partial<FleetSite>;

/** Server to browser. Fetch after `subscribed`, and nothing is missed. */
export type LiveMessage =
  | { type: "subscribed"; site: string | null }
  | { type: "refused"; site: string | null; message: string }
  /** To a site's subscribers: its newest reading, at once; from a fast device, about one a second. */
  | { type: "reading"; site: string; reading: LiveReading }
  /** To fleet and site subscribers: changes to rows of `GET /api/sites`. */
  | { type: "fleet"; sites: FleetPatch[] }
  /** Something to fetch again: `site` and `alerts` to all who may see the site, the rest to its subscribers. */
  | { type: "changed"; site: string; what: LiveChange }
  | { type: "heartbeat"; time: string };

/** `site`: created, revised, regrouped or archived. `history`: stored readings or rollups were added or corrected. */
export type LiveChange = "site" | "history" | "alerts" | "logbook" | "devices" | "agent";
