import {
  CHANNEL_NAMES,
  CHANNELS,
  type Channel,
  channelLabel,
  msg,
  parseChannelKey,
  type SiteChannels,
  t,
} from "@headrace/protocol";
import { wordedOptions } from "../../language/options";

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
  unitsOf: string;
  /** Needed to show one of the site's own channels, or a level above a datum. */
  site?: SiteChannels;
  /** A value far from zero that moves little, such as a level above the sea, is not held to a share of its size. */
  hasOffset?: boolean;
  traces: Trace[];
  /** Power is judged by its size, and so starts at zero. A voltage is judged by its wobble. */
  fromZero?: boolean;
}

const POWER_TRACES: Trace[] = [
  { key: "output", label: msg("Measured"), color: "--series-1" },
  { key: "baselinePower", label: msg("Normal"), color: "--series-3" },
  { key: "expectedPower", label: msg("Expected"), color: "--series-2", isDashed: true },
];

type Family = Pick<Panel, "title" | "fromZero" | "hasOffset"> & { channels: Channel[] };

/** Channels that are read against one another, and so share a chart. */
const FAMILIES: Family[] = [
  { title: msg("Flow"), channels: ["flow"], fromZero: true },
  { title: msg("Water level"), channels: ["upperLevel", "lowerLevel"], fromZero: true },
  { title: msg("Load"), channels: ["power", "ballastPower"], fromZero: true },
  { title: msg("Pump and solar"), channels: ["pumpPower", "pvPower"], fromZero: true },
  { title: msg("Speed"), channels: ["rpm", "generatorRpm"] },
  { title: msg("Pressure"), channels: ["pressure", "outletPressure"] },
];

const ALONE = CHANNEL_NAMES.filter((channel) => !FAMILIES.some(({ channels }) => channels.includes(channel)));

const trace = (key: string, label: string, index = 0): Trace => ({
  key,
  label,
  color: `--series-${[1, 3, 4, 5, 6, 2][index % 6]}`,
});

/** The charts for whatever keys a series holds: power first, then every other key exactly once. */
export function panelsFor(keys: string[], site: SiteChannels = {}): Panel[] {
  const keysOf = (channel: Channel): string[] => keys.filter((key) => parseChannelKey(key)?.channel === channel).sort();
  // A level above a datum is far from zero, and from the other level, so each is drawn alone.
  const apart = (family: Family): Family[] =>
    site.datum && family.channels.includes("upperLevel")
      ? family.channels.map((channel) => ({ title: family.title, channels: [channel], hasOffset: true }))
      : [family];
  const families = [
    ...FAMILIES.flatMap(apart),
    ...ALONE.map((channel) => ({ title: CHANNELS[channel].label, channels: [channel] })),
  ];
  const channelPanels = families
    .map(({ channels, ...panel }) => ({
      ...panel,
      title: t(panel.title),
      site,
      unitsOf: channels[0] as Channel,
      traces: channels.flatMap(keysOf).map((key, index) => trace(key, channelLabel(key), index)),
    }))
    .map((panel) => (panel.traces.length === 1 ? { ...panel, title: panel.traces[0]?.label ?? panel.title } : panel));
  const panels: Panel[] = [
    { title: t("Power"), unitsOf: "power", traces: wordedOptions(POWER_TRACES), fromZero: true },
    { title: t("Efficiency"), unitsOf: "opening", traces: [trace("efficiency", t("Water to wire"))] },
    { title: t("Net head"), unitsOf: "upperLevel", traces: [trace("netHead", t("Net head"))] },
    ...channelPanels,
    ...(site.channels ?? []).map(({ id, name }) => ({ title: name, unitsOf: id, site, traces: [trace(id, name)] })),
  ];
  // With no ballast and one unit, delivered power is the measured power of the first chart.
  const isRepeat = ({ traces }: Panel): boolean =>
    traces.length === 1 && traces[0]?.key === "power" && keys.includes("output");
  return panels
    .map((panel) => ({ ...panel, traces: panel.traces.filter(({ key }) => keys.includes(key)) }))
    .filter((panel) => panel.traces.length > 0 && !isRepeat(panel));
}
