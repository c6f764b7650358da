import { chmodSync, mkdirSync, readdirSync, readFileSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { DAY, MINUTE } from "@headrace/protocol";
import { headraceBin, lacks, repoRoot, runInfluxql, startInflux, startProcess, tempFolder } from "@headrace/test-rig";
import { expect, test } from "vitest";
import { exampleSite } from "../../apps/server/src/testing/example-site";
import { startTestServer } from "../../apps/server/src/testing/test-server";

/** Runs the unit's commands as systemd would: up to the first that fails, and then `ExecStopPost` in any case. */
async function runUnit(data, env = {}) {
  const bin = tempFolder();
  writeFileSync(join(bin, "headrace"), `#!/bin/sh\nexec "${process.execPath}" "${headraceBin}" "$@"\n`);
  chmodSync(join(bin, "headrace"), 0o755);
  const unit = readFileSync(join(repoRoot, "infra/systemd/headrace-backup.service"), "utf8");
  const result = { status: 0, stderr: "" };
  for (const [, step, command] of unit.matchAll(/^(Exec\w+)=(.*)$/gm)) {
    if (result.status !== 0 && step !== "ExecStopPost") continue;
    const line = command.replaceAll("/var/lib/headrace", data).replaceAll("%%", "%").replaceAll("$$", "$");
    const running = startProcess("sh", ["-c", line], {
      env: { PATH: `${bin}:${process.env.PATH}`, HEADRACE_DATA: data, ...env },
    });
    const status = await running.exited;
    result.status ||= status;
    result.stderr += running.stderr();
  }
  return result;
}

test.skipIf(lacks("influxd"))("after InfluxDB is wiped, the nightly backup fails and deletes no good one", async () => {
  const influx = await startInflux();
  const server = await startTestServer({ influx: `${influx.url}/plants` });
  await server.api("PUT", "/api/sites/hill", exampleSite());
  const start = Date.UTC(2026, 1, 1);
  const readings = Array.from({ length: 288 }, (_, step) => ({ time: start + 10 * MINUTE * step, power: 1000 }));
  await server.api("POST", "/api/sites/hill/readings", readings);
  await server.stop();

  const folder = join(server.dataDir, "backups");
  mkdirSync(folder);
  for (let age = 20; age < 40; age++) {
    for (const name of age < 25 ? [`${age}.backup`, `${age}.backup.incomplete`] : [`${age}.backup`]) {
      writeFileSync(join(folder, name), "");
      utimesSync(join(folder, name), new Date(), new Date(Date.now() - age * DAY));
    }
  }
  const count = (ending) => readdirSync(folder).filter((name) => name.endsWith(ending)).length;

  await runInfluxql(influx, "DROP DATABASE plants");
  expect(await runUnit(server.dataDir)).toEqual({
    status: 1,
    stderr: expect.stringMatching(/lost at least 28\d readings .*\(hill, from 2026-02-01 to 2026-02-02\)/),
  });
  expect([count(".backup"), count(".incomplete")]).toEqual([20, 3]);

  await server.start();
  await server.clock.advance(0);
  expect(await server.api("GET", "/api/troubles")).toContainEqual(
    expect.objectContaining({ key: "backup", detail: expect.stringContaining("--allow-missing") }),
  );
  await server.stop();

  expect(await runUnit(server.dataDir, { BACKUP_FLAGS: "--allow-missing" })).toMatchObject({ status: 0 });
  expect(count(".backup")).toBe(14);
  expect(readdirSync(folder)).toContain("32.backup");
});
