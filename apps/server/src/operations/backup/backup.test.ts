import { existsSync, readdirSync, readlinkSync, rmSync } from "node:fs";
import { join } from "node:path";
import { DAY, HOUR } from "@headrace/protocol";
import { tempFolder } from "@headrace/test-rig";
import { expect, test } from "vitest";
import { exampleSite } from "../../testing/example-site";
import { startTestServer } from "../../testing/test-server";
import { backUp, restore } from ".";

const START = Date.UTC(2026, 1, 1);
const hourly = (from, count) => Array.from({ length: count }, (_, hour) => ({ time: from + hour * HOUR, power: 900 }));

async function serveWith(readings, options = {}) {
  const server = await startTestServer(options);
  await server.api("PUT", "/api/sites/hill", exampleSite());
  await server.api("POST", "/api/sites/hill/readings", readings);
  return server;
}

function openFilesIn(folder) {
  const paths = readdirSync("/proc/self/fd").map((fd) => `/proc/self/fd/${fd}`);
  const targets = paths.flatMap((path) => {
    try {
      return readlinkSync(path);
    } catch {
      return [];
    }
  });
  return targets.filter((target) => target.startsWith(folder));
}

test.skipIf(!existsSync("/proc/self/fd"))(
  "no file is still open when it is renamed, which Windows refuses",
  async () => {
    const server = await serveWith(hourly(START, 48));
    await server.stop();
    const [folder, target] = [tempFolder(), tempFolder()];
    const file = join(folder, "night.backup");
    // Nothing is awaited after the backup's rename, so what is open now was open then.
    await backUp({ file, ...server.place });
    expect(openFilesIn(folder)).toEqual([]);
    await restore({ file, dataDir: target });
    expect(openFilesIn(target)).toEqual([]);
  },
);

test("newer readings do not hide older ones that the store has lost, and what is left can be restored", async () => {
  const server = await serveWith(hourly(START, 48));
  await server.stop();
  rmSync(join(server.dataDir, "readings.db"));
  await server.start();
  await server.api("POST", "/api/sites/hill/readings", hourly(START + 3 * DAY, 100));
  const file = join(tempFolder(), "night.backup");
  await expect(backUp({ file, ...server.place })).rejects.toThrow(/lost at least 4\d readings/);
  expect(existsSync(file)).toBe(false);
  expect(await restore({ file: `${file}.incomplete`, dataDir: tempFolder() })).toMatchObject({ readings: 100 });
});

test("readings that the retention period has deleted are not missed", async () => {
  const server = await serveWith(hourly(START, 20 * 24), { now: START + 20 * DAY, retentionDays: 7 });
  await server.restart();
  await expect
    .poll(async () => {
      await server.clock.advance(HOUR);
      return (await server.api("GET", "/api/sites/hill/readings")).length;
    })
    .toBeLessThan(12 * 24);
  const { readings } = await backUp({ file: join(tempFolder(), "night.backup"), ...server.place });
  expect(readings).toBeGreaterThan(24);
  expect(readings).toBeLessThan(12 * 24);
});
