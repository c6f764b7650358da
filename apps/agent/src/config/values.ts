import { CHANNEL_NAMES, CHANNELS, type Dimension, parseChannelKey, parseQuantity, quantity } from "@headrace/protocol";
import { z } from "zod";
import type { Place } from "./settings-file";

/** A span such as `10 s` or `5 min`, in milliseconds. */
export function duration(shortest = "0 s", longest = "24 h"): z.ZodType<number, string | number> {
  const seconds = (text: string): number => quantity("duration").parse(text);
  return quantity("duration")
    .refine((value) => value >= seconds(shortest) && value <= seconds(longest), `must be ${shortest} to ${longest}`)
    .transform((value) => Math.round(value * 1000));
}

export const brokerUrl = z.string().refine((text) => {
  const url = URL.parse(text);
  return url !== null && /^(mqtt|ws)s?:$/.test(url.protocol) && url.hostname !== "" && url.password === "";
}, "must be an mqtt://, mqtts://, ws:// or wss:// address, with no password in it");

/** A size such as `256 MB`, in bytes. */
export const byteSize = z
  .string("must be a size such as 256 MB")
  .regex(/^\d+(\.\d+)?\s*[MG]B$/i, "must be a size such as 256 MB")
  .transform((text) => Number.parseFloat(text) * (/GB$/i.test(text) ? 1e9 : 1e6))
  .refine((bytes) => bytes >= 1e6, "must be at least 1 MB");

/** A quantity whose dimension depends on a channel, and which `readQuantity` then reads. */
export const anyQuantity = z.union([z.number(), z.string()]);

export function readQuantity(input: string | number, dimension: Dimension, place: Place): number {
  const parsed = parseQuantity(input, dimension);
  if ("problem" in parsed) throw place.fault(parsed.problem);
  return parsed.value;
}

export function dimensionOf(key: string, place: Place): Dimension {
  const channel = parseChannelKey(key)?.channel;
  if (!channel) throw place.fault(`is not a channel; use ${CHANNEL_NAMES.join(", ")}, or a unit's, such as g2.power`);
  return CHANNELS[channel].dimension;
}
