import {
  CHANNEL_NAMES,
  CHANNELS,
  type Channel,
  channelLabel,
  type Dimension,
  formatChannel,
  formatPower,
  formatTyped,
  type NamedSite,
  parseQuantity,
  readTyped,
  type SiteDetail,
  t,
  type Values,
} from "@headrace/protocol";

export interface ReadingField {
  key: string;
  label: string;
  /** As the instrument shows it. */
  unit: string;
  /** Absent for one of the site's own channels, which is stored as it is typed. */
  dimension?: Dimension;
  /** Whether it is offered without opening the full list. */
  usual: boolean;
  /** In wire units, a value above which is probably a slip of the thumb. */
  most?: number;
}

/** What a dip-stick, a tachometer and a multimeter give. */
const HAND_CHANNELS: Channel[] = ["rpm", "voltage", "current", "upperLevel"];
/** No plant runs at twice a figure on its plate. */
const OVER_RATING = 2;

function handUnit(channel: Channel, ratedPower: number): string {
  const { dimension, unit } = CHANNELS[channel];
  if (dimension === "power") return ratedPower < 10_000 ? "W" : "kW";
  if (dimension === "flow") return ratedPower < 100_000 ? "L/s" : "m³/s";
  if (dimension === "ratio") return channel === "powerFactor" ? "" : "%";
  const usual: Partial<Record<Dimension, string>> = { length: "cm", pressure: "bar", energy: "kWh" };
  return usual[dimension] ?? unit;
}

function highestLikely(channel: Channel, site: NamedSite, detail?: SiteDetail): number | undefined {
  const { dimension } = CHANNELS[channel];
  const size = (written: unknown): number | undefined => {
    const parsed = parseQuantity(String(written), dimension);
    return "value" in parsed ? parsed.value : undefined;
  };
  const { tanks, units, datum } = detail?.document ?? {};
  if (dimension === "ratio") return 1;
  if (channel === "power" || channel === "ballastPower") return OVER_RATING * site.ratedPower;
  if (channel === "upperLevel" || channel === "lowerLevel") {
    const height = size(tanks?.[channel === "upperLevel" ? "upper" : "lower"]?.height);
    return height && height + (size(datum?.[channel]) ?? 0);
  }
  const rated = channel === "voltage" ? size(units?.[0]?.generator.ratedVoltage) : undefined;
  return rated && OVER_RATING * rated;
}

/** The form's fields. `detail` is absent offline, if this site's page was never opened on this device. */
export function readingFields(site: NamedSite, detail?: SiteDetail): ReadingField[] {
  const unitIds = detail?.document.units.map(({ id }) => id) ?? [];
  const usual = new Set<Channel>(HAND_CHANNELS);
  if (detail?.document.tanks?.lower) usual.add("lowerLevel");
  const builtIn = CHANNEL_NAMES.flatMap((channel) => {
    const isPerUnit = CHANNELS[channel].perUnit && unitIds.length > 1;
    const unitKeys = isPerUnit ? unitIds.map((id) => `${id}.${channel}`) : [];
    return [channel, ...unitKeys].map((key) => ({
      key,
      label: channelLabel(key),
      unit: Object.hasOwn(detail?.document.datum ?? {}, channel) ? "m" : handUnit(channel, site.ratedPower),
      dimension: CHANNELS[channel].dimension,
      usual: (usual.has(channel) && !(isPerUnit && key === channel)) || Boolean(detail?.channels.includes(key)),
      most: highestLikely(channel, site, detail),
    }));
  });
  const own = (detail?.document.channels ?? []).map(({ id, name, unit = "" }) => ({
    key: id,
    label: name,
    unit,
    usual: true,
  }));
  return [...builtIn, ...own];
}

/** A stored value as it would be typed into its field. */
export function asTyped({ unit, dimension }: ReadingField, value: number, digits = 12): string {
  const one = dimension && parseQuantity(`1 ${unit}`.trimEnd(), dimension);
  return formatTyped(Number((value / (one && "value" in one ? one.value : 1)).toPrecision(digits)));
}

export interface CheckedEntries {
  values: Values;
  errors: Record<string, string>;
  /** Values that can be saved, but only after a second look. */
  doubts: string[];
}

export function checkEntries(fields: ReadingField[], entries: Record<string, string>, site: NamedSite): CheckedEntries {
  const checked: CheckedEntries = { values: {}, errors: {}, doubts: [] };
  for (const { key, label, unit, dimension, most = Infinity } of fields) {
    const typed = entries[key]?.trim();
    if (!typed) continue;
    const read = readTyped(typed);
    if ("either" in read) {
      checked.errors[key] = t("Write {whole} or {decimal}.", { whole: read.either[0], decimal: read.either[1] });
      continue;
    }
    const { text } = read;
    const parsed = dimension
      ? parseQuantity(/[\d.,]$/.test(text) ? `${text} ${unit}` : text, dimension)
      : parseQuantity(text.replace(/ ?%$/, ""), "ratio");
    if ("problem" in parsed) {
      checked.errors[key] = t("Write a number, such as {example}.", { example: 12.5 });
      continue;
    }
    checked.values[key] = parsed.value;
    if (dimension && (parsed.value > most || parsed.value < 0)) {
      checked.doubts.push(
        t("{label} of {value} is unlikely at this plant.", { label, value: formatChannel(key, parsed.value) }),
      );
    }
  }
  for (const [key, voltage] of Object.entries(checked.values)) {
    const power = key.endsWith("voltage") ? voltage * (checked.values[key.replace(/voltage$/, "current")] ?? 0) : 0;
    if (power <= OVER_RATING * site.ratedPower) continue;
    checked.doubts.push(
      t("Voltage × current is {power}, from a plant of {rating}.", {
        power: formatPower(power),
        rating: formatPower(site.ratedPower),
      }),
    );
  }
  return checked;
}
