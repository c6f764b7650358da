import { z } from "zod";
import type { LiveReading } from "./readings";
import type { FleetSite } from "./sites";

export const LIVE_PATH = "/api/live";

/** The server sends something at least this often, so a link that is silent for longer is dead. */
export const LIVE_HEARTBEAT_MS = 25_000;

/** The close code for a session that has ended: sign in again, instead of reconnecting. */
export const LIVE_CLOSE_SIGNED_OUT = 4401;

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
  /** To every browser that may see the site: something to fetch again. */
  | { type: "changed"; site: string; what: LiveChange }
  | { type: "heartbeat"; time: string };

/** `site`: created, revised, regrouped or archived. `history`: stored readings or rollups were added or corrected. */
export type LiveChange = "site" | "history" | "alerts" | "logbook" | "devices" | "agent";
