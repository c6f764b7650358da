import { spawnSync } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { serveModbus } from "@headrace/simulator";
import { afterFile, freePort, serveHeadrace, startHeadrace, startProcess, tempFolder, until } from "@headrace/test-rig";
import { beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { addSite, simulatedInstrument, writeAgentConfig } from "../../bench/src/agent/site-rig";
import { LATER_BUILDS, Shelf, unpackAgent } from "../../bench/src/install/releases";

let server = null;
let shelf = null;

beforeAll(async () => {
  shelf = new Shelf();
  server = await serveHeadrace({ env: { HEADRACE_AGENT_RELEASE: shelf.folder } });
  return () => server.stop();
});

/** Says whether this process has just stood still for so long that an agent may have given up on its answer. */
function watchForStalls() {
  let [beat, stalledAt] = [performance.now(), -Infinity];
  function look() {
    const now = performance.now();
    if (now - beat > 2000) stalledAt = now;
    beat = now;
    return now - stalledAt < 500;
  }
  const timer = setInterval(look, 100);
  onTestFinished(() => clearInterval(timer));
  return look;
}

/** A site whose meter gives each reading its serial number as `energy`, so that one lost shows. */
async function newSite(id) {
  const site = { taken: 0, folder: tempFolder(), credentials: await addSite(server, id) };
  const [hasStalled, late] = [watchForStalls(), new Set()];
  const device = await serveModbus(["energy", "rpm"], () => {
    // An answer that the meter gives too late is no reading, so the agent has not lost it.
    if (hasStalled()) late.add(site.taken + 1);
    return { energy: ++site.taken, rpm: 390 };
  });
  onTestFinished(() => device.close());
  const agent = `/api/sites/${id}/agents/pi`;
  return Object.assign(site, {
    port: device.port,
    meter: { ...simulatedInstrument(device), timeout: "3 s" },
    configure: (settings) =>
      writeAgentConfig(
        {
          site: id,
          name: "pi",
          server: { url: `mqtt://127.0.0.1:${server.mqttPort}`, ...site.credentials },
          // An answer that comes after four fifths of this is no reading, and a busy machine can take a second.
          sampleEvery: "3 s",
          outbox: { commitEvery: "0 s" },
          ...settings,
        },
        site.folder,
      ),
    report: async () => (await server.api("GET", `/api/sites/${id}/agents`))[0],
    readings: () => server.api("GET", `/api/sites/${id}/readings`),
    request: (method, path, body) => server.request(method, agent + path, body),
    ask: (question) => server.api("POST", `${agent}/questions`, question),
    update: () => server.api("POST", `${agent}/update`),
    save: (...instruments) => server.api("PUT", `${agent}/setup`, { instruments }),
    /** The newest version, once the agent has dealt with it. */
    outcome: () =>
      until(async () => {
        const [newest] = (await server.api("GET", `${agent}/setup`)).revisions;
        return newest.state !== "pending" && newest;
      }, "the agent's verdict"),
    async expectNoneLost() {
      const last = site.taken + 1;
      await until(async () => (await site.readings()).at(-1)?.energy >= last, "the next reading");
      const serials = (await site.readings()).map(({ energy }) => energy);
      const due = Array.from({ length: serials.at(-1) }, (_, index) => index + 1);
      expect(serials).toEqual(due.filter((serial) => serials.includes(serial) || !late.has(serial)));
    },
  });
}

/** A loopback port that takes connections, counts them and never answers. */
async function silentDevice() {
  const device = { connections: 0 };
  const listener = createServer((socket) => {
    device.connections++;
    socket.on("error", () => {}).resume();
  });
  await once(listener.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void listener.close());
  return Object.assign(device, { port: listener.address().port });
}

test("settings are applied, roll back when they lose a value, and reach an agent that was offline", async () => {
  const site = await newSite("hill");
  const [silent, forbidden] = [await silentDevice(), await silentDevice()];
  const config = site.configure({
    remote: { settings: true, hosts: [site.port, silent.port].map((port) => `127.0.0.1:${port}`) },
  });
  let agent = startHeadrace(["agent", config]);
  await until(site.report, "the agent");
  await site.save(site.meter);
  expect(await site.outcome()).toMatchObject({ number: 1, state: "applied" });
  await until(() => site.taken > 0, "readings");

  const before = site.taken;
  await site.save({ ...site.meter, port: silent.port });
  expect(await site.outcome()).toMatchObject({ state: "rolled-back", problem: expect.stringContaining("no energy") });
  expect(site.taken, "readings during the trial").toBeGreaterThan(before);

  const elsewhere = { ...site.meter, port: forbidden.port };
  await site.save(elsewhere);
  expect(await site.outcome()).toMatchObject({ state: "refused", problem: expect.stringContaining("remote.hosts") });
  expect(await site.ask({ kind: "read", draft: elsewhere })).toMatchObject({ kind: "refused" });
  const line = { host: "127.0.0.1", port: forbidden.port };
  expect(await site.ask({ kind: "search", line, unitIds: [1] })).toMatchObject({ kind: "refused" });
  expect(await site.update()).toMatchObject({
    kind: "refused",
    problem: expect.stringContaining("does not allow updates"),
  });
  expect(forbidden.connections).toBe(0);
  expect((await site.ask({ kind: "log" })).lines.map(({ text }) => text).join()).toContain(
    "Version 2 of the server's settings was not taken",
  );
  expect((await site.request("PUT", "/setup", { instruments: [], basedOn: 1 })).status).toBe(409);

  await agent.stop();
  const gauge = {
    name: "gauge",
    host: "127.0.0.1",
    port: silent.port,
    timeout: "100 ms",
    channels: { flow: { address: 0 } },
  };
  await site.save();
  const { revisions } = await site.save(site.meter, gauge);
  expect(revisions.map(({ state }) => state)).toEqual(["pending", "skipped", "refused", "rolled-back", "applied"]);
  agent = startHeadrace(["agent", config]);
  expect(await site.outcome()).toMatchObject({ number: 5, state: "applied" });
  await expect
    .poll(async () => (await site.report()).instruments)
    .toEqual([
      { name: "plc", state: "reading" },
      { name: "gauge", state: "silent", since: expect.any(String) },
    ]);
  await site.expectNoneLost();
  await agent.stop();
});

test("an agent with a config of the first release is read as before, and cannot be told or asked anything", async () => {
  const site = await newSite("mill");
  const agent = startHeadrace([
    "agent",
    site.configure({ instruments: [site.meter], link: { metered: true, sendEvery: "1 s" } }),
  ]);
  expect(await until(site.report, "the agent")).not.toHaveProperty("remote");
  expect((await site.request("PUT", "/setup", { instruments: [] })).status).toBe(409);
  expect((await site.request("POST", "/questions", { kind: "log" })).status).toBe(409);
  await site.expectNoneLost();
  await agent.stop();
});

describe.skipIf(process.platform !== "linux")("an installed agent", () => {
  function launch(launcher, site, env) {
    const running = startProcess("sh", [launcher], { cwd: site.folder, env: { ...process.env, ...env } });
    afterFile(() => running.stop());
    return running;
  }

  test("the installer is a whole script that names this server and the hashes of its files", async () => {
    const script = await (await fetch(`${server.url}/install.sh`)).text();
    expect(script).toContain(`SERVER='${server.url}'`);
    expect(script).toContain(`${shelf.built.modules.arm.sha256}  modules-arm.tgz`);
    expect(spawnSync("sh", ["-s", "--", "--help"], { input: script, encoding: "utf8" }).stdout).toContain(
      "--uninstall",
    );
    expect((await fetch(`${server.url}/api/agent-release/release.json`)).status).toBe(404);
  });

  test("goes back from each kind of failed update with no reading lost, takes a sound one, and refuses with a pump", async () => {
    const site = await newSite("dale");
    const settings = { instruments: [site.meter], remote: { updatesFrom: server.url } };
    site.configure(settings);
    const launcher = unpackAgent();
    let agent = launch(launcher, site, { HEADRACE_TRIAL_SECONDS: "3" });
    await until(site.report, "the agent");
    async function expectFailure(problem) {
      expect(await site.update()).toEqual({ kind: "update" });
      await expect
        .poll(async () => (await site.report()).remote.update)
        .toEqual({ state: "failed", problem: expect.stringContaining(problem) });
      expect((await site.report()).build).toBe(shelf.built.build);
    }
    await shelf.ship(LATER_BUILDS.crashing);
    await expectFailure("this build is broken");
    shelf.damage();
    await expectFailure("hash is wrong");
    await shelf.ship(LATER_BUILDS.unconnected);
    await expectFailure("this one was started again");
    await site.expectNoneLost();
    expect(await agent.stop()).toBe(0);

    const build = await shelf.ship(LATER_BUILDS.sound);
    agent = launch(launcher, site);
    await until(() => agent.stdout().includes("is up"), "the link");
    await site.update();
    await until(async () => (await site.report()).build === build, "the new build");
    await site.expectNoneLost();
    await agent.stop();

    const relay = { host: "127.0.0.1", port: await freePort() };
    const pump = { enabled: true, relay, startBelow: 0.5, stopAbove: 1.3, lowerTank: "none", battery: "none" };
    site.configure({ ...settings, pump, instruments: [{ ...site.meter, channels: { upperLevel: { address: 0 } } }] });
    await shelf.ship(LATER_BUILDS.crashing);
    agent = launch(launcher, site);
    await expect.poll(site.report).toMatchObject({ build, remote: { updates: "pump" } });
    expect(await site.update()).toMatchObject({ kind: "refused", problem: expect.stringContaining("pump") });
    await agent.stop();
  });
});
