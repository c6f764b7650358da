import type { Economics } from "@headrace/protocol";

/** A small generator at part load; large ones burn nearer 0.3 L. A site sets its own in `economics.diesel`. */
export const DIESEL_DEFAULTS = { litresPerKWh: 0.4, kgCo2PerLitre: 2.68 };

/** What a kWh for the pump costs; null if that is not known. The site's own power costs what it could have been sold for. */
export function pumpingPrice(economics: Economics | undefined, tariff: number | null): number | null {
  const { pumping: { source = "own", price } = {}, diesel } = economics ?? {};
  if (price !== undefined) return price;
  if (source === "spare") return 0;
  if (source !== "diesel") return tariff;
  const { pricePerLitre, litresPerKWh = DIESEL_DEFAULTS.litresPerKWh } = diesel ?? {};
  return pricePerLitre === undefined ? null : pricePerLitre * litresPerKWh;
}
