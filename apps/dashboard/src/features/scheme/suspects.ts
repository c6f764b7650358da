import {
  type Alert,
  type AlertKind,
  type Cause,
  type Channel,
  causeWords,
  inletOf,
  msg,
  parseChannelKey,
  t,
} from "@headrace/protocol";
import { GENERATOR_OFFSET, JET_DROP, type Layout, type Point } from "./layout";
import type { Consumer, Outline } from "./outline";

type Part =
  "upper" | "intake" | "penstock" | "nozzle" | "turbine" | "drive" | "generator" | "lower" | "pump" | Consumer;
type Finger = [part: Part, word: string];

const BY_CAUSE: Record<Cause, Part> = {
  "nozzle-blocked": "nozzle",
  "intake-blocked": "intake",
  "penstock-leak": "penstock",
  "belt-slip": "drive",
  "machine-loss": "turbine",
};

const BY_KIND: Partial<Record<AlertKind, Finger>> = {
  overspeed: ["turbine", msg("Overspeed")],
  stopped: ["turbine", msg("Stopped")],
  "low-water": ["upper", msg("Low water")],
  "tank-overflow": ["upper", msg("Overflowing")],
  "voltage-out-of-band": ["generator", msg("Voltage")],
  "frequency-out-of-band": ["generator", msg("Frequency")],
  "pump-not-filling": ["pump", msg("Pump")],
  "low-battery": ["battery", msg("battery|Low")],
};

/** Where a channel is measured. Those not listed are measured at the generator. */
const BY_CHANNEL: Partial<Record<Channel, Part>> = {
  rpm: "turbine",
  torque: "drive",
  flow: "penstock",
  pressure: "nozzle",
  opening: "nozzle",
  outletPressure: "lower",
  upperLevel: "upper",
  lowerLevel: "lower",
  ballastPower: "ballast",
  pumpPower: "pump",
  pvPower: "solar",
  batterySoc: "battery",
};

export type Suspicion = Pick<Alert, "kind" | "severity" | "cause" | "candidates" | "unit" | "channel" | "facts">;

export interface Suspect {
  at: Point;
  radius: number;
  word: string;
  severity: Alert["severity"];
}

function fingersOf(alert: Suspicion): Finger[] {
  const { kind, cause, candidates, channel: key } = alert;
  const word = (one: Cause): string => causeWords(one, "word", inletOf(alert));
  if (cause) return [[BY_CAUSE[cause], word(cause)]];
  if (candidates.length > 0) return candidates.map((one) => [BY_CAUSE[one], `${word(one)}?`]);
  const channel = key ? parseChannelKey(key)?.channel : undefined;
  const measuredAt = channel && (BY_CHANNEL[channel] ?? "generator");
  const known = BY_KIND[kind];
  if (known) return [[measuredAt === "lower" ? measuredAt : known[0], t(known[1])]];
  return measuredAt ? [[measuredAt, kind === "threshold" ? t("Limit") : t("Sensor")]] : [];
}

function placeOf(part: Part, unit: string | null, outline: Outline, layout: Layout): [Point | undefined, number] {
  const [x, y] = layout.turbines[outline.units.findIndex(({ id }) => id === unit)] ?? layout.turbines[0] ?? [0, 0];
  const [from = layout.outlet, to = layout.outlet] = layout.penstock.slice(layout.isWide ? 1 : 2);
  const [outletX, outletY] = layout.outlet;
  const places: Partial<Record<Part, [Point, number]>> = {
    upper: [[outletX - 56, outletY - 24], 26],
    intake: [[outletX - 10, outletY - 6], 24],
    penstock: [[(from[0] + to[0]) / 2, (from[1] + to[1]) / 2], 16],
    nozzle: [[x - 40, y + JET_DROP], 20],
    turbine: [[x, y], 38],
    drive: [[x + 59, y], 23],
    generator: [[x + GENERATOR_OFFSET, y + 3], 38],
    lower: [[x, layout.tailwater[1] + 16], 22],
    pump: [layout.pump, 22],
  };
  return places[part] ?? [layout.consumers[outline.consumers.indexOf(part as Consumer)], 30];
}

/** The parts that the open alerts point to. Where the sensors cannot tell, every candidate is marked, with a "?". */
export function suspectsOf(alerts: Suspicion[], outline: Outline, layout: Layout): Suspect[] {
  const byPlace = new Map<string, Suspect>();
  for (const alert of alerts) {
    for (const [part, word] of fingersOf(alert)) {
      const [at, radius] = placeOf(part, alert.unit, outline, layout);
      if (at && !byPlace.has(`${at}`)) byPlace.set(`${at}`, { at, radius, word, severity: alert.severity });
    }
  }
  return [...byPlace.values()];
}
