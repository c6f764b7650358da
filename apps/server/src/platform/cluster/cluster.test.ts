import { once } from "node:events";
import { DAY, MINUTE, topics } from "@headrace/protocol";
import { encodeBatch } from "@headrace/protocol/batch";
import { freePort, lacks, startBalancer, startMosquitto, startNats, tempFolder, until } from "@headrace/test-rig";
import { sql } from "kysely";
import { beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { PipelineRepository } from "../../monitoring/pipeline/pipeline.repository";
import { between, fill, LOG, outcome, START, send } from "../../monitoring/testing";
import { diagnose } from "../../operations/doctor";
import { startStandIn } from "../../outputs/notifications/testing/stand-ins";
import { AlertStore } from "../../records/alerts/alert-store";
import { AlertsService } from "../../records/alerts/alerts.service";
import { exampleDetection } from "../../records/alerts/testing";
import { signInAs, TEST_PASSWORD } from "../../registry/auth/testing";
import { addSite, connectDevice, readingsOf, watchLive } from "../../testing/devices";
import { exampleSite } from "../../testing/example-site";
import { newCluster } from "../../testing/peers";
import { startTestServer, type TestServer } from "../../testing/test-server";
import { Database } from "../database/database";
import { Cluster } from "../runtime/cluster";

let place: Awaited<ReturnType<typeof newCluster>>;
let nats: Awaited<ReturnType<typeof startNats>>;
/** `one` started first, so it leads. */
let one: TestServer;
let two: TestServer;

const sharesOf = async (server) => (await server.api("GET", "/api/servers")).map(({ shares }) => shares);
const even = (...servers) =>
  until(async () => (await Promise.all(servers.map(sharesOf))).join() === "128,128,128,128", "an even spread");

let made = 0;
/** An id that the server holds, and that no site has yet. */
function idAt(server: TestServer): string {
  while (!server.get(Cluster).isHere(`site-${++made}`)) if (made > 10_000) throw new Error("It holds no share.");
  return `site-${made}`;
}

async function device(server: TestServer, credentials) {
  const client = await connectDevice(server.mqttUrl, credentials);
  onTestFinished(() => client.endAsync(true));
  return client.on("error", () => {});
}

describe.skipIf(lacks("initdb", "nats-server", "influxd"))("two servers", () => {
  beforeAll(async () => {
    nats = await startNats(["--user", "headrace", "--pass", "for the test"]);
    const env = { HEADRACE_NATS_USERNAME: "headrace", HEADRACE_NATS_PASSWORD: "for the test" };
    // A server waits for NATS for a part of its lease, before it answers from what is stored.
    place = { ...(await newCluster()), nats: nats.url, env, leaseSeconds: 20 };
    one = await startTestServer(place);
    two = await startTestServer(place);
    await even(one, two);
  });

  test("health, metrics and the doctor show the servers and their shares", async () => {
    expect((await one.api("GET", "/api/health")).cluster).toEqual({ servers: 2, shares: 128, leads: true });
    expect((await two.api("GET", "/api/health")).cluster).toEqual({ servers: 2, shares: 128, leads: false });
    expect(await (await two.request("GET", "/api/metrics")).text()).toMatch(/^headrace_cluster_shares 128$/m);
    const found = await diagnose({ ...place, dataDir: two.dataDir, port: Number(new URL(two.url).port) });
    expect(found.filter(({ subject }) => ["Servers", "NATS"].includes(subject))).toMatchObject([
      { verdict: "ok", message: expect.stringMatching(/128 shares, 0 sites, leads\); .*128 shares/) },
      { verdict: "ok" },
    ]);
  });

  test("wrong flags are refused, and so is a server on its own beside the cluster", async () => {
    await expect(startTestServer({ ...place, nats: undefined })).rejects.toThrow(/Another Headrace server is using/);
    await expect(startTestServer({ ...place, influx: undefined })).rejects.toThrow(/needs --database and --influx/);
    await expect(startTestServer({ ...place, env: {} })).rejects.toThrow(/Cannot use NATS.*HEADRACE_NATS_PASSWORD/);
  });

  test("readings, acknowledgements, live feeds and refusals pass through the server that does not hold the site", async () => {
    const id = idAt(one);
    const client = await device(two, await addSite(one, id));
    const heard = [];
    client.on("message", (topic, payload) => heard.push({ topic, ...JSON.parse(String(payload)) }));
    await client.subscribeAsync([topics.ack(id), topics.status(id)]);
    const [site, fleet] = [await watchLive(two, id), await watchLive(two)];
    onTestFinished(() => [site, fleet].forEach(({ socket }) => void socket.terminate()));

    client.publish(
      topics.batch(id),
      encodeBatch({ id: 7, readings: [{ time: Date.now() - 5000, values: { rpm: 1 } }] }),
    );
    const ack = await until(() => heard.find(({ topic }) => topic === topics.ack(id)), "the acknowledgement");
    expect(ack).toMatchObject({ id: 7, outcome: "stored", watchFor: expect.any(Number) });
    await Promise.all([2, 3, 4].map((rpm) => client.publishAsync(topics.readings(id), `{"rpm": ${rpm}}`, { qos: 1 })));
    await two.api("POST", `/api/sites/${id}/readings`, { rpm: 5, colour: 1 });
    expect((await readingsOf(two, id)).map(({ rpm }) => rpm)).toEqual([1, 2, 3, 4, 5]);

    await site.next((message) => message.reading?.values.rpm === 5);
    await fleet.next((message) => message.sites?.some((row) => row.id === id && row.latest));
    expect((await two.api("GET", `/api/sites/${id}`)).refused).toHaveLength(1);
    expect(await two.api("GET", "/api/sites")).toEqual(await one.api("GET", "/api/sites"));
    expect(await one.api("GET", `/api/sites/${id}/devices`)).toMatchObject([{ connected: true }]);
  });

  test("a message larger than NATS takes arrives whole", async () => {
    const id = idAt(one);
    await two.api("PUT", `/api/sites/${id}`, exampleSite(id));
    const body = `[${" ".repeat(2_500_000)}{"rpm": 9}]`;
    const headers = { authorization: `Bearer ${two.adminToken}`, "content-type": "application/json" };
    expect(await two.api("POST", `/api/sites/${id}/readings`, body, headers)).toMatchObject({ stored: 1 });
  });

  test("what is revoked through one server is refused by the other at once", async () => {
    const id = idAt(one);
    const credentials = await addSite(one, id);
    const client = await device(two, credentials);
    const { person, headers } = await signInAs(one, { grants: [{ role: "viewer", site: id }] });
    const { token } = await two.api("POST", "/api/account/tokens", { name: "t", scopes: ["site:read"] }, headers);
    const callers = [headers, { authorization: `Bearer ${token}` }];
    const statuses = (server) =>
      Promise.all(callers.map(async (as) => (await server.request("GET", `/api/sites/${id}`, undefined, as)).status));
    expect([await statuses(one), await statuses(two)].flat()).toEqual([200, 200, 200, 200]);

    await one.api("PUT", `/api/people/${person.id}/grants`, { grants: [] });
    expect(await statuses(two)).toEqual([403, 403]);
    await one.api("DELETE", `/api/people/${person.id}/sessions`);
    expect(await statuses(two)).toEqual([401, 401]);

    const closed = once(client, "close");
    await one.api("DELETE", `/api/sites/${id}/devices/${credentials.username}`);
    await closed;
    await expect(connectDevice(two.mqttUrl, credentials)).rejects.toThrow(/refused/i);
  });

  test("a revised, deleted and remade site is the same on both", async () => {
    const id = idAt(one);
    await two.api("PUT", `/api/sites/${id}`, exampleSite(id));
    await two.api("POST", `/api/sites/${id}/readings`, { rpm: 1 });
    expect(await two.api("PUT", `/api/sites/${id}`, exampleSite(id, { name: "New" }))).toMatchObject({
      name: "New",
      revision: 2,
    });
    await two.api("DELETE", `/api/sites/${id}?confirm=${id}`);
    expect((await one.request("GET", `/api/sites/${id}`)).status).toBe(404);
    await two.api("PUT", `/api/sites/${id}`, exampleSite(id));
    expect(await one.api("GET", `/api/sites/${id}`)).toMatchObject({ revision: 1, latest: null });
  });

  test("wrong passwords count against one limit", async () => {
    await signInAs(one, { username: "guessed", administrator: true });
    const signIn = async (server, password) =>
      (await server.request("POST", "/api/session", { username: "guessed", password }, {})).status;
    const statuses = [];
    for (const server of [one, two, one, two, one, two]) statuses.push(await signIn(server, "a wrong guess"));
    expect([...statuses, await signIn(one, TEST_PASSWORD)]).toEqual([401, 401, 401, 401, 401, 429, 429]);
    await sql`update sign_in_counts set until = 1`.execute(one.get(Database));
    expect(await signIn(two, TEST_PASSWORD)).toBe(200);
  });

  test("an upload is previewed through one server and imported through the other", async () => {
    const id = idAt(two);
    await one.api("PUT", `/api/sites/${id}`, exampleSite(id));
    const headers = { authorization: `Bearer ${one.adminToken}`, "content-type": "application/octet-stream" };
    const log = "time,power\n2026-02-01T10:00:00Z,1000\n2026-02-01T10:10:00Z,1010\n";
    const path = `/api/sites/${id}/imports/${(await one.api("POST", `/api/sites/${id}/imports?name=a.csv`, log, headers)).id}`;
    expect((await one.api("POST", `${path}/preview`, {})).contents.samples).toBe(2);
    await two.api("POST", `${path}/start`, {});
    await expect.poll(() => two.api("GET", path)).toMatchObject({ state: "done", stored: 2 });
    await two.api("DELETE", path);
    expect((await two.request("GET", path)).status).toBe(404);
  });

  test("an alert is told once, and two servers that change it together undo nothing", async () => {
    const hook = await startStandIn("webhook");
    onTestFinished(hook.stop);
    const id = idAt(two);
    await two.api("PUT", `/api/sites/${id}`, exampleSite(id));
    const channel = (await two.api("POST", "/api/channels", hook.channel)).id;
    await two.api("POST", "/api/rules", { name: "Rule", sites: [id], recipients: [{ channel, person: null }] });
    const detection = exampleDetection("overspeed", Date.now(), { severity: "critical" });
    await two.get(AlertsService).record(id, [{ type: "raised", detection }], { live: true });
    await expect.poll(() => two.api("GET", `/api/messages?site=${id}`)).toMatchObject([{ state: "sent" }]);

    const [alert] = await one.api("GET", `/api/alerts?site=${id}`);
    let asked = 0;
    await two.get(AlertStore).change(async () => {
      const read = await two.get(AlertStore).find(alert.id);
      const acknowledged = { at: 1, by: "Someone", note: null };
      if (asked++ === 0) await one.get(AlertStore).change(() => [{ ...read, acknowledged }]);
      return [{ ...read, detection: { ...read.detection, size: 0.5 } }];
    });
    expect(await one.api("GET", `/api/alerts/${alert.id}`)).toMatchObject({ size: 0.5, state: "acknowledged" });
    for (const server of [one, two, one, two]) await server.clock.advance(0);
    expect(hook.requests).toHaveLength(1);
  });

  test("PostgreSQL refuses the write of a server that only believes that it holds the lease", async () => {
    const id = idAt(one);
    await one.api("PUT", `/api/sites/${id}`, exampleSite(id));
    const row = { first_time: 1, last_time: 2, expired_until: 0, presence: "{}" };
    // As when a server wakes from a pause between its own check and its write.
    two.get(Cluster).leases.holds = () => true;
    onTestFinished(() => void delete two.get(Cluster).leases.holds);
    await expect(two.get(PipelineRepository).save({ siteId: id, row })).rejects.toThrow(/moved to another server/);
    const raised = [{ type: "raised", detection: exampleDetection("stopped", Date.now()) }];
    await expect(two.get(AlertsService).record(id, raised, { live: true })).rejects.toThrow(/moved to another server/);
    expect(await one.api("GET", `/api/alerts?site=${id}`)).toEqual([]);
  });

  test("while NATS is down, health names it and revocation still spreads; a held reading is stored once after", async () => {
    const id = idAt(one);
    const client = await device(two, await addSite(one, id));
    const { person, headers } = await signInAs(one, { administrator: true });
    await nats.stop("SIGKILL");
    await expect.poll(async () => (await (await two.request("GET", "/api/health")).json()).down).toEqual(["nats"]);
    const published = client.publishAsync(topics.readings(id), '{"rpm": 1}', { qos: 1 });
    await sql`delete from credentials where person_id = ${person.id}`.execute(one.get(Database));
    await expect.poll(async () => (await two.request("GET", "/api/session", undefined, headers)).status).toBe(401);
    expect(await readingsOf(one, id)).toEqual([]);
    await nats.start();
    await published;
    expect(await readingsOf(two, id)).toHaveLength(1);
  });

  test.skipIf(lacks("haproxy"))(
    "while NATS is down, all that is stored is read, and devices connect, through HAProxy",
    async () => {
      const id = idAt(one);
      const credentials = await addSite(one, id);
      await send(one, id, LOG);
      await one.api("POST", `/api/sites/${id}/readings`, { rpm: 7 });
      const ofSite = ["readings", "baseline", "agents", "changes", "report?from=2026-03-01&to=2026-03-11"];
      const paths = [
        "/api/sites",
        `/api/sites/${id}`,
        `/api/alerts?site=${id}`,
        ...ofSite.map((end) => `/api/sites/${id}/${end}`),
      ];
      const read = async (server) => {
        const [fleet, site, alerts, readings, baseline, agents, changes, report] = await Promise.all(
          paths.map((path) => server.api("GET", path)),
        );
        const latest = [site.reading, site.lastReadingAt, fleet.find((row) => row.id === id).latest];
        return {
          sites: fleet.length,
          latest,
          alerts,
          readings,
          baseline: baseline.state,
          agents,
          changes,
          days: report.days,
        };
      };
      const before = await read(one);
      expect(before).toMatchObject({ baseline: "ready", alerts: [{ kind: "efficiency-drop" }] });

      const portOf = (url: string) => Number(new URL(url).port);
      const balancer = await startBalancer([{ port: portOf(two.url), mqttPort: portOf(two.mqttUrl) }]);
      onTestFinished(() => balancer.stop("SIGKILL"));
      const through = { mqttUrl: `mqtt://127.0.0.1:${balancer.mqttPort}` };
      const cutOff = once(await device(through, credentials), "close");
      await nats.stop("SIGKILL");
      onTestFinished(() => even(one, two));
      const noneIsReady = until(
        () => balancer.printed().match(/ready\/\w+ is DOWN/g)?.length === 3,
        "HAProxy to notice",
      );
      expect(await read(two)).toEqual(before);
      expect((await two.request("POST", `/api/sites/${id}/readings`, { rpm: 8 })).status).toBe(503);

      await Promise.all([cutOff, noneIsReady]);
      expect(await (await fetch(`${balancer.url}/api/health`)).json()).toMatchObject({ down: ["nats"] });
      (await device(through, credentials)).publish(topics.readings(id), '{"rpm": 9}');
      await nats.start();
      await expect.poll(async () => (await readingsOf(two, id)).slice(-2).map(({ rpm }) => rpm)).toEqual([7, 9]);
    },
  );

  test("a site that moves in the middle of a fault ends as one that never moved, and is not missed", async () => {
    const [moving, staying, quiet] = [idAt(one), idAt(two), idAt(one)];
    await fill(two, staying, [LOG]);
    await fill(two, moving, [between(0, 9.5)]);
    await two.api("PUT", `/api/sites/${quiet}`, exampleSite(quiet, { monitoring: { noDataAfter: "1 h" } }));
    await two.api("POST", `/api/sites/${quiet}/readings`, { rpm: 1 });

    const [stopMoving, stopStaying] = [idAt(one), idAt(two)];
    const stop = Array.from({ length: 44 }, (_, minute) => ({
      time: START + 9 * DAY + minute * MINUTE,
      values: { rpm: 0, power: 0, ballastPower: 0 },
    }));
    for (const id of [stopMoving, stopStaying]) await fill(two, id, [between(0, 9), stop], { name: "Stopped" });

    await one.stop();
    await send(two, moving, between(9.5, 10));
    await expect.poll(() => two.api("GET", "/api/health")).toMatchObject({ cluster: { shares: 256, leads: true } });
    await one.start({ dataDir: tempFolder() });
    await send(one, moving, between(10, 12));
    await even(one, two);
    expect(await outcome(one, moving)).toEqual(await outcome(one, staying));
    // The cost of a stop that still goes on, too.
    const ofStop = async (id: string) => {
      const { madeAt: _, ...report } = await one.api("GET", `/api/sites/${id}/report?from=2026-03-01&to=2026-03-13`);
      return { alerts: (await outcome(one, id)).alerts, report: JSON.stringify(report).replaceAll(id, "") };
    };
    const unmoved = await ofStop(stopStaying);
    expect(unmoved.alerts).toMatchObject([{ kind: "stopped", end: null, lostKWh: expect.any(Number) }]);
    expect(await ofStop(stopMoving)).toEqual(unmoved);

    const alertsAfter = async (ms: number) => {
      for (const server of [one, two]) await server.clock.advance(ms);
      return (await one.api("GET", `/api/alerts?site=${quiet}`)).map(({ kind }) => kind);
    };
    expect(await alertsAfter(0)).toEqual([]);
    expect(await alertsAfter(DAY)).toEqual(["no-data"]);
  });

  test.skipIf(lacks("mosquitto"))(
    "an outside broker's messages are stored once, also when the lead moves",
    async () => {
      const broker = await startMosquitto();
      const options = { ...(await newCluster()), broker: broker.url, mqttPort: await freePort() };
      await Promise.all([one.stop(), two.stop()]);
      const [first, second] = [await startTestServer(options), await startTestServer(options)];
      await even(first, second);
      const ids = [idAt(first), idAt(second)];
      for (const id of ids) await second.api("PUT", `/api/sites/${id}`, exampleSite(id));
      const client = await connectDevice(broker.url, {});
      onTestFinished(() => client.endAsync(true));
      const publish = (rpm) =>
        Promise.all(
          ids.map((id) =>
            client.publishAsync(topics.readings(id), JSON.stringify({ time: Date.now(), rpm }), { qos: 1 }),
          ),
        );
      const stored = () =>
        Promise.all(ids.map(async (id) => (await readingsOf(second, id)).map(({ rpm }) => rpm).join()));

      await publish(1);
      await expect.poll(stored).toEqual(["1", "1"]);
      await first.stop();
      await publish(2);
      await expect.poll(stored).toEqual(["1,2", "1,2"]);
    },
  );
});
