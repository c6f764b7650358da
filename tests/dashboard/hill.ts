import { parseSite } from "@headrace/protocol";
import { SimulatedPlant } from "@headrace/simulator";
import type { Served } from "@headrace/test-rig";

export const HILL = {
  version: 1,
  id: "hill",
  name: "Hill village",
  timezone: "Africa/Lagos",
  location: { latitude: 6.72, longitude: 11.25 },
  scheme: "run-of-river",
  grossHead: "36 m",
  penstock: [{ length: "217 m", diameter: "100 mm", material: "hdpe" }],
  tanks: { upper: { area: "4 m2", height: "1.5 m" } },
  units: [
    {
      id: "g1",
      designFlow: "5.7 L/s",
      turbine: { type: "pelton", nozzleDiameter: "17 mm", runnerDiameter: "200 mm" },
      drive: { type: "belt", ratio: 1.35 },
      generator: { type: "ac", ratedPower: "1400 W", ratedVoltage: "230 V", ratedSpeed: "1500 rpm" },
    },
  ],
  economics: { currency: "NGN", tariff: 150 },
};

export function simulatedHill() {
  const channels = ["rpm", "generatorRpm", "voltage", "power", "flow", "pressure", "upperLevel"] as const;
  return new SimulatedPlant(parseSite(HILL), { seed: 4, channels, dropouts: 0, supply: 4, seasonality: 0 });
}

export function send(server: Served, site: string, readings: Iterable<{ time: number; values: object }>) {
  const body = [...readings].map(({ time, values }) => ({ time, ...values }));
  return server.api("POST", `/api/sites/${site}/readings`, body);
}

/** A reading of Hill at full flow, with a power that a test can look for on the screen. */
export const making = (power: number, time = Date.now()) => ({
  time,
  values: { power, rpm: 1110, voltage: 230, flow: 0.0057, upperLevel: 1.2 },
});
