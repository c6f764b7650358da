import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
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

/*
 * Each folder in `fixtures` was written by the release that it is named after, from one simulated site with an open,
 * acknowledged alert. `expected.json` holds what that release answered, its test credentials, and the readings that come
 * next. They must open for ever, so never regenerate one.
 */
const FIXTURES = join(import.meta.dirname, "fixtures");

describe.each(readdirSync(FIXTURES))("what release %s stored", (release) => {
  const expected = JSON.parse(readFileSync(join(FIXTURES, release, "expected.json"), "utf8"));

  function unpack() {
    const folder = tempFolder();
    cpSync(join(FIXTURES, release), folder, { recursive: true });
    for (const name of readdirSync(folder, { recursive: true }).filter((path) => path.endsWith(".gz"))) {
      writeFileSync(join(folder, name.slice(0, -3)), gunzipSync(readFileSync(join(folder, name))));
    }
    return folder;
  }

  async function expectWhole(options) {
    const server = await serveHeadrace(options);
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
    expect((await runHeadrace(["restore", join(unpack(), "hill.backup"), "--data", data])).status).toBe(0);
    await expectWhole({ data });
  });

  test.skipIf(lacks("initdb"))("goes from its data folder to PostgreSQL, by backup and restore", async () => {
    const [postgres, folder] = [await startPostgres(), unpack()];
    const [file, data] = [join(folder, "move.backup"), join(folder, "moved")];
    const database = ["--database", `${postgres.url}/plants`];
    const succeeds = async (...args) => expect(await runHeadrace(args)).toMatchObject({ status: 0 });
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

  test.skipIf(lacks("influxd"))("is read from InfluxDB", async () => {
    const [influx, folder] = [await startInflux(), unpack()];
    await runInfluxql(influx, "CREATE DATABASE plants");
    const body = readFileSync(join(folder, "influx.lines"));
    await fetch(`${influx.url}/write?db=plants&precision=ms`, { method: "POST", body });
    rmSync(join(folder, "data/readings.db"));
    await expectWhole({ data: join(folder, "data"), args: ["--influx", `${influx.url}/plants`] });
    await influx.stop();
  });

  test("reads as a site file", async () => {
    const { stdout } = await runHeadrace(["design", join(FIXTURES, release, "hill.yaml"), "--json"]);
    expect(JSON.parse(stdout).netHead).toBeCloseTo(expected.netHead, 1);
  });
});
