import { topics } from "@headrace/protocol";
import { encodeBatch } from "@headrace/protocol/batch";
import { freePort, lacks, runInfluxql, startInflux, until } from "@headrace/test-rig";
import { describe, expect, test } from "vitest";
import { addSite, connectDevice, readingsOf, watchLive } from "../../testing/devices";
import { startTestServer } from "../../testing/test-server";

describe.skipIf(lacks("influxd"))("with InfluxDB", () => {
  test("while it is down nothing is acknowledged and the live view goes on; afterwards all catches up", async () => {
    const influx = await startInflux();
    const server = await startTestServer({ influx: `${influx.url}/plants`, logLevel: "silent" });
    const device = await connectDevice(server.mqttUrl, await addSite(server, "hill"));
    const acks = [];
    device.on("message", (_topic, payload) => acks.push(JSON.parse(String(payload))));
    await device.subscribeAsync(topics.ack("hill"));
    const browser = await watchLive(server, "hill");
    const start = Date.now() - 60_000;
    const post = (second: number) =>
      server.request("POST", "/api/sites/hill/readings", { time: start + second * 1000, power: 1000 });
    expect((await post(0)).status).toBe(200);

    await influx.stop("SIGKILL");
    expect((await post(1)).status).toBe(503);
    expect(await (await server.request("GET", "/api/health")).json()).toMatchObject({
      ready: false,
      down: ["influxdb"],
    });
    expect((await server.request("GET", "/api/sites/hill/readings")).status).toBe(503);
    const batch = encodeBatch({ id: 1, readings: [{ time: start + 2000, values: { power: 1000 } }] });
    device.publish(topics.batch("hill"), batch);
    device.publish(topics.batch("hill"), encodeBatch({ id: 2, readings: [] }));
    let acknowledged = 0;
    for (const second of [3, 4]) {
      const reading = JSON.stringify({ time: start + second * 1000, power: 1000, rpm: second });
      device.publish(topics.readings("hill"), reading, { qos: 1 }, () => acknowledged++);
      await browser.next(({ reading }) => reading?.values.rpm === second);
    }
    await until(() => acks.length === 2, "answers to both batches");
    expect(Object.fromEntries(acks.map(({ id, outcome }) => [id, outcome]))).toEqual({ 1: "retry", 2: "stored" });
    expect(acknowledged).toBe(0);

    await influx.start();
    await until(() => acknowledged === 2, "the held acknowledgements");
    expect((await post(1)).status).toBe(200);
    device.publish(topics.batch("hill"), batch);
    await until(() => acks[2]?.outcome === "stored", "the batch to be stored");
    expect((await readingsOf(server, "hill")).map(({ time }) => (Date.parse(time) - start) / 1000)).toEqual([
      0, 1, 2, 3, 4,
    ]);

    await influx.stop("SIGKILL");
    await server.restart();
    expect((await server.request("GET", "/api/health")).status).toBe(503);
    await server.stop();
  });

  test("a user who may not create databases is told what to do, and works once it exists", async () => {
    const influx = await startInflux({ auth: true });
    const run = (q: string) => runInfluxql(influx, q, { u: "root", p: "secret" });
    await run("CREATE USER root WITH PASSWORD 'secret' WITH ALL PRIVILEGES");
    await run("CREATE USER plant WITH PASSWORD 'water'");
    const url = `${influx.url}/plants`;
    const env = { HEADRACE_INFLUX_USERNAME: "plant", HEADRACE_INFLUX_PASSWORD: "water" };
    await expect(startTestServer({ influx: url })).rejects.toThrow(/refused the credentials/);
    await expect(startTestServer({ influx: url, env })).rejects.toThrow(/database/);
    await run("CREATE DATABASE plants; GRANT ALL ON plants TO plant");
    const server = await startTestServer({ influx: url, env, logLevel: "silent" });
    await addSite(server, "hill");
    await addSite(server, "dale");
    await server.api("POST", "/api/sites/hill/readings", { rpm: 5 });
    expect(await readingsOf(server, "hill")).toMatchObject([{ rpm: 5 }]);

    // Another program has made a field text, so InfluxDB rejects numbers for it. That must stop only who sends it.
    await fetch(`${influx.url}/write?db=plants&u=root&p=secret`, {
      method: "POST",
      body: 'readings,site=x torque="a"',
    });
    const sent = [
      ["hill", { torque: 1 }],
      ["dale", { rpm: 1 }],
    ].map(([id, body]) => server.request("POST", `/api/sites/${id}/readings`, body));
    expect((await Promise.all(sent)).map(({ status }) => status)).toEqual([400, 200]);
    expect((await server.api("GET", "/api/sites/hill")).refused).toMatchObject([{ reason: "store-refused", count: 1 }]);
    await server.stop();
    await influx.stop("SIGKILL");
  });
});

test("an InfluxDB that has never answered is a clear error", async () => {
  const nobody = `http://127.0.0.1:${await freePort()}`;
  await expect(startTestServer({ influx: nobody })).rejects.toThrow(/must end in a database name/);
  await expect(startTestServer({ influx: "http://me:secret@127.0.0.1/db" })).rejects.toThrow(
    /^--influx takes no password/,
  );
  await expect(startTestServer({ influx: `${nobody}/plants` })).rejects.toThrow(/ECONNREFUSED.*Check --influx/);
});
