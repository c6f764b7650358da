import type { SiteDocument } from "@headrace/protocol";

/** A small Pelton plant, which makes about 1.1 kW at its design flow. */
export function exampleSite(id = "hill", changes: Partial<SiteDocument> = {}): SiteDocument {
  return {
    version: 1,
    id,
    name: `Site ${id}`,
    timezone: "Africa/Lagos",
    scheme: "run-of-river",
    grossHead: "36 m",
    penstock: [{ length: "217 m", diameter: "100 mm", material: "hdpe" }],
    units: [
      {
        id: "g1",
        designFlow: "5.7 L/s",
        turbine: { type: "pelton", nozzleDiameter: "17 mm", runnerDiameter: "200 mm" },
        generator: { type: "ac", ratedPower: "1400 W" },
      },
    ],
    ...changes,
  };
}
