import type { SiteHydraulics } from "@headrace/protocol";
import { ignoreAssumptions } from "../assumptions";
import { boreForLoss } from "../water/sizing";
import { prepareWaterway } from "./waterway";

/** Head lost at design flow, were every segment of the penstock of this bore. */
export function lossWithBore(site: SiteHydraulics, diameter: number): number {
  const penstock = site.penstock?.map((pipe) => ({ ...pipe, diameter }));
  const waterway = prepareWaterway({ ...site, penstock }, ignoreAssumptions);
  return waterway.headLoss(waterway.designFlow);
}

/** The smallest standard bore with which the site loses at most a share of its gross head. */
export function boreForLossShare(site: SiteHydraulics, share: number): number | undefined {
  return boreForLoss((diameter) => lossWithBore(site, diameter), share * site.grossHead);
}
