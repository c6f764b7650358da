import { MINUTE, parseSite } from "@headrace/protocol";
import { SimulatedPlant } from "@headrace/simulator";
import { type Served, until } from "@headrace/test-rig";
import { exampleSite } from "../../apps/server/src/testing/example-site";

/** Adds a site, and sends a simulated healthy week that ends in a nozzle blocked fifty minutes ago. */
export async function addFaultyPlant(server: Served, id: string, name: string) {
  const document = exampleSite(id, { name, economics: { currency: "NGN", tariff: 120 } });
  await server.api("PUT", `/api/sites/${id}`, document);
  const now = Date.now();
  const plant = new SimulatedPlant(parseSite(document), {
    seed: 6,
    channels: ["rpm", "power", "flow", "pressure"],
    faults: [{ kind: "nozzle-blocked", from: now - 50 * MINUTE, size: 0.2 }],
  });
  const readings = [...plant.readings(now - 8 * 1440 * MINUTE, now, 120)];
  await server.api(
    "POST",
    `/api/sites/${id}/readings`,
    readings.map(({ time, values }) => ({ time, ...values })),
  );
  const open = () => server.api("GET", `/api/alerts?site=${id}&show=open`);
  return until(async () => (await open()).find(({ kind }) => kind === "efficiency-drop"), "the alert");
}
