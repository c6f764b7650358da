import { execFileSync } from "node:child_process";
import { cpSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import {
  lacks,
  runHeadrace,
  runInfluxql,
  serveHeadrace,
  startInflux,
  startPostgres,
  tempFolder,
  until,
} from "@headrace/test-rig";
import { describe, expect, test } from "vitest";
import { addSite } from "../../bench/src/agent/site-rig";

/*
 * Each folder in `fixtures` was written by the release that it is named after. The simulated site `hill` has an open,
 * acknowledged alert, and other sites use what was new in that release. `expected.json` holds what the release answered,
 * its test credentials and key, and the readings that come next. They must open for ever, so never regenerate one.
 */
const FIXTURES = join(import.meta.dirname, "fixtures");

describe.each(readdirSync(FIXTURES))("what release %s stored", (release) => {
  const expected = JSON.parse(readFileSync(join(FIXTURES, release, "expected.json"), "utf8"));

  const { env } = expected;

  function unpack() {
    const folder = tempFolder();
    cpSync(join(FIXTURES, release), folder, { recursive: true });
    for (const name of readdirSync(folder, { recursive: true }).filter((path) => path.endsWith(".gz"))) {
      writeFileSync(join(folder, name.slice(0, -3)), gunzipSync(readFileSync(join(folder, name))));
    }
    return folder;
  }

  async function expectWhole(options) {
    const server = await serveHeadrace({ ...options, env });
    const post = (path, body, headers) =>
      fetch(server.url + path, {
        method: "POST",
        body: JSON.stringify(body),
        headers: { origin: server.url, "content-type": "application/json", ...headers },
      });
    for (const [path, answer] of Object.entries(expected.answers)) {
      expect(await server.api("GET", path), path).toMatchObject(answer);
    }
    expect((await server.api("GET", "/api/sites/hill/readings")).length).toBe(expected.readings);
    expect((await post("/api/session", expected.person)).ok).toBe(true);

    // The analysis goes on from its stored state: the plant has been mended, so the same alert ends.
    const authorization = `Basic ${btoa(`${expected.device.username}:${expected.device.password}`)}`;
    expect((await post("/api/sites/hill/readings", expected.next, { authorization })).ok).toBe(true);
    const [{ id }] = expected.answers["/api/alerts?site=hill"];
    await until(async () => (await server.api("GET", `/api/alerts/${id}`)).end, "the alert to end");
    await server.stop();
  }

  test("opens as a data folder", () => expectWhole({ data: join(unpack(), "data") }));

  test("restores from its backup", async () => {
    const data = join(tempFolder(), "restored");
    expect((await runHeadrace(["restore", join(unpack(), "hill.backup"), "--data", data], { env })).status).toBe(0);
    await expectWhole({ data });
  });

  test.skipIf(lacks("initdb"))("goes from its data folder to PostgreSQL, by backup and restore", async () => {
    const [postgres, folder] = [await startPostgres(), unpack()];
    const [file, data] = [join(folder, "move.backup"), join(folder, "moved")];
    const database = ["--database", `${postgres.url}/plants`];
    const succeeds = async (...args) => expect(await runHeadrace(args, { env })).toMatchObject({ status: 0 });
    await succeeds("backup", file, "--data", join(folder, "data"));
    await succeeds("restore", file, "--data", data, ...database);
    await expectWhole({ data, args: database });

    const again = ["backup", join(folder, "again.backup"), ...database];
    const refused = await runHeadrace(again, { cwd: folder });
    expect(refused).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("give the server's folder with --data"),
    });
    await succeeds(...again, "--data", data);
  });

  if (existsSync(join(FIXTURES, release, "postgres.sql.gz"))) {
    test.skipIf(lacks("initdb", "psql"))("opens as a PostgreSQL database", async () => {
      const [postgres, folder] = [await startPostgres(), unpack()];
      const database = `${postgres.url}/postgres`;
      execFileSync("psql", ["-q", "-v", "ON_ERROR_STOP=1", "-f", join(folder, "postgres.sql"), database]);
      await expectWhole({ data: join(folder, "beside-postgres"), args: ["--database", database] });
    });
  }

  test.skipIf(lacks("influxd"))("is read from InfluxDB", async () => {
    const [influx, folder] = [await startInflux(), unpack()];
    await runInfluxql(influx, "CREATE DATABASE plants");
    const body = readFileSync(join(folder, "influx.lines"));
    await fetch(`${influx.url}/write?db=plants&precision=ms`, { method: "POST", body });
    rmSync(join(folder, "data/readings.db"));
    await expectWhole({ data: join(folder, "data"), args: ["--influx", `${influx.url}/plants`] });
    await influx.stop();
  });

  test("gives an agent's unsent readings, from its export and from its config and outbox", async () => {
    const [server, folder] = [await serveHeadrace(), join(unpack(), "agent")];
    await addSite(server, "hill");
    const upload = async (name) => {
      const headers = { authorization: `Bearer ${server.adminToken}`, "content-type": "application/octet-stream" };
      const body = readFileSync(join(folder, name));
      return (await fetch(`${server.url}/api/sites/hill/agent-exports`, { method: "POST", headers, body })).json();
    };
    const carried = await upload("carried.hrx");
    expect(carried).toMatchObject({ setAside: 0, warnings: [] });
    const rpms = async () => (await server.api("GET", "/api/sites/hill/readings")).map(({ rpm }) => rpm);
    expect(await rpms()).toEqual([1201, 1202, 1203]);

    expect(await runHeadrace(["agent", "export", "--out", "again.hrx"], { cwd: folder })).toMatchObject({ status: 0 });
    expect(await upload("again.hrx")).toMatchObject({ stored: 3, from: carried.from, to: carried.to, warnings: [] });
    await server.stop();
  });

  test("reads as a site file", async () => {
    const { stdout } = await runHeadrace(["design", join(FIXTURES, release, "hill.yaml"), "--json"]);
    expect(JSON.parse(stdout).netHead).toBeCloseTo(expected.netHead, 1);
  });
});
