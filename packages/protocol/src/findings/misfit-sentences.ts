import { msg, t } from "@headrace/languages";
import { channelLabel, formatChannel, formatNumber, formatPower } from "../format";
import { printable } from "../text";

const REFERENCES = {
  rating: msg("the plant's rating"),
  "design-flow": msg("the design flow"),
  "gross-head": msg("the pressure of the gross head"),
  "rated-voltage": msg("the rated voltage"),
  power: msg("the power readings"),
  "voltage-current": msg("voltage × current"),
};
/** What a channel was compared with: a figure of the site file, or another channel. */
export type MisfitReference = keyof typeof REFERENCES;

interface Compared {
  channel: string;
  /** The file's column, to be named in place of the channel. */
  column?: string;
  against: MisfitReference;
  /** In the channel's wire unit; in W where it is output that is compared. */
  measured: number;
  expected: number;
}

const subject = ({ channel, column }: Compared): string =>
  column === undefined ? channelLabel(channel) : t('The column "{name}"', { name: printable(column) });

function spell({ channel, against }: Compared, value: number): string {
  return ["rating", "power", "voltage-current"].includes(against) ? formatPower(value) : formatChannel(channel, value);
}

function shows(fact: Compared): string {
  const values = { amount: spell(fact, fact.measured) };
  if (fact.channel.endsWith("energy")) return t("it counts at a pace of about {amount}", values);
  return t(
    fact.channel.endsWith("current") ? "with the voltage it gives about {amount}" : "it reads about {amount}",
    values,
  );
}

function howFar(fact: Compared): string {
  const ratio = Math.abs(fact.measured / fact.expected);
  return t(
    ratio > 1 ? "{times} times more than {reference} ({expected})" : "{times} times less than {reference} ({expected})",
    {
      times: formatNumber(Number(Math.max(ratio, 1 / ratio).toPrecision(2)), 2),
      reference: t(REFERENCES[fact.against]),
      expected: spell(fact, fact.expected),
    },
  );
}

/** Sentences about readings that do not fit the plant or each other, in a file or live. */
export const MISFIT_SENTENCES = {
  "sign-reversed": (fact: Compared): string =>
    t("{subject} is negative, as if its sign were reversed: {shows}.", { subject: subject(fact), shows: shows(fact) }),
  "size-misfit": (fact: Compared): string =>
    t("{subject} does not fit this plant: {shows}, {howFar}.", {
      subject: subject(fact),
      shows: shows(fact),
      howFar: howFar(fact),
    }),
  "meters-disagree": (fact: Compared): string =>
    t("{subject} disagrees with another meter: {shows}, {howFar}.", {
      subject: subject(fact),
      shows: shows(fact),
      howFar: howFar(fact),
    }),
  "output-unread": ({ name }: { name: string }): string =>
    t('What was read shows no output, but "{name}" was not read and looks like output.', { name: printable(name) }),
  "figures-doubtful": (): string =>
    t("Figures and alerts that rest on these readings are wrong until this is put right."),

  "fitted-backwards": (): string => t("Its sensor may be fitted backwards, or count output as negative."),
  "likely-unit": ({ unit, likely, mayStand }: { unit: string; likely: string; mayStand: boolean }): string =>
    t(
      mayStand
        ? "Unless the plant stood still, its values are probably in {likely}, not {unit}."
        : "Its values are probably in {likely}, not {unit}.",
      { likely, unit },
    ),
  "check-unit-and-site": (): string => t("Check its unit and scale, and the site file."),
  "check-both-meters": (): string => t("Check its unit and scale, and that both meters measure this plant."),
  "check-whose-output": (): string => t("Check whether it is the plant's."),
  "set-sign": (): string => t("Turn it round, or reverse the sign on the device's page or in the agent's settings."),
  "set-unit": (): string => t("Set the unit or scale on the device's page or in the agent's settings."),
  "set-channel": (): string => t("If it is, give it the channel for power."),
};
