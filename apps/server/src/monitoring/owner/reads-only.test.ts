import { sql } from "kysely";
import { expect, onTestFinished, test } from "vitest";
import { Database } from "../../platform/database/database";
import { RouteCatalog } from "../../platform/http/route-catalog";
import { exampleSite } from "../../testing/example-site";
import { startTestServer } from "../../testing/test-server";
import { between, END, fill, START } from "../testing";

test("no GET writes to the database, and what it answers includes the newest reading", async () => {
  const server = await startTestServer({ now: END });
  onTestFinished(() => server.stop());
  const report = () => server.api("GET", "/api/sites/hill/report?from=2026-03-01&to=2026-03-13");
  await fill(server, "hill", [between(0, 6)], { timezone: "Asia/Kathmandu" });
  await server.clock.advance(0);
  await server.api("PUT", "/api/sites/hill", exampleSite("hill"));
  await server.clock.stop();
  await fill(server, "hill", [between(6, 12)]);

  // Each version of a row in PostgreSQL names the transaction that wrote it.
  const versions = sql`select query_to_xml(format('select xmin, ctid from %I order by ctid', tablename), false, false, '')
    from pg_tables where schemaname = current_schema() and tablename <> 'cluster_servers' order by tablename`;
  const changes = server.database ? versions : sql`select total_changes() as rows`;
  const written = async () => (await changes.execute(server.get(Database))).rows;
  const before = await written();
  const queries = ["site=hill", "from=2026-03-01&to=2026-03-13", `from=${START}&to=${END}`];
  const routes = server.get(RouteCatalog).routes.filter(({ method }) => method === "GET");
  let answered = 0;
  for (const { path } of routes) {
    for (const query of queries) {
      const response = await server.request("GET", `/api/${path.replace(/:\w+/g, "hill")}?${query}`);
      await response.arrayBuffer();
      if (response.ok) answered++;
    }
  }
  const { days } = await report();
  expect(await written()).toEqual(before);
  expect(answered).toBeGreaterThan(routes.length);

  // A stop saves the newest rollups, and the days are then summed into their table.
  await server.restart();
  await server.clock.advance(0);
  expect((await report()).days).toEqual([...days.slice(0, -1), { ...days.at(-1), coverage: expect.any(Number) }]);
});
