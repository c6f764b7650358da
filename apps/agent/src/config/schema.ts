import { ID_PATTERN, ownChannelsSchema } from "@headrace/protocol";
import { z } from "zod";
import { pumpSchema } from "../pump/pump-settings";
import { remoteSchema } from "./remote";
import { anyQuantity, brokerUrl, byteSize, duration } from "./values";

export const MOST_INSTRUMENTS = 64;

export const credentialsSchema = z.object({ version: z.literal(1), username: z.string(), password: z.string() });

const replaySchema = z.strictObject({
  file: z.string(),
  /** A multiple of the log's own pace. */
  speed: z.union([z.number().positive(), z.literal("max")], "must be a number above zero, or max").default(1),
  times: z.enum(["original", "now"]).default("original"),
  /** Gives the time zone, and the ratings from which a column's missing unit is settled. */
  siteFile: z.string().optional(),
  timezone: z.string().optional(),
  map: z.array(z.string()).optional(),
  dateOrder: z.enum(["dmy", "mdy", "ymd"]).optional(),
  decimal: z.enum(["point", "comma"]).optional(),
  encoding: z.string().optional(),
  sheet: z.string().optional(),
  start: z.string().optional(),
});
export type ReplaySettings = z.output<typeof replaySchema>;

const linkSchema = z.strictObject({
  metered: z.boolean().default(false),
  sendEvery: duration("1 s", "1 h").prefault("5 min"),
  /** Crossing one of these sends at once on a metered link. */
  trips: z
    .array(z.strictObject({ channel: z.string(), above: anyQuantity.optional(), below: anyQuantity.optional() }))
    .default([]),
  timeout: duration("100 ms").prefault("30 s"),
  longestRetry: duration("100 ms").optional(),
  drainJitter: duration().prefault("10 s"),
});

export const configSchema = z.strictObject({
  version: z.literal(1, "must be 1, with no quotes; a later version needs a later agent"),
  site: z.string().regex(ID_PATTERN, "must be the site's id, such as hill-2"),
  name: z.string().min(1).max(64).optional(),
  server: z.strictObject({
    url: brokerUrl,
    credentials: z.string().optional(),
    username: z.string().optional(),
    password: z.string().optional(),
    ca: z.string().optional(),
  }),
  data: z.string().default("agent-data"),
  sampleEvery: duration("10 ms", "1 h").prefault("10 s"),
  clock: z.enum(["auto", "system"]).default("auto"),
  outbox: z
    .strictObject({ cap: byteSize.prefault("256 MB"), commitEvery: duration("0 s", "1 h").prefault("10 s") })
    .prefault({}),
  link: linkSchema.prefault({}),
  /** The site's own channels, as its site file lists them. */
  channels: ownChannelsSchema.optional(),
  /** Each type of instrument checks its own settings. */
  instruments: z
    .array(z.looseObject({ name: z.string().min(1).max(64), type: z.string().default("modbus") }))
    .max(MOST_INSTRUMENTS)
    .nullish(),
  replay: replaySchema.optional(),
  pump: pumpSchema.optional(),
  remote: remoteSchema.prefault({}),
});

/** The agent's config as written, with quantities such as `10 s`. */
export type AgentConfigDocument = z.input<typeof configSchema>;
