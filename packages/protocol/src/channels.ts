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
  rpm: { label: "Turbine speed", dimension: "speed", unit: "rpm", perUnit: true },
  generatorRpm: { label: "Generator speed", dimension: "speed", unit: "rpm", perUnit: true },
  voltage: { label: "Voltage", dimension: "voltage", unit: "V", perUnit: true },
  current: { label: "Current", dimension: "current", unit: "A", perUnit: true },
  power: { label: "Delivered power", dimension: "power", unit: "W", perUnit: true },
  ballastPower: { label: "Ballast power", dimension: "power", unit: "W", perUnit: true },
  energy: { label: "Energy meter", dimension: "energy", unit: "Wh", perUnit: true },
  frequency: { label: "Frequency", dimension: "frequency", unit: "Hz", perUnit: true },
  powerFactor: { label: "Power factor", dimension: "ratio", unit: "", perUnit: true },
  torque: { label: "Torque", dimension: "torque", unit: "N·m", perUnit: true },
  flow: { label: "Flow", dimension: "flow", unit: "m³/s", perUnit: true },
  pressure: { label: "Inlet pressure", dimension: "pressure", unit: "Pa", perUnit: true },
  outletPressure: { label: "Outlet pressure", dimension: "pressure", unit: "Pa", perUnit: true },
  opening: { label: "Opening", dimension: "ratio", unit: "", perUnit: true },
  upperLevel: { label: "Upper level", dimension: "length", unit: "m", perUnit: false },
  lowerLevel: { label: "Lower level", dimension: "length", unit: "m", perUnit: false },
  pumpPower: { label: "Pump power", dimension: "power", unit: "W", perUnit: false },
  pvPower: { label: "Solar power", dimension: "power", unit: "W", perUnit: false },
  batterySoc: { label: "Battery charge", dimension: "ratio", unit: "", perUnit: false },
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
