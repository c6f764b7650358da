import { msg, t } from "@headrace/languages";
import { channelLabel, formatChannel, formatDuration, formatPercent } from "../format";
import type { SiteChannels } from "../own-channels";

type Quality = "voltage" | "frequency";
type Side = "high" | "low";
type Tank = "upper" | "lower";

const SUPPLY_OFF: Record<Quality, Record<Side, string>> = {
  voltage: { high: msg("The voltage is high, at {value}."), low: msg("The voltage is low, at {value}.") },
  frequency: { high: msg("The frequency is high, at {value}."), low: msg("The frequency is low, at {value}.") },
};

const SUPPLY_ADVICE: Record<Quality, Record<Side, string>> = {
  voltage: {
    high: msg("Check the regulator and the ballast. High voltage damages lamps, appliances and batteries."),
    low: msg("Shed some load, then check the regulator. Low voltage overheats motors."),
  },
  frequency: {
    high: msg("Check the load controller and the ballast. The turbine has more power than load."),
    low: msg("Shed some load, or give the turbine more water. It has more load than power."),
  },
};

/** Sentences about the plant's conditions. Shares are 0–1, durations in ms, and values in their channels' units. */
export const CONDITION_SENTENCES = {
  overspeed: ({ share }: { share: number }): string =>
    t("Overspeed, at {share} of normal speed.", { share: formatPercent(share) }),
  "speed-is": ({ rpm }: { rpm: number }): string => t("Speed is {speed}.", { speed: formatChannel("rpm", rpm) }),
  "no-load": (): string => t("The generator has no load."),
  "stop-runaway": (): string =>
    t("Close the valve slowly, and stand clear. Then check the load controller, ballast, breaker and belt."),

  "plant-stopped": (): string => t("The plant has stopped."),
  "unit-stopped": (): string => t("The unit has stopped."),
  "no-power": (): string => t("It makes no power."),
  "no-power-with-water": (): string => t("It makes no power, though the tank holds water."),
  "spins-off-line": (): string => t("The turbine turns at its usual speed, but delivers nothing."),
  "water-still-flows": (): string =>
    t(
      "Water still flows, but no power is measured. The turbine may be running free, or the power meter may have failed.",
    ),
  "pipe-drained": (): string => t("There is almost no pressure, so the pipe is empty or its valve is shut."),
  "outlasts-habit": ({ longest }: { longest: number }): string =>
    t("A routine stop at this plant is over within {duration}.", { duration: formatDuration(longest) }),
  "check-stop": (): string =>
    t("If this was not planned, check the breaker. Then check the valve, the intake and the belt."),
  "check-breaker": (): string =>
    t("If this was not planned, check the breaker. Then check the grid and the power meter."),
  "check-supply": (): string =>
    t("If this was not planned, check the valves and the intake. Then look for a burst pipe."),

  "tank-low": ({ share }: { share: number }): string =>
    t("The upper tank is down to {share}.", { share: formatPercent(share) }),
  "out-of-water": (): string => t("The plant has stopped for want of water."),
  "level-is": ({ level }: { level: number }): string =>
    t("The level is {level}.", { level: formatChannel("upperLevel", level) }),
  "flow-dwindled": (): string => t("The flow dwindled before the stop."),
  "check-loop": (): string => t("Check the pump and its supply. Then look for water lost from the loop."),
  "check-stream": (): string =>
    t(
      "Check the stream and the channel to the tank. If the stream is low, use less water, so that no air is drawn in.",
    ),

  "tank-overflows": ({ tank }: { tank: Tank }): string =>
    t(tank === "upper" ? "The upper tank is overflowing." : "The lower tank is overflowing."),
  "level-in-tank": ({ level, height }: { level: number; height: number }): string =>
    t("The level is {level} in a tank of {height}.", {
      level: formatChannel("upperLevel", level),
      height: formatChannel("upperLevel", height),
    }),
  "check-float-switch": (): string => t("Check the pump's float switch. Overflow can wash out the tank's footing."),
  "clear-spillway": (): string => t("Clear the spillway. Overflow can wash out the tank's footing."),
  "check-tank-outlet": (): string => t("Check the pump and the tank's outlet."),

  "supply-off": ({ quality, side, value }: { quality: Quality; side: Side; value: number }): string =>
    t(SUPPLY_OFF[quality][side], { value: formatChannel(quality, value) }),
  "off-nominal": ({ quality, change, nominal }: { quality: Quality; change: number; nominal: number }): string =>
    t(change > 0 ? "That is {share} above {nominal}." : "That is {share} below {nominal}.", {
      share: formatPercent(Math.abs(change)),
      nominal: formatChannel(quality, nominal),
    }),
  "check-supply-quality": ({ quality, side }: { quality: Quality; side: Side }): string =>
    t(SUPPLY_ADVICE[quality][side]),

  "pump-not-filling": (): string => t("The pump runs, but the upper tank is not filling."),
  "pump-lifts": ({ share }: { share: number }): string =>
    t("The level shows {share} of the water that the pump should lift.", { share: formatPercent(share) }),
  "check-pump": (): string =>
    t("Switch the pump off before it runs dry. Check its prime, its foot valve and the lower tank."),

  "battery-low": ({ charge }: { charge: number }): string =>
    t("The battery is down to {share}.", { share: formatPercent(charge) }),
  "limit-is": ({ share }: { share: number }): string => t("The limit is {share}.", { share: formatPercent(share) }),
  "spare-battery": (): string => t("Switch off loads that can wait. Then check that the battery is being charged."),

  "limit-passed"(
    { name, channel, side, limit }: { name: string | null; channel: string; side: "above" | "below"; limit: number },
    site?: SiteChannels,
  ): string {
    const values = { channel: channelLabel(channel, site), limit: formatChannel(channel, limit, site) };
    const words = t(side === "above" ? "{channel} is above {limit}." : "{channel} is below {limit}.", values);
    return name ? t("{name}: {words}", { name, words }) : words;
  },
  reads: ({ channel, value }: { channel: string; value: number }, site?: SiteChannels): string =>
    t("It reads {value}.", { value: formatChannel(channel, value, site) }),
  "check-own-limit": (): string => t("Check the plant. This limit is set in the site file."),

  gap: ({ length }: { length: number }): string =>
    t("There were no readings for {duration}.", { duration: formatDuration(length) }),
  "gap-not-counted": (): string => t("That time counts as neither output nor outage."),
  "check-logger": (): string => t("Check the logger's supply and link."),

  "no-readings": (): string => t("No readings are arriving."),
  "check-link": (): string => t("Check that the plant is running, then the logger's power and its link."),
  "no-current-readings": (): string => t("No current readings are arriving."),
  "readings-lag": ({ lag }: { lag: number }): string =>
    t("Readings still arrive, but their times are {duration} old.", { duration: formatDuration(lag) }),
  "check-clock": (): string =>
    t("Check the clock and the time zone of the logger. Until they are right, alerts may be late or missing."),

  "needs-power": (): string => t("Losses cannot be detected without readings of power, or of voltage and current."),
  "needs-flow": (): string =>
    t("Losses cannot be detected without a flow meter or an opening sensor, since the turbine's flow may vary."),
  "needs-ballast": (): string =>
    t("Output varies with something that is not measured, such as demand. A ballast or flow meter would help."),
};
