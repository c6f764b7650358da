import { z } from "zod";

// These travel as JSON. Unknown fields are ignored, so a later release may add some.

/** The longest JSON message that is parsed. */
export const LONGEST_MESSAGE = 32 * 1024;

/** While someone watches a site the server grants this many seconds of live readings, and renews them in time. */
export const WATCH_LEASE_SECONDS = 90;

/** Seconds from now for which a metered agent should send live readings; 0 ends them. A lease cannot be left on. */
const watchFor = z.number().min(0).max(3600);
const count = z.number().nonnegative();
/** Epoch milliseconds, up to the year 6429. */
const time = z
  .number()
  .min(0)
  .max(2 ** 47);

/** The server's answer to a batch. An empty batch is how an agent asks for the time, and is answered at once. */
export const ackSchema = z.object({
  id: z.int().nonnegative(),
  /** The server's clock as it answers, in epoch milliseconds. */
  time: z
    .number()
    .min(0)
    .max(2 ** 47),
  /** `stored`: the agent deletes the readings. `retry`: it sends them again later. `refused`: it sets them aside. */
  outcome: z.enum(["stored", "retry", "refused"]),
  reason: z.string().optional(),
  /** How many readings of a stored batch the server set aside as bad. */
  setAside: count.optional(),
  watchFor: watchFor.optional(),
});
export type Ack = z.infer<typeof ackSchema>;

export const agentStatusSchema = z.object({ watchFor });
/** What the server tells a site's agents unasked, on the `status` topic. */

const text = z.string().max(300);

/** What an agent says of itself. Times are epoch milliseconds, and sizes bytes. */
export const agentHealthSchema = z.object({
  /** Tells apart the agents of one site. */
  name: z.string().min(1).max(64),
  version: z.string().max(40),
  uptimeSeconds: count,
  metered: z.boolean(),
  /** The longest that a reading waits before it is sent, while the link is up. */
  sendEverySeconds: count,
  backlog: z.object({ readings: count, oldest: time.nullable() }),
  clock: z.object({
    /** What the time of readings rests on. While `unknown` they are held back. */
    source: z.enum(["server", "system", "unknown"]),
    /** The device's own clock less the true time; null until that is known. */
    errorSeconds: z.number().nullable(),
  }),
  disk: z.object({ outboxBytes: count, capBytes: count, freeBytes: count.nullable(), full: z.boolean() }),
  /** Readings that never reached the server, since the outbox was made. */
  lost: z.object({ thinned: count, dropped: count, refused: count }),
  /** Values that are missing now, and why. */
  sensorErrors: z.array(z.object({ instrument: text, channel: text.nullable(), reason: text })).max(50),
  /** The last few things that a person should know of, such as an outbox set aside. */
  notices: z.array(z.object({ time, message: text })).max(10),
  /** Bytes on the link in this calendar month (UTC), with an estimate of TLS and TCP/IP overhead. */
  link: z.object({ month: z.string().max(7), bytes: count }),
  pump: z.object({ running: z.boolean(), reason: text }).optional(),
});
export type AgentHealth = z.infer<typeof agentHealthSchema>;

/** Parses a JSON message; undefined if it is too long, not JSON, or not what the schema describes. */
export function parseMessage<T>(schema: z.ZodType<T>, payload: Uint8Array): T | undefined {
  if (payload.length > LONGEST_MESSAGE) return undefined;
  try {
    return schema.safeParse(JSON.parse(new TextDecoder().decode(payload))).data;
  } catch {
    return undefined;
  }
}
