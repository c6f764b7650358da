import { type FleetList, formatKWh, t } from "@headrace/protocol";

export function fleetSentence({ totals, attention: [first] }: Pick<FleetList, "totals" | "attention">): string {
  const { sites, statuses, needingAttention, lossKWhPerDay, unalertedKWhPerDay } = totals;

  if (!first) {
    if (statuses.waiting === sites) return t("Waiting for the first reading.");
    return sites === 1 || statuses.running < sites
      ? t("Nothing needs attention.")
      : t("All {sites} sites are running normally.", { sites });
  }
  const values = { name: first.name, count: needingAttention, sites, energy: formatKWh(lossKWhPerDay) };
  if (sites === 1) {
    return t(lossKWhPerDay ? "{name} needs attention, losing {energy} a day." : "{name} needs attention.", values);
  }

  // A stop loses output before its alert is raised, and the sentence must give the same sum as the tile.
  if (lossKWhPerDay && !unalertedKWhPerDay) {
    return t(
      "{count} of {sites} sites {count, plural, one {needs} other {need}} attention, losing {energy} a day.",
      values,
    );
  }
  const need = t("{count} of {sites} sites {count, plural, one {needs} other {need}} attention.", values);
  return lossKWhPerDay ? `${need} ${t("The fleet is losing {energy} a day.", values)}` : need;
}
