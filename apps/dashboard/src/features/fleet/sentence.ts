import { countOf, type FleetList, formatKWh } from "@headrace/protocol";

export function fleetSentence({ totals, attention: [first] }: Pick<FleetList, "totals" | "attention">): string {
  const { sites, statuses, needingAttention, lossKWhPerDay, unalertedKWhPerDay } = totals;
  const all = countOf(sites, "site");
  if (!first) {
    if (statuses.waiting === sites) return "Waiting for the first reading.";
    return sites === 1 || statuses.running < sites ? "Nothing needs attention." : `All ${all} are running normally.`;
  }
  const loss = formatKWh(lossKWhPerDay);
  if (sites === 1) {
    return lossKWhPerDay ? `${first.name} needs attention, losing ${loss} a day.` : `${first.name} needs attention.`;
  }
  const count = needingAttention.toLocaleString("en");
  const isOne = needingAttention === 1;
  // A stop loses output before its alert is raised, and the sentence must give the same sum as the tile.
  if (lossKWhPerDay && !unalertedKWhPerDay) {
    return isOne
      ? `1 of ${all} needs attention, losing ${loss} a day.`
      : `${count} of ${all} need attention, losing ${loss} a day.`;
  }
  const need = isOne ? `1 of ${all} needs attention.` : `${count} of ${all} need attention.`;
  return lossKWhPerDay ? `${need} The fleet is losing ${loss} a day.` : need;
}
