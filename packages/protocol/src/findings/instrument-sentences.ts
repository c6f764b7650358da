import { channelLabel, formatChannel, formatPercent, formatPower } from "../format";
import { printable } from "../text";

interface Read {
  channel: string;
  /** In the channel's wire unit, as `expected` is. */
  value: number;
}
type Compared = Read & { expected: number };

const quoted = (names: string[]): string => names.map((name) => `"${printable(name)}"`).join(", ");

/** Sentences for whoever installs the instruments: one does not answer, or one reading does not fit the design. */
export const INSTRUMENT_SENTENCES = {
  "instruments-silent": ({ names }: { names: string[] }): string =>
    names.length === 1
      ? `The agent is online, but the instrument ${quoted(names)} is silent.`
      : `The agent is online, but the instruments ${quoted(names)} are silent.`,
  "check-instruments": (): string =>
    "Check the power and wiring of each silent instrument. Then check its address and baud rate.",
  "no-instruments": (): string => "The agent is online, but it has no instruments.",
  "add-instruments": (): string => "Add the instruments on the site's Connect page.",

  "reads-too-high": ({ channel, value, expected }: Compared): string =>
    `${channelLabel(channel)} reads ${formatChannel(channel, value)}, far above the ${formatChannel(channel, expected)} of the design.`,
  "reads-too-low": ({ channel, value, expected }: Compared): string =>
    `${channelLabel(channel)} reads ${formatChannel(channel, value)}, far below the ${formatChannel(channel, expected)} of the design.`,
  "reads-negative": ({ channel, value }: Read): string =>
    `${channelLabel(channel)} reads ${formatChannel(channel, value)}, as if its sign were reversed.`,
  "reads-nothing": ({ channel }: Pick<Read, "channel">): string =>
    `${channelLabel(channel)} reads zero, but the plant is making power.`,
  "reads-over-full": ({ channel, value }: Read): string =>
    `${channelLabel(channel)} reads ${formatChannel(channel, value)}, but the most that it can be is ${formatChannel(channel, 1)}.`,
  "tank-over-full": ({ channel, value, expected }: Compared): string =>
    `${channelLabel(channel)} reads ${formatChannel(channel, value)}. That is ${formatPercent(value / expected)} of a tank that is ${formatChannel(channel, expected)} deep.`,
  "output-above-water": ({ output, water }: { output: number; water: number }): string =>
    `The output reads ${formatPower(output)}, but the design's head and flow hold only ${formatPower(water)}.`,
  "efficiency-too-high": ({ efficiency }: { efficiency: number }): string =>
    `The readings give an efficiency of ${formatPercent(efficiency)}, which no plant of this size can reach.`,
  "power-disagrees": ({ channel, value, expected }: Compared): string =>
    `${channelLabel(channel)} reads ${formatPower(value)}, but voltage × current gives ${formatPower(expected)}.`,

  "check-level-unit": (): string =>
    "Check its unit, and the tank's depth in the site file. If it is a height above the sea, give the site a datum.",
  "check-power-flow-head": (): string =>
    "Either the power reads too high, or the flow or the head is too low. Check those instruments and the site file.",
  "check-sensor-wiring": (): string => "Check the sensor and its wiring.",
  "check-pulses": (): string => "Check its pulses per turn, and the speeds and drive ratio in the site file.",
  "likely-absolute": (): string => "It may measure absolute pressure. Calibrate it to read zero with the pipe empty.",
};
