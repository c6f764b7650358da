import { CAUSE_LABELS, type Cause, msg, t, type WaterfallStep } from "@headrace/protocol";
import { asBuiltWh, type Totals } from "./rollup";

export interface FaultLoss {
  /** Null where the sensors could not tell. */
  cause: Cause | null;
  kWh: number;
}

export const FAULT_LABELS: Record<Cause | "unknown-fault", string> = {
  ...CAUSE_LABELS,
  "unknown-fault": msg("Fault of unknown cause"),
};

/** In the order in which the water meets them. */
const DESIGN_LOSSES: [key: string, label: string, total: keyof Totals][] = [
  ["canal", msg("Fall of the canal"), "canalLossWh"],
  ["penstock", msg("Intake and penstock"), "penstockLossWh"],
  ["tailwater", msg("High tailwater"), "tailwaterLossWh"],
  ["turbine", msg("Turbine"), "turbineLossWh"],
  ["drive", msg("Drive"), "driveLossWh"],
  ["generator", msg("Generator"), "generatorLossWh"],
  ["limit", msg("Power limit"), "limitLossWh"],
  ["transformer", msg("Transformer"), "transformerLossWh"],
  ["cable", msg("Cable"), "cableLossWh"],
  ["charger", msg("Battery charger"), "chargerLossWh"],
];

/** Rounding dust, far below what any meter resolves. */
const NOTHING_KWH = 1e-9;
/** A smaller share of the whole would not change its third digit. Only a fault or a stop is listed at any size. */
const LEAST_SHARE = 1e-4;

function faultSteps(faults: FaultLoss[]): WaterfallStep[] {
  const byCause = new Map<keyof typeof FAULT_LABELS, number>();
  for (const { cause, kWh } of faults) {
    const key = cause ?? "unknown-fault";
    byCause.set(key, (byCause.get(key) ?? 0) + kWh);
  }
  return [...byCause].map(([key, kWh]) => ({ key, label: t(FAULT_LABELS[key]), group: "fault", kWh: -kWh }));
}

/**
 * Where the power went: the water's energy, each signed change to it, and the energy delivered.
 * The first step and the changes sum to the last. Water that a stop or a blockage kept from the turbine is counted
 * at what the plant would have made of it.
 */
export function waterfall(totals: Totals, faults: FaultLoss[] = []): WaterfallStep[] {
  const step = (key: string, label: string, group: WaterfallStep["group"], wh: number): WaterfallStep => ({
    key,
    label,
    group,
    kWh: wh / 1000,
  });
  const designLosses = DESIGN_LOSSES.map(([key, label, total]) => step(key, t(label), "design", -(totals[total] ?? 0)));
  const namedLosses = DESIGN_LOSSES.reduce((sum, [, , total]) => sum + (totals[total] ?? 0), 0);
  const faultWh = faults.reduce((sum, { kWh }) => sum + kWh * 1000, 0);
  const unjudged = totals.deliveredWh + totals.ballastWh - totals.judgedOutputWh;
  const isWaterKnown = totals.judgedSeconds > 0;
  const first = isWaterKnown
    ? step("water", t("Energy in the water"), "total", totals.grossWh + totals.downtimeWh + totals.keptOutWh)
    : step("possible", t("Possible output (flow unknown)"), "total", unjudged + totals.downtimeWh);
  const changes = [
    ...designLosses,
    step("other-design", t("Other design losses"), "design", totals.expectedWh + namedLosses - totals.grossWh),
    step("as-built", t("As built, against the design"), "as-built", asBuiltWh(totals)),
    step("downtime", t("Downtime"), "downtime", -totals.downtimeWh),
    ...faultSteps(faults),
    step("variation", t("Everyday variation"), "other", faultWh - totals.shortfallWh),
    step("unjudged", t("Starts, and unknown flow"), "other", isWaterKnown ? unjudged : 0),
    step("ballast", t("Sent to ballast"), "ballast", -totals.ballastWh),
  ];
  const isListed = ({ group, kWh }: WaterfallStep): boolean =>
    Math.abs(kWh) > NOTHING_KWH + (group === "fault" || group === "downtime" ? 0 : LEAST_SHARE * first.kWh);
  const listed = changes.filter(isListed);
  for (const change of changes) if (!listed.includes(change)) first.kWh += change.kWh;
  return [first, ...listed, step("delivered", t("Delivered"), "total", totals.deliveredWh)];
}
