import { CHANNEL_NAMES, CHANNELS, type Channel, channelLabel, parseChannelKey } from "@headrace/protocol";

export interface Trace {
  key: string;
  label: string;
  color: `--${string}`;
  isDashed?: boolean;
}

/** One chart: traces that share a unit. */
export interface Panel {
  title: string;
  /** The channel whose units the values are in. */
  unitsOf: Channel;
  traces: Trace[];
  /** Power is judged by its size, and so starts at zero. A voltage is judged by its wobble. */
  fromZero?: boolean;
}

const POWER_TRACES: Trace[] = [
  { key: "output", label: "Measured", color: "--series-1" },
  { key: "baselinePower", label: "Normal", color: "--series-3" },
  { key: "expectedPower", label: "Expected", color: "--series-2", isDashed: true },
];

/** Channels that are read against one another, and so share a chart. */
const FAMILIES: { title: string; channels: Channel[]; fromZero?: boolean }[] = [
  { title: "Flow", channels: ["flow"], fromZero: true },
  { title: "Water level", channels: ["upperLevel", "lowerLevel"], fromZero: true },
  { title: "Load", channels: ["power", "ballastPower"], fromZero: true },
  { title: "Pump and solar", channels: ["pumpPower", "pvPower"], fromZero: true },
  { title: "Speed", channels: ["rpm", "generatorRpm"] },
  { title: "Pressure", channels: ["pressure", "outletPressure"] },
];

const ALONE = CHANNEL_NAMES.filter((channel) => !FAMILIES.some(({ channels }) => channels.includes(channel)));

const trace = (key: string, label: string, index = 0): Trace => ({
  key,
  label,
  color: `--series-${[1, 3, 4, 5, 6, 2][index % 6]}`,
});

/** The charts for whatever keys a series holds: power first, then every other key exactly once. */
export function panelsFor(keys: string[]): Panel[] {
  const keysOf = (channel: Channel): string[] => keys.filter((key) => parseChannelKey(key)?.channel === channel).sort();
  const families = [...FAMILIES, ...ALONE.map((channel) => ({ title: CHANNELS[channel].label, channels: [channel] }))];
  const channelPanels = families
    .map(({ channels, ...panel }) => ({
      ...panel,
      unitsOf: channels[0] as Channel,
      traces: channels.flatMap(keysOf).map((key, index) => trace(key, channelLabel(key), index)),
    }))
    .map((panel) => (panel.traces.length === 1 ? { ...panel, title: panel.traces[0]?.label ?? panel.title } : panel));
  const panels: Panel[] = [
    { title: "Power", unitsOf: "power", traces: POWER_TRACES, fromZero: true },
    { title: "Efficiency", unitsOf: "opening", traces: [trace("efficiency", "Water to wire")] },
    { title: "Net head", unitsOf: "upperLevel", traces: [trace("netHead", "Net head")] },
    ...channelPanels,
  ];
  // With no ballast and one unit, delivered power is the measured power of the first chart.
  const isRepeat = ({ traces }: Panel): boolean =>
    traces.length === 1 && traces[0]?.key === "power" && keys.includes("output");
  return panels
    .map((panel) => ({ ...panel, traces: panel.traces.filter(({ key }) => keys.includes(key)) }))
    .filter((panel) => panel.traces.length > 0 && !isRepeat(panel));
}
