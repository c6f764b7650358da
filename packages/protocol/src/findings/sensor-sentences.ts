import { midSentence, msg, t } from "@headrace/languages";
import { channelLabel, formatChannel, formatPercent } from "../format";
import { spellShare } from "./drop-sentences";

interface Shown {
  channel: string;
  value: number;
}

const PROBLEMS = {
  impossible: msg("The sensor for {channel} reads an impossible value."),
  dead: msg("The sensor for {channel} reads nothing."),
  frozen: msg("The sensor for {channel} is stuck."),
  silent: msg("The sensor for {channel} has stopped reporting."),
};
export type SensorProblem = keyof typeof PROBLEMS;

const ADVICE: Record<SensorProblem, string> = {
  impossible: msg("Check the sensor's wiring and scale. A wrong unit or an error code reads like this."),
  dead: msg("Check the sensor's supply and cable. Then check that it is not fouled or shut off."),
  frozen: msg("Restart the sensor and check its cable. A logger may be repeating its last value."),
  silent: msg("Check the sensor's supply and cable. If it was taken out on purpose, shelve this alert."),
};

const INSTRUMENTS = {
  flow: {
    shifted: msg("The flow meter reads {share} {side, select, low {low} other {high}}."),
    check: msg("Clean and check the flow meter. If it was replaced or recalibrated, reset the baseline."),
  },
  pressure: {
    shifted: msg("The pressure gauge reads {share} {side, select, low {low} other {high}}."),
    check: msg("Clean and check the pressure gauge. If it was replaced or recalibrated, reset the baseline."),
  },
};
type Instrument = keyof typeof INSTRUMENTS;

const named = (channel: string): string => midSentence(channelLabel(channel));

/** Sentences about sensors. Values are in their channels' units on the wire. */
export const SENSOR_SENTENCES = {
  "sensor-failed": ({ channel, problem }: { channel: string; problem: SensorProblem }): string =>
    t(PROBLEMS[problem], { channel: named(channel) }),
  "reads-impossible": ({ channel, value }: Shown): string =>
    t("It reads {value}, which this plant cannot give.", { value: formatChannel(channel, value) }),
  "reads-dead": ({ channel, value }: Shown): string =>
    t("It reads {value}, while other sensors show the plant running.", { value: formatChannel(channel, value) }),
  "reads-frozen": ({ channel, value, times }: Shown & { times: number }): string =>
    t("It has read {value} {times} times, and usually varies.", { value: formatChannel(channel, value), times }),
  "reads-silent": (): string => t("Other readings still arrive."),
  "sensor-set-aside": (): string => t("Its readings are set aside, and the plant is judged by the other sensors."),
  "failed-together": ({ channels }: { channels: string[] }): string =>
    t("These failed with it: {channels}.", { channels: channels.map(named).join(", ") }),
  "check-sensor": ({ problem }: { problem: SensorProblem }): string => t(ADVICE[problem]),

  "more-than-water": (): string => t("The readings show more power than the water holds."),
  "efficiency-is": ({ efficiency }: { efficiency: number }): string =>
    t("They give an efficiency of {share}.", { share: formatPercent(efficiency) }),
  "check-scales": (): string =>
    t("Check the flow meter and its unit. Then check the power meter's scale and the head in the site file."),

  "sensor-shifted": ({ channel, change }: { channel: Instrument; change: number }): string =>
    t(INSTRUMENTS[channel].shifted, { share: spellShare(change), side: change < 0 ? "low" : "high" }),
  "output-unchanged": (): string => t("Output has not changed, as it would have if the reading were true."),
  "check-shifted": ({ channel }: { channel: Instrument }): string => t(INSTRUMENTS[channel].check),
};
