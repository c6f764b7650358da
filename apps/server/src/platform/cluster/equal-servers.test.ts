import { DAY, MINUTE } from "@headrace/protocol";
import { LinkProxy, lacks, startNats, until } from "@headrace/test-rig";
import { describe, expect, onTestFinished, test } from "vitest";
import { Watchdog } from "../../operations/watchdog/watchdog";
import { startStandIn } from "../../outputs/notifications/testing/stand-ins";
import { codeOf, TEST_PASSWORD } from "../../registry/auth/testing";
import { readingsOf } from "../../testing/devices";
import { exampleSite } from "../../testing/example-site";
import { newCluster } from "../../testing/peers";
import { startTestServer } from "../../testing/test-server";
import { Cluster } from "../runtime/cluster";
import { Troubles } from "../runtime/troubles";

async function serve(options) {
  const server = await startTestServer({ logLevel: "silent", ...options });
  onTestFinished(() => server.stop());
  return server;
}

/** Another address of the same peer, by a link that can be cut. */
async function linkTo(address: string) {
  const url = new URL(address);
  const link = await LinkProxy.to(Number(url.port));
  onTestFinished(() => link.close());
  url.port = String(link.port);
  return Object.assign(link, { url: url.href });
}

describe.skipIf(lacks("initdb", "nats-server", "influxd"))("a server that joins", () => {
  test("is refused with another store, but not with another address of it, nor after all have stopped", async () => {
    const place = await newCluster();
    const elsewhere = { ...place, influx: `${place.influx}_new` };
    const first = await serve(place);
    await expect(serve(elsewhere)).rejects.toThrow(/is not the database that the running server .* stop all servers/);

    const link = await linkTo(place.influx);
    const second = await serve({ ...place, influx: link.url });
    expect(second.announced.join()).not.toContain("earlier readings");
    await second.api("PUT", "/api/sites/hill", exampleSite());
    await second.api("POST", "/api/sites/hill/readings", { rpm: 1 });
    expect(await readingsOf(first, "hill")).toHaveLength(1);

    // While the store is down, only the address can be compared.
    await first.stop();
    link.set("cut");
    await expect(serve(elsewhere)).rejects.toThrow(/cannot be compared/);
    await (await serve({ ...place, influx: link.url })).stop();

    await second.stop();
    const moved = await Promise.all([serve(elsewhere), serve(elsewhere)]);
    expect(moved.flatMap(({ announced }) => announced).join()).toContain("earlier readings went to");
  });

  test("at the same moment as an unequal one gets in, or the other does, but never both", async () => {
    const place = await newCluster();
    const starts = await Promise.allSettled(["a", "b"].map((end) => serve({ ...place, influx: place.influx + end })));
    expect(starts.map(({ status }) => status).sort()).toEqual(["fulfilled", "rejected"]);
  });

  test("is refused with another key, broker, retention or NATS, before it changes anything", async () => {
    const place = await newCluster();
    const first = await serve({ ...place, publicUrl: "https://hydro.example.org" });
    const hook = await startStandIn("webhook");
    onTestFinished(hook.stop);
    const { id } = await first.api("POST", "/api/channels", hook.channel);

    const env = { HEADRACE_SECRET_KEY: "a key that only this server has" };
    const refusal = await serve({ ...place, env, retentionDays: 7, broker: "mqtt://127.0.0.1:1" }).catch(String);
    expect(refusal).toMatch(/differ in --broker, --retention-days, HEADRACE_SECRET_KEY\./);
    expect(await first.api("POST", `/api/channels/${id}/test`, {})).toMatchObject({ state: "sent" });
    const apart = { ...place, nats: (await startNats()).url, leaseSeconds: 2 };
    await expect(serve(apart)).rejects.toThrow(/do not answer through NATS/);

    expect((await serve(place)).announced).toContainEqual(expect.stringContaining("differ in --public-url"));
  });

  test("prints a link for the first administrator, and any server's link works, but only one", async () => {
    const place = await newCluster();
    const servers = [await serve(place), await serve(place)];
    const codes = servers.map(({ announced }) => codeOf(announced.find((line) => line.includes("one-time link"))));
    for (const code of codes) await servers[1].api("POST", "/api/links/describe", { code }, {});
    const uses = codes.map((code, n) =>
      servers[n].request(
        "POST",
        "/api/links/use",
        { code, name: "A", username: `admin${n}`, password: TEST_PASSWORD },
        {},
      ),
    );
    expect((await Promise.all(uses)).map(({ status }) => status).sort()).toEqual([200, 410]);
  });

  test("and leads tells of PostgreSQL when all have lost it, and repeats no other server when it alone has", async () => {
    const place = { ...(await newCluster()), leaseSeconds: 4 };
    const [own, others, nats] = [await linkTo(place.database), await linkTo(place.database), await linkTo(place.nats)];
    const leader = await serve({ ...place, database: own.url, nats: nats.url });
    const follower = await serve({ ...place, database: others.url });
    const hook = await startStandIn("webhook");
    onTestFinished(hook.stop);
    await follower.api("POST", "/api/channels", hook.channel);
    async function toldAfter(ms: number, ...servers) {
      for (const step of [0, ms]) {
        for (const server of servers) await server.clock.advance(step).then(() => server.get(Watchdog).idle());
      }
      return hook.requests.splice(0).map(({ body }) => body);
    }

    for (const link of [own, others]) link.set("cut");
    await until(() => [leader, follower].every((server) => !server.get(Cluster).hasLease), "the leases to end");
    expect(await toldAfter(2 * MINUTE, leader, follower)).toEqual([expect.stringContaining("PostgreSQL cannot be")]);

    others.set("up");
    await until(async () => follower.get(Cluster).leads && follower.api("GET", "/api/health"), "the lead to move");
    for (const server of [leader, follower])
      server.get(Troubles).watch(() => [{ key: "part", summary: "A part is broken.", detail: "" }]);
    const [told, ...repeats] = await toldAfter(6 * MINUTE, leader, follower);
    expect([told, told, repeats]).toEqual([
      expect.stringContaining("A part is broken."),
      expect.stringContaining("has stopped answering"),
      [],
    ]);

    nats.set("cut");
    await until(async () => (await leader.get(Troubles).find()).some(({ key }) => key === "nats"), "NATS to be missed");
    const alone = await toldAfter(DAY, leader);
    expect(alone).toEqual([expect.stringContaining("NATS cannot be reached")]);
    expect(alone[0]).not.toContain("A part is broken.");
  });
});
