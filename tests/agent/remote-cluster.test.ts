import { serveModbus } from "@headrace/simulator";
import { lacks, startHeadrace, until } from "@headrace/test-rig";
import { expect, onTestFinished, test } from "vitest";
import { Cluster } from "../../apps/server/src/platform/runtime/cluster";
import { newCluster } from "../../apps/server/src/testing/peers";
import { startTestServer } from "../../apps/server/src/testing/test-server";
import { addSite, simulatedInstrument, writeAgentConfig } from "../../bench/src/agent/site-rig";

test.skipIf(lacks("initdb", "nats-server", "influxd"))(
  "an agent is probed and set up when it, the browser and the site's owner are on three servers",
  async () => {
    const place = await newCluster();
    const servers = await Promise.all([1, 2, 3].map(() => startTestServer(place)));
    const isSpread = async (server) => {
      const { cluster } = await server.api("GET", "/api/health");
      return cluster.servers === 3 && [85, 86].includes(cluster.shares);
    };
    for (const server of servers) await until(() => isSpread(server), "an even spread");
    const [browser, ofAgent] = servers.filter((server) => !server.get(Cluster).isHere("hill"));

    const device = await serveModbus(["rpm"], () => ({ rpm: 390 }));
    onTestFinished(() => device.close());
    const meter = { ...simulatedInstrument(device), timeout: "3 s" };
    const config = writeAgentConfig({
      site: "hill",
      name: "pi",
      server: { url: ofAgent.mqttUrl, ...(await addSite(browser, "hill")) },
      sampleEvery: "2 s",
      outbox: { commitEvery: "0 s" },
      remote: { settings: true, hosts: [`127.0.0.1:${device.port}`] },
    });
    const agent = startHeadrace(["agent", config]);
    onTestFinished(() => agent.stop("SIGKILL"));
    const ofSite = (path) => browser.api("GET", `/api/sites/hill/${path}`);
    await expect.poll(() => ofSite("agents")).toMatchObject([{ name: "pi" }]);

    const probe = await browser.api("POST", "/api/sites/hill/agents/pi/questions", { kind: "read", draft: meter });
    expect(probe.kind).toBe("read");
    expect(JSON.stringify(probe)).toContain("390");

    await browser.api("PUT", "/api/sites/hill/agents/pi/setup", { instruments: [meter] });
    await expect.poll(() => ofSite("agents/pi/setup")).toMatchObject({ revisions: [{ number: 1, state: "applied" }] });
    await expect.poll(async () => (await ofSite("readings"))[0]).toMatchObject({ rpm: 390 });
  },
);
