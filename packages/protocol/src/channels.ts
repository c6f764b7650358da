import { msg } from "@headrace/languages";
import type { Dimension } from "./units";

export interface ChannelInfo {
  label: string;
  dimension: Dimension;
  /** The unit on the wire and in the stores. */
  unit: string;
  /** Whether a generating unit may have its own, written `g2.power`. */
  perUnit: boolean;
}

export const CHANNELS = {
  rpm: { label: msg("Turbine speed"), dimension: "speed", unit: "rpm", perUnit: true },
  generatorRpm: { label: msg("Generator speed"), dimension: "speed", unit: "rpm", perUnit: true },
  voltage: { label: msg("Voltage"), dimension: "voltage", unit: "V", perUnit: true },
  current: { label: msg("Current"), dimension: "current", unit: "A", perUnit: true },
  power: { label: msg("Delivered power"), dimension: "power", unit: "W", perUnit: true },
  ballastPower: { label: msg("Ballast power"), dimension: "power", unit: "W", perUnit: true },
  energy: { label: msg("Energy meter"), dimension: "energy", unit: "Wh", perUnit: true },
  frequency: { label: msg("Frequency"), dimension: "frequency", unit: "Hz", perUnit: true },
  powerFactor: { label: msg("Power factor"), dimension: "ratio", unit: "", perUnit: true },
  torque: { label: msg("Torque"), dimension: "torque", unit: "N·m", perUnit: true },
  flow: { label: msg("Flow"), dimension: "flow", unit: "m³/s", perUnit: true },
  pressure: { label: msg("Inlet pressure"), dimension: "pressure", unit: "Pa", perUnit: true },
  outletPressure: { label: msg("Outlet pressure"), dimension: "pressure", unit: "Pa", perUnit: true },
  opening: { label: msg("Opening"), dimension: "ratio", unit: "", perUnit: true },
  upperLevel: { label: msg("Upper level"), dimension: "length", unit: "m", perUnit: false },
  lowerLevel: { label: msg("Lower level"), dimension: "length", unit: "m", perUnit: false },
  pumpPower: { label: msg("Pump power"), dimension: "power", unit: "W", perUnit: false },
  pvPower: { label: msg("Solar power"), dimension: "power", unit: "W", perUnit: false },
  batterySoc: { label: msg("Battery charge"), dimension: "ratio", unit: "", perUnit: false },
} as const satisfies Record<string, ChannelInfo>;

export type Channel = keyof typeof CHANNELS;

export const CHANNEL_NAMES = Object.keys(CHANNELS) as Channel[];

/** Site and unit ids go into MQTT topics, URLs, tags and channel keys, so they hold nothing that needs escaping. */
export const ID_PATTERN = /^[A-Za-z0-9][A-Za-z0-9_-]{0,63}$/;

export function isChannel(name: string): name is Channel {
  return Object.hasOwn(CHANNELS, name);
}

/** Splits `g2.power` or `power`; undefined if the key names no channel. */
export function parseChannelKey(key: string): { unit?: string; channel: Channel } | undefined {
  const dot = key.indexOf(".");
  const channel = key.slice(dot + 1);
  if (!isChannel(channel)) return undefined;
  if (dot < 0) return { channel };
  const unit = key.slice(0, dot);
  return CHANNELS[channel].perUnit && ID_PATTERN.test(unit) ? { unit, channel } : undefined;
}
