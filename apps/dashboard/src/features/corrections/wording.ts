import {
  channelLabel,
  formatDateTime,
  formatList,
  formatTyped,
  type ReadingChange,
  type SiteDetail,
  t,
} from "@headrace/protocol";
import { asTyped, type ReadingField } from "../hand-reading/fields";

/** Everything that a change to the readings can alter. */
export const TOPICS = ["history", "site", "fleet", "alerts", "report"];

export function spanOf({ from, to }: ReadingChange, { timezone }: SiteDetail): string {
  const [start, end] = [formatDateTime(from, timezone), formatDateTime(to, timezone)];
  return start === end ? start : t("{from} to {to}", { from: start, to: end });
}

/** A change in one line. Values are in the units in which they are typed. */
export function titleOf(change: ReadingChange, fields: ReadingField[]): string {
  const { kind, channels, factor, offset, values, note, readings } = change;
  const fieldOf = (key = ""): ReadingField =>
    fields.find((field) => field.key === key) ?? { key, label: channelLabel(key), unit: "", usual: false };
  const amount = (key: string | undefined, value: number): string =>
    `${asTyped(fieldOf(key), value)} ${fieldOf(key).unit}`.trimEnd();
  const names = channels && formatList(channels.map((key) => fieldOf(key).label));
  if (kind === "take-out") return names ? t("{channels} taken out", { channels: names }) : t("All readings taken out");
  if (kind === "rescale") {
    const added = offset && `${offset > 0 ? "+" : "−"} ${amount(channels?.[0], Math.abs(offset))}`;
    return [names, factor !== 1 && `× ${formatTyped(factor ?? 1)}`, added].filter(Boolean).join(" ");
  }
  if (!values)
    return `${note ?? t("By hand")}: ${t("{count, plural, one {# reading} other {# readings}}", { count: readings ?? 0 })}`;
  return Object.entries(values)
    .map(([key, value]) => `${fieldOf(key).label} ${amount(key, value)}`)
    .join(" · ");
}
