import { t } from "@headrace/languages";
import { channelLabel, formatChannel, formatPercent, formatPower } from "../format";
import { printable } from "../text";

interface Read {
  channel: string;
  /** In the channel's wire unit, as `expected` is. */
  value: number;
}
type Compared = Read & { expected: number };

const quoted = (names: string[]): string => names.map((name) => `"${printable(name)}"`).join(", ");

const read = (channel: string, value: number): { channel: string; value: string } => ({
  channel: channelLabel(channel),
  value: formatChannel(channel, value),
});

/** Sentences for whoever installs the instruments: one does not answer, or one reading does not fit the design. */
export const INSTRUMENT_SENTENCES = {
  "instruments-silent": ({ names }: { names: string[] }): string =>
    t(
      "The agent is online, but {count, plural, one {the instrument {names} is} other {the instruments {names} are}} silent.",
      { count: names.length, names: quoted(names) },
    ),
  "check-instruments": (): string =>
    t("Check the power and wiring of each silent instrument. Then check its address and baud rate."),
  "no-instruments": (): string => t("The agent is online, but it has no instruments."),
  "add-instruments": (): string => t("Add the instruments on the site's Connect page."),

  "reads-too-high": ({ channel, value, expected }: Compared): string =>
    t("{channel} reads {value}, far above the {expected} of the design.", {
      ...read(channel, value),
      expected: formatChannel(channel, expected),
    }),
  "reads-too-low": ({ channel, value, expected }: Compared): string =>
    t("{channel} reads {value}, far below the {expected} of the design.", {
      ...read(channel, value),
      expected: formatChannel(channel, expected),
    }),
  "reads-negative": ({ channel, value }: Read): string =>
    t("{channel} reads {value}, as if its sign were reversed.", read(channel, value)),
  "reads-nothing": ({ channel }: Pick<Read, "channel">): string =>
    t("{channel} reads zero, but the plant is making power.", { channel: channelLabel(channel) }),
  "reads-over-full": ({ channel, value }: Read): string =>
    t("{channel} reads {value}, but the most that it can be is {most}.", {
      ...read(channel, value),
      most: formatChannel(channel, 1),
    }),
  "tank-over-full": ({ channel, value, expected }: Compared): string =>
    t("{channel} reads {value}. That is {share} of a tank that is {depth} deep.", {
      ...read(channel, value),
      share: formatPercent(value / expected),
      depth: formatChannel(channel, expected),
    }),
  "output-above-water": ({ output, water }: { output: number; water: number }): string =>
    t("The output reads {output}, but the design's head and flow hold only {water}.", {
      output: formatPower(output),
      water: formatPower(water),
    }),
  "efficiency-too-high": ({ efficiency }: { efficiency: number }): string =>
    t("The readings give an efficiency of {share}, which no plant of this size can reach.", {
      share: formatPercent(efficiency),
    }),
  "power-disagrees": ({ channel, value, expected }: Compared): string =>
    t("{channel} reads {value}, but voltage × current gives {expected}.", {
      channel: channelLabel(channel),
      value: formatPower(value),
      expected: formatPower(expected),
    }),

  "check-level-unit": (): string =>
    t("Check its unit, and the tank's depth in the site file. If it is a height above the sea, give the site a datum."),
  "check-power-flow-head": (): string =>
    t(
      "Either the power reads too high, or the flow or the head is too low. Check those instruments and the site file.",
    ),
  "check-sensor-wiring": (): string => t("Check the sensor and its wiring."),
  "check-pulses": (): string => t("Check its pulses per turn, and the speeds and drive ratio in the site file."),
  "likely-absolute": (): string =>
    t("It may measure absolute pressure. Calibrate it to read zero with the pipe empty."),
};
