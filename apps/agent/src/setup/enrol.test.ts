import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { tempFolder } from "@headrace/test-rig";
import { expect, test } from "vitest";
import { loadConfig } from "../config/config";
import { enrol } from "./enrol";

test("installing again allows only what the options name, and can take updates away", async () => {
  const config = join(tempFolder(), "agent.yaml");
  writeFileSync(config, "version: 1\nsite: hill\nserver: { url: 'mqtt://127.0.0.1:1' }\n");
  const url = "http://127.0.0.1:1";
  async function allowedAfter(options) {
    await enrol({ url, code: "", keep: true, config, ...options });
    const { settings, updatesFrom } = loadConfig(config).remote;
    return [settings, updatesFrom];
  }
  expect(await allowedAfter({})).toEqual([false, undefined]);
  expect(await allowedAfter({ allowUpdates: false })).toEqual([false, undefined]);
  expect(await allowedAfter({ allowUpdates: true })).toEqual([false, url]);
  expect(await allowedAfter({ remoteSettings: true })).toEqual([true, url]);
  expect(await allowedAfter({ allowUpdates: false })).toEqual([true, undefined]);
});
