import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { until } from "@headrace/test-rig";
import { expect, test } from "vitest";
import { Database } from "../../platform/database/database";
import { EventBus } from "../../platform/runtime/event-bus";
import { agentHealth } from "../../testing/agent-health";
import { exampleSite } from "../../testing/example-site";
import { startTestServer } from "../../testing/test-server";
import { DeviceMessages } from "../mqtt/device-messages";
import { AgentSettingsService } from "./agent-settings.service";

const PLUG = { name: "plug", type: "tasmota", broker: "mqtt://127.0.0.1", topic: "plug", password: "river-otter" };
const INSTRUMENTS = [{ name: "meter", profile: "pzem-017" }, PLUG];
const SETUP = "/api/sites/hill/agents/pi/setup";

test("a key encrypts the brokers' passwords, which reach the agent through a change of key, and never without it", async () => {
  const server = await startTestServer();
  const restart = (keys, options = {}) =>
    server.restart({ env: { HEADRACE_ADMIN_TOKEN: server.adminToken, ...keys }, ...options });
  /** Reports as an agent that has no settings yet, and gives what is sent to it. */
  async function connect() {
    const sent = [];
    server.get(DeviceMessages).request = (_, request) => sent.push(request);
    await server.get(AgentSettingsService).reconcile("hill", "pi", { settings: true, updates: "off" });
    return sent.map(({ settings }) => settings.instruments);
  }
  async function isStoredPlain() {
    const tables = ["agent_settings", "agent_descriptions"];
    const rows = await Promise.all(tables.map((table) => server.get(Database).selectFrom(table).selectAll().execute()));
    const paths = readdirSync(server.dataDir, { recursive: true }).map((name) => join(server.dataDir, name));
    const files = paths.filter((path) => statSync(path, { throwIfNoEntry: false })?.isFile());
    return [JSON.stringify(rows), ...files.map((path) => readFileSync(path, "latin1"))].join().includes(PLUG.password);
  }

  await server.api("PUT", "/api/sites/hill", exampleSite("hill"));
  const payload = agentHealth({ remote: { settings: true, updates: "off" } });
  server.get(EventBus).emit("agent-health", { siteId: "hill", payload });
  await until(async () => (await server.request("PUT", SETUP, { instruments: INSTRUMENTS })).ok, "the agent");
  const description = { ports: [], inputs: [], hosts: [], models: [], local: [], instruments: INSTRUMENTS };
  await server.get(AgentSettingsService).keepDescription("hill", "pi", description);
  expect(await isStoredPlain()).toBe(true);

  await restart({ HEADRACE_SECRET_KEY: "first" });
  await server.api("PUT", SETUP, { instruments: INSTRUMENTS });
  expect(await isStoredPlain()).toBe(false);
  await expect(restart({})).rejects.toThrow(/agents' settings are encrypted, and HEADRACE_SECRET_KEY is not set/);

  await restart({ HEADRACE_SECRET_KEY: "wrong" }, { lostSecretKey: true });
  expect(await connect()).toEqual([]);
  expect((await server.api("GET", SETUP)).instruments[1]).toEqual({ ...PLUG, password: undefined });

  await restart({ HEADRACE_SECRET_KEY: "second", HEADRACE_OLD_SECRET_KEY: "first" }, { lostSecretKey: false });
  await restart({ HEADRACE_SECRET_KEY: "second" });
  expect(await connect()).toEqual([INSTRUMENTS]);
  expect(await server.api("GET", SETUP)).toMatchObject({ instruments: INSTRUMENTS, description });
  expect(await isStoredPlain()).toBe(false);
});
