import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { tempFolder } from "@headrace/test-rig";
import { sql } from "kysely";
import { expect, onTestFinished, test } from "vitest";
import { backUp, restore } from "../../../operations/backup";
import { diagnose } from "../../../operations/doctor";
import { Database } from "../../../platform/database/database";
import { NOT_ON_SQLITE } from "../../../testing/peers";
import { startTestServer } from "../../../testing/test-server";
import { startStandIn } from "../testing/stand-ins";
import { ChannelSecrets } from "./channel-secrets";

const KEY = { HEADRACE_SECRET_KEY: "a key that is long enough to be safe" };

/** Every secret of the stand-ins has `secret-` and then one of these words. */
const filesWithSecrets = (folder) =>
  readdirSync(folder, { recursive: true })
    .filter((name) => statSync(join(folder, name)).isFile() && name !== "write-test")
    .filter((name) => /secret-(path|signing|auth)/.test(readFileSync(join(folder, name), "latin1")));

async function serveWithWebhook(env = {}) {
  const [server, peer] = [await startTestServer({ env }), await startStandIn("webhook")];
  onTestFinished(() => server.stop().then(peer.stop));
  const { id } = await server.api("POST", "/api/channels", peer.channel);
  const restartWith = (keys, options = {}) =>
    server.restart({ env: { HEADRACE_ADMIN_TOKEN: server.adminToken, ...keys }, ...options });
  const sendTest = (through = server) => through.api("POST", `/api/channels/${id}/test`, {});
  return { server, peer, id, restartWith, sendTest };
}

test.skipIf(NOT_ON_SQLITE)(
  "a key encrypts the secrets that were there, and leaves none in SQLite's free pages, upgrade copies or backups",
  async () => {
    const { server, peer, restartWith, sendTest } = await serveWithWebhook();
    const removed = await server.api("POST", "/api/channels", { ...peer.channel, name: "Removed" });
    await server.api("DELETE", `/api/channels/${removed.id}`);
    // The next start has a migration to run, and so makes a copy first.
    await sql`drop table held_messages`.execute(server.get(Database));
    await sql`drop table message_intervals`.execute(server.get(Database));
    await sql`delete from schema_versions where feature = 'mqtt'`.execute(server.get(Database));
    await restartWith({});
    expect(filesWithSecrets(server.dataDir)).toContainEqual(expect.stringContaining("before-upgrade"));

    const backups = tempFolder();
    await backUp({ file: join(backups, "before.backup"), dataDir: server.dataDir, env: KEY });
    await restartWith(KEY);
    await backUp({ file: join(backups, "after.backup"), dataDir: server.dataDir, env: {} });
    expect([filesWithSecrets(server.dataDir), filesWithSecrets(backups)]).toEqual([[], []]);
    expect(await sendTest()).toMatchObject({ state: "sent" });

    const dataDir = tempFolder();
    await restore({ file: join(backups, "before.backup"), dataDir });
    const restored = await startTestServer({ dataDir, env: KEY });
    expect(await sendTest(restored)).toMatchObject({ state: "sent" });
    expect(peer.requests.map(({ path }) => path)).toEqual(["/secret-path", "/secret-path"]);
  },
);

test("a missing or wrong key is a clear error and loses nothing, and a key can be changed or given up", async () => {
  const { server, restartWith, sendTest } = await serveWithWebhook(KEY);
  expect(filesWithSecrets(await server.copyData())).toEqual([]);
  await expect(restartWith({})).rejects.toThrow(/HEADRACE_SECRET_KEY is not set/);
  const next = { HEADRACE_SECRET_KEY: "another key, and just as long" };
  await expect(restartWith(next)).rejects.toThrow(/HEADRACE_SECRET_KEY is not the key/);
  const found = await diagnose({ ...server.place, env: next, port: 0, mqttPort: 0 });
  expect(found).toContainEqual(expect.objectContaining({ subject: "Channel secrets", verdict: "fault" }));

  await restartWith({ ...next, HEADRACE_OLD_SECRET_KEY: KEY.HEADRACE_SECRET_KEY });
  await restartWith(next);
  expect(await sendTest()).toMatchObject({ state: "sent" });
  await restartWith({ HEADRACE_OLD_SECRET_KEY: next.HEADRACE_SECRET_KEY });
  await restartWith({});
  expect(await sendTest()).toMatchObject({ state: "sent" });
});

test("with the key lost, the server starts if told so, and the channel works once its secrets are entered", async () => {
  const { server, peer, id, restartWith, sendTest } = await serveWithWebhook(KEY);
  await restartWith({}, { lostSecretKey: true });
  await server.clock.advance(0);
  expect(await server.api("GET", "/api/troubles")).toMatchObject([{ summary: expect.stringContaining("lost its") }]);
  expect(await sendTest()).toMatchObject({ state: "failed", reason: expect.stringContaining("enter them again") });
  await restartWith(KEY);
  expect(await sendTest()).toMatchObject({ state: "sent" });

  await restartWith({});
  await server.api("PUT", `/api/channels/${id}`, peer.channel);
  await restartWith({}, { lostSecretKey: false });
  expect(await sendTest()).toMatchObject({ state: "sent" });
});

test("an encrypted secret cannot be pointed at another host by editing the file", () => {
  const secrets = new ChannelSecrets(KEY);
  const channel = { id: "1", type: "email" };
  const settings = secrets.write(channel, { host: "mail.example.org", password: "secret-password" });
  expect(secrets.read({ ...channel, settings }).settings.password).toBe("secret-password");
  expect(secrets.read({ ...channel, settings: settings.replace("mail.", "other.") }).isLocked).toBe(true);
});
