import { readFileSync } from "node:fs";
import { readLog } from "@headrace/logfiles";
import { lacks, runHeadrace, serveHeadrace, sharedPath, until } from "@headrace/test-rig";
import { connectAsync } from "mqtt";
import { describe, expect, test } from "vitest";

const essence = (alerts) =>
  alerts
    .filter(({ kind }) => kind === "efficiency-drop")
    .map(({ cause, start, raisedAt, end }) => ({
      cause,
      start: Date.parse(start),
      raisedAt: Date.parse(raisedAt),
      end,
    }));

describe.skipIf(lacks("shared"))("a blocked nozzle", () => {
  test("gives the same alert and energy live, as backlog, across restarts and from analyze", async () => {
    const [sitePath, logPath] = ["village-pelton.yaml", "village-pelton.nozzle-blocked.csv"].map((name) =>
      sharedPath("cases", name),
    );
    const readings = [...(await readLog(logPath, {})).readings()].map(({ time, values }) => ({ time, ...values }));
    const onset = readings.findIndex(({ time }) => time >= Date.parse("2026-02-15T13:20:00Z"));
    const server = await serveHeadrace();
    const sites = ["live", "backlog", "restart"];
    for (const id of sites)
      await server.api("PUT", `/api/sites/${id}`, readFileSync(sitePath, "utf8").replace(/^id: .*/m, `id: ${id}`));
    const post = (id: string, from: number, to?: number) =>
      server.api("POST", `/api/sites/${id}/readings`, readings.slice(from, to));

    const device = await connectAsync(
      `mqtt://127.0.0.1:${server.mqttPort}`,
      await server.api("POST", "/api/sites/live/devices"),
    );
    await Promise.all(
      readings.map((reading) => device.publishAsync("headrace/live/readings", JSON.stringify(reading), { qos: 1 })),
    );
    await device.endAsync();

    await post("backlog", onset + 100);
    await post("backlog", 0, onset + 100);

    await post("restart", 0, onset + 2);
    await server.stop("SIGTERM");
    await server.start();
    await post("restart", onset + 2, onset + 50);
    await server.stop("SIGKILL");
    await server.start();
    await post("restart", onset + 50);

    const analysed = JSON.parse((await runHeadrace(["analyze", sitePath, logPath, "--json"])).stdout);
    expect(essence(analysed.alerts)).toMatchObject([{ cause: "nozzle-blocked" }]);
    for (const id of sites) {
      await until(async () => !(await server.api("GET", `/api/sites/${id}`)).recomputing, `${id} to catch up`);
      expect(essence(await server.api("GET", `/api/alerts?site=${id}`))).toEqual(essence(analysed.alerts));
      const report = await server.api("GET", `/api/sites/${id}/report?from=2026-01-31&to=2026-03-01`);
      expect(report.energyKWh).toBeCloseTo(analysed.energyKWh, 2);
    }
    await server.stop();
  });
});
