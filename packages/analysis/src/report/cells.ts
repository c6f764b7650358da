import {
  formatCount,
  formatKWh,
  formatNumber,
  formatPercent,
  formatPower,
  formatQuantity,
  MISSING,
  type Payback,
  t,
} from "@headrace/protocol";
import { coverageText, dateName, hoursText, massText, moneyText } from "./words";

/** One value, as a spreadsheet holds it and as a person reads it. */
export interface Cell {
  value: number | string | null;
  /** The unit of `value`: `%` for a ratio from 0 to 1, `date` for an ISO date, or a currency's code. */
  unit: string;
  text: string;
}

export interface Figure {
  label: string;
  cell: Cell;
  /** The share of the time that the figure rests on; null for one that rests on no readings. */
  coverage: number | null;
}

/** A titled list of figures. */
export interface FigureList {
  key: string;
  title: string;
  note?: string;
  figures: Figure[];
}

export interface Table {
  key: string;
  title: string;
  note?: string;
  columns: string[];
  rows: Cell[][];
  /** In a table with one row for each site: whose each row is. */
  siteIds?: string[];
}

type Maybe = number | null;

const cellOf =
  (unit: string, format: (value: number) => string) =>
  (value: Maybe): Cell => ({ value, unit, text: value === null ? MISSING : format(value) });

export const cells = {
  text: (value: string): Cell => ({ value, unit: "", text: value }),
  date: (value: string): Cell => ({ value, unit: "date", text: dateName(value) }),
  count: cellOf("", formatCount),
  energy: cellOf("kWh", formatKWh),
  power: cellOf("W", formatPower),
  ratio: cellOf("%", (ratio) => formatPercent(ratio, 1)),
  coverage: cellOf("%", coverageText),
  hours: cellOf("h", hoursText),
  years: cellOf("years", (years) => t("{years} years", { years: formatNumber(years, 2) })),
  water: cellOf("m³", (volume) => formatQuantity(volume, "volume")),
  litres: cellOf("L", (litres) => `${formatNumber(litres)} L`),
  mass: cellOf("kg", massText),
  money: (amount: Maybe, currency: string | null, isOneOfSeveral = false): Cell =>
    cellOf(currency ?? "", (value) => (currency ? moneyText(value, currency, isOneOfSeveral) : formatNumber(value)))(
      amount,
    ),
};

export function paybackCell({ years, earned, lifeYears }: Payback): Cell {
  return years === null
    ? { ...cells.years(null), text: earned > 0 ? t("Over {years} years", { years: lifeYears }) : t("Never") }
    : cells.years(years);
}
