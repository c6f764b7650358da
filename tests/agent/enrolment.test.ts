import { appendFileSync, existsSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { serveModbus } from "@headrace/simulator";
import { lacks, runHeadrace, serveHeadrace, startHeadrace, tempFolder, until } from "@headrace/test-rig";
import { beforeAll, describe, expect, test } from "vitest";
import { addSite, restartWithTls, simulatedInstrument, writeAgentConfig } from "../../bench/src/agent/site-rig";

describe.skipIf(lacks("openssl"))("a server with TLS", () => {
  const rig = {};

  beforeAll(async () => {
    const plain = await serveHeadrace();
    await addSite(plain, "hill");
    const issue = async () => (await plain.api("POST", "/api/sites/hill/enrolments")).code;
    Object.assign(rig, { codes: [await issue(), await issue()], mill: await addSite(plain, "mill") });
    Object.assign(rig, { mqttPort: plain.mqttPort, server: await restartWithTls(plain) });
    rig.device = await serveModbus(["rpm", "voltage"], () => ({ rpm: 392, voltage: 13.8 }));
    return () => Promise.all([rig.server.running.stop(), rig.device.close()]);
  });

  test("an installer enrols, probes, starts the agent, and sees readings arrive over the HTTPS port", async () => {
    const { server, codes, device } = rig;
    const cwd = tempFolder();
    const agent = (...args) => runHeadrace(["agent", ...args], { cwd });

    const untrusted = await agent("enroll", server.url, codes[0]);
    expect([untrusted.status, untrusted.stderr]).toEqual([1, expect.stringContaining("certificate is not trusted")]);
    expect(existsSync(join(cwd, "agent.yaml"))).toBe(false);
    const enrolled = await agent("enroll", server.url, codes[0], "--ca", server.certificate);
    expect(enrolled.stdout).toContain(`Readings will go to ${server.url.replace("https", "wss")}/mqtt`);
    expect(statSync(join(cwd, "agent.credentials.json")).mode & 0o777).toBe(0o600);

    appendFileSync(join(cwd, "agent.yaml"), `  - ${JSON.stringify(simulatedInstrument(device))}\n`);
    expect((await agent("probe")).stdout).toMatch(/rpm +392 rpm +input 0: 43C4 0000/);
    expect((await agent("enroll", server.url, codes[1], "--ca", server.certificate)).status).toBe(0);
    expect(readFileSync(join(cwd, "agent.yaml"), "utf8")).toContain("# the most that a power cut can lose");

    const running = startHeadrace(["agent", "agent.yaml"], { cwd });
    const [reading] = await until(async () => {
      const readings = await server.get("/api/sites/hill/readings");
      return readings.length > 0 && readings;
    }, "a reading");
    expect(reading).toMatchObject({ rpm: 392, voltage: 13.8 });
    expect(await server.get("/api/sites/hill/agents")).toMatchObject([{ clock: { source: "server" }, metered: false }]);
    expect((await agent("status")).stdout).toMatch(
      /Link +up [\s\S]*Backlog +\d+ reading[\s\S]*Clock .* from the server/,
    );
    expect((await agent("agent.yaml")).stderr).toContain("Another agent is using");
    expect(await running.stop()).toBe(0);
  });

  test("the embedded broker is used only if its certificate is trusted, and only with the right password", async () => {
    const { server, mill, mqttPort } = rig;
    const attempts = [
      [{ ca: server.certificate }, "is up"],
      [{}, "certificate is not trusted"],
      [{ ca: server.certificate, url: `mqtts://localhost:${mqttPort}` }, "certificate is not trusted"],
      [{ ca: server.certificate, password: "wrong" }, "refused this device's credentials"],
    ];
    for (const [change, outcome] of attempts) {
      const config = writeAgentConfig({
        site: "mill",
        server: { url: `mqtts://127.0.0.1:${mqttPort}`, ...mill, ...change },
      });
      const agent = startHeadrace(["agent", config]);
      await until(() => agent.stdout().includes("The link"), "news of the link");
      expect(agent.stdout()).toContain(outcome);
      await agent.stop();
    }
  });
});
