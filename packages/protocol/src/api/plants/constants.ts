// Apart from the schemas, so that a page can use these without loading zod.

/** Worst first. `waiting` is a site that has never sent a reading. A `connected` one does not say whether it runs. */
export const SITE_STATUSES = [
  "critical",
  "offline",
  "warning",
  "stopped",
  "waiting",
  "connected",
  "running",
  "archived",
] as const;
export type SiteStatus = (typeof SITE_STATUSES)[number];

export const FLEET_FILTERS = ["all", "attention", "running", "stopped", "silent", "archived"] as const;
export type FleetFilter = (typeof FLEET_FILTERS)[number];

export const FLEET_ORDERS = ["trouble", "name", "output", "energy", "shortfall"] as const;
export type FleetOrder = (typeof FLEET_ORDERS)[number];

/** Of a search's words, and of a group's name. Both must fit in one message of the live link. */
export const LONGEST_FLEET_SEARCH = 100;

export const SPARKLINE_HOURS = 24;

/** Series that can be charted besides the channels. `power` and `flow` are derived where they are not measured. */
export const DERIVED_SERIES = ["output", "expectedPower", "baselinePower", "efficiency", "netHead"] as const;

export const MAX_SERIES_POINTS = 4000;

export const LIVE_PATH = "/api/live";

/** The server sends something at least this often, so a link that is silent for longer is dead. */
export const LIVE_HEARTBEAT_MS = 25_000;

/** The close code for a session that has ended: sign in again, instead of reconnecting. */
export const LIVE_CLOSE_SIGNED_OUT = 4401;

/** These stand in place of a device's username, for messages whose device the server cannot know. */
export const SHARED_SENDERS = { api: "Sent with an API token", broker: "Sent through the outside broker" } as const;
