import { decodeRollup } from "@headrace/analysis";
import { DAY, parseSite, type Reading, type SiteDocument } from "@headrace/protocol";
import { SimulatedPlant } from "@headrace/simulator";
import { IngestService } from "../inputs/ingest/ingest.service";
import { AlertsService } from "../records/alerts/alerts.service";
import { END_OF_TIME, RollupsRepository, withChange } from "../records/rollups/rollups.repository";
import { readingsOf } from "../testing/devices";
import { exampleSite } from "../testing/example-site";
import type { TestServer } from "../testing/test-server";
import { SiteOwners } from "./owner/site-owners";

export const START = Date.UTC(2026, 2, 1);
export const END = START + 12 * DAY;

const plant = new SimulatedPlant(parseSite(exampleSite()), {
  seed: 4,
  channels: ["rpm", "power", "ballastPower", "flow", "pressure"],
  faults: [{ kind: "machine-loss", from: START + 9 * DAY, to: START + 10.5 * DAY, size: 0.1 }],
});

/** Twelve simulated days at ten minutes, with a loss of 10% on the tenth. */
export const LOG: Reading[] = [...plant.readings(START, END, 600)];

/** The log between two days, counted from its start. */
export const between = (from: number, to: number): Reading[] =>
  LOG.filter(({ time }) => time >= START + from * DAY && time < START + to * DAY);

export const send = (server: TestServer, id: string, readings: Reading[]): ReturnType<IngestService["store"]> =>
  server.get(IngestService).store(id, readings);

export const settled = (server: TestServer, id: string): Promise<void> =>
  server.get(SiteOwners).send(id, "catchUp", { briefly: false });

export async function fill(
  server: TestServer,
  id: string,
  parts: Reading[][],
  changes: Partial<SiteDocument> = {},
): Promise<void> {
  await server.api("PUT", `/api/sites/${id}`, exampleSite(id, changes));
  for (const part of parts) await send(server, id, part);
}

/** InfluxDB gives fields in its own order. Text is also far quicker to compare than thousands of objects. */
const canonical = (value: unknown): string =>
  JSON.stringify(value, (_key, part) =>
    part?.constructor === Object ? Object.fromEntries(Object.entries(part).sort(([a], [b]) => (a < b ? -1 : 1))) : part,
  );

export interface Outcome {
  readings: string[];
  rollups: string[];
  alerts: object[];
  baseline: object;
}

/** All that the server has made of a site's readings. */
export async function outcome(server: TestServer, id: string): Promise<Outcome> {
  await settled(server, id);
  const unsaved = await server.get(SiteOwners).send(id, "unsavedRollups");
  const rows = await server.get(RollupsRepository).between(id, 0, END_OF_TIME);
  const saved = rows.map(({ start, data }) => decodeRollup(start, data));
  const alerts = await server.get(AlertsService).detections({ sites: [id] });
  return {
    readings: (await readingsOf(server, id)).map(canonical),
    rollups: withChange(saved, unsaved, 0, END_OF_TIME).map(canonical),
    alerts: alerts.map(({ id: _id, site: _site, ...detection }) => detection),
    baseline: await server.api("GET", `/api/sites/${id}/baseline`),
  };
}
