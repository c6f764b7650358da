import { type Dimension, formatMoney, formatNumber, formatQuantity } from "@headrace/protocol";
import { roundToDigits } from "./curves";

/** A head stays in metres however small it is, where another length would turn to millimetres. */
export type SpeltKind = Dimension | "head";

/** Design figures do not tick as live ones do, so they need no trailing zeros to hold their width. */
const trimZeros = (text: string): string => text.replace(/\.0+(?!\d)|(\.\d*[1-9])0+(?!\d)/, "$1");

/** "94 s" is plainer than "1.57 min". */
const SECONDS_UP_TO = 300;

export function spellNumber(value: number): string {
  return trimZeros(formatNumber(value));
}

/** A quantity to three digits in the unit that suits its size: `5.7 L/s`, `8.13 MW`. */
export function spell(value: number, kind: SpeltKind): string {
  if (kind === "duration" && value < SECONDS_UP_TO) return `${spellNumber(value)} s`;
  return kind === "head" ? `${spellNumber(value)} m` : trimZeros(formatQuantity(value, kind));
}

export function spellPercent(share: number): string {
  return spell(share, "ratio");
}

/** A forecast sum of money, to no more digits than a forecast has. */
export function spellEstimate(amount: number | null, currency: string): string {
  return formatMoney(amount && roundToDigits(amount), currency);
}
