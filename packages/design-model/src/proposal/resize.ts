import type { SiteDocument, TurbineType } from "@headrace/protocol";
import { roundToDigits, sum } from "../curves";
import { preparePlant } from "../plant/plant";
import { loadSite } from "../site-loading";
import { proposePipe } from "./penstock";
import { proposeUnit } from "./unit";
import { written } from "./writing";

/** The same site with its turbines, drives and generators sized afresh, as another type if one is given. */
export function withNewUnits(document: SiteDocument, type?: TurbineType): SiteDocument {
  const { units, designHead: head } = preparePlant(loadSite(document));
  return {
    ...document,
    units: units.map(({ id, designFlow: flow, fixedFlow, spec }) => {
      const brief = { head, turbine: type ?? spec.turbine.type, frequency: spec.generator.frequency };
      return { id, ...proposeUnit(brief, { head, flow, regulated: !fixedFlow }).unit };
    }),
  };
}

/** The same site with one bore for its whole penstock. Walls keep their proportion to the bore. */
export function withBore(document: SiteDocument, bore: number): SiteDocument {
  const pipes = loadSite(document).penstock ?? [];
  const penstock = document.penstock?.map((pipe, index) => {
    const { diameter = bore, wallThickness } = pipes[index] ?? {};
    const wall = wallThickness && { wallThickness: written((wallThickness * bore) / diameter, "length") };
    return { ...pipe, diameter: written(bore, "length"), ...wall };
  });
  return { ...document, penstock };
}

/** The same site with its penstock and machines sized afresh for another design flow. Its costs are left as they are. */
export function withDesignFlow(document: SiteDocument, flow: number): SiteDocument {
  const site = loadSite(document);
  const scale = flow / sum(site.units.map(({ designFlow }) => designFlow));
  const units = document.units.map((unit, index) => ({
    ...unit,
    designFlow: roundToDigits((site.units[index]?.designFlow ?? 0) * scale),
  }));
  const [first] = site.penstock ?? [];
  if (!first) return withNewUnits({ ...document, units });
  const length = sum((site.penstock ?? []).map((pipe) => pipe.length));
  const { pipe, closingTime } = proposePipe({ head: site.grossHead, length, material: first.material }, flow);
  return withNewUnits({ ...document, units, penstock: [pipe], ...(closingTime && { closingTime }) });
}
