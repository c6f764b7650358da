import { scryptSync } from "node:crypto";
import type { Settings } from "../runtime/settings";

/** By the name that an operator knows. Undefined if it is not set. */
type Values = Record<string, string | undefined>;

/** What one server compares with another's. A secret stands here only as a slow hash. */
export interface FleetSettings {
  /** Servers that differ in these would lose or delete data. */
  required: Values;
  /** Servers that differ in these answer the same request differently. */
  advised: Values;
}

export function fleetSettings({ options, env, adminToken, mqttUrl }: Settings, fleetId: string): FleetSettings {
  const hash = (secret = ""): string | undefined =>
    secret.trim() ? scryptSync(secret.trim(), fleetId, 16).toString("hex") : undefined;
  return {
    required: {
      "--broker": options.broker && mqttUrl.replace(/\/+$/, ""),
      "--retention-days": options.retentionDays?.toString(),
      HEADRACE_SECRET_KEY: hash(env.HEADRACE_SECRET_KEY),
    },
    advised: {
      "--public-url": options.publicUrl?.replace(/\/+$/, ""),
      "--tile-url": options.tileUrl,
      HEADRACE_ADMIN_TOKEN: hash(adminToken),
    },
  };
}

/** Another release may compare more settings, or fewer. */
export function differing(own: Values, other: Values): string[] {
  return Object.keys(own).filter((name) => name in other && own[name] !== other[name]);
}
