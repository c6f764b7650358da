import { z } from "zod";
import type { FleetListChange, FleetPatch } from "./fleet-changes";
import { fleetListQuerySchema } from "./fleet-list";
import type { LiveReading } from "./readings";

/** Browser to server. `data` names one site or one page of the fleet list, or is empty for the whole fleet. */
export const liveRequestSchema = z.object({
  event: z.enum(["subscribe", "unsubscribe"]),
  data: z
    .object({
      site: z.string().max(64).optional(),
      list: fleetListQuerySchema.optional(),
      /** Comes back with each change of the list, so that those of an earlier subscription can be told apart. */
      tag: z.number().optional(),
    })
    .default({}),
});
export type LiveRequest = z.input<typeof liveRequestSchema>;

/** Server to browser. Fetch after `subscribed`, and nothing is missed. */
export type LiveMessage =
  | { type: "subscribed"; site: string | null }
  | { type: "refused"; site: string | null; message: string }
  /** To a site's subscribers: its newest reading, at once; from a fast device, about one a second. */
  | { type: "reading"; site: string; reading: LiveReading }
  /** To fleet and site subscribers: changes to rows of `GET /api/sites`. */
  | { type: "fleet"; sites: FleetPatch[] }
  /** To the subscriber of a page of `GET /api/fleet`: first all of it, and then what changes. */
  | ({ type: "list"; tag?: number } & FleetListChange)
  /** Something to fetch again: `site` and `alerts` to all who may see the site, the rest to its subscribers. */
  | { type: "changed"; site: string; what: LiveChange }
  | { type: "heartbeat"; time: string };

/** `site`: created, revised, regrouped or archived. `history`: stored readings or rollups were added or corrected. */
export type LiveChange = "site" | "history" | "alerts" | "logbook" | "devices" | "agent";
