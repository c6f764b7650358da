import { once } from "node:events";
import { createServer } from "node:net";
import { serveModbus } from "@headrace/simulator";
import { tempFolder, until } from "@headrace/test-rig";
import { expect, test } from "vitest";
import { startAgent } from "./agent";
import { configWith } from "./testing/bench-top";

test("an instrument that hangs is reported, and the others go on being recorded", async () => {
  const device = await serveModbus(["rpm"], () => ({ rpm: 392 }));
  const hung = createServer((socket) => socket.resume());
  await once(hung.listen(0, "127.0.0.1"), "listening");
  const instruments = [
    {
      name: "hung",
      host: "127.0.0.1",
      port: hung.address().port,
      timeout: "1 min",
      channels: { flow: { address: 0 } },
    },
    {
      name: "sound",
      host: "127.0.0.1",
      port: device.port,
      channels: { rpm: { address: 0, table: "input", format: "float32" } },
    },
  ];
  const settings = { data: tempFolder(), sampleEvery: "20 ms", outbox: { commitEvery: "100 ms" }, instruments };
  const agent = await startAgent(configWith(settings));
  await until(() => agent.health().backlog.readings >= 20, "twenty readings, long before its timeout", 50_000);
  const error = { instrument: "hung", channel: "flow", reason: expect.stringContaining("no answer") };
  expect(agent.health().sensorErrors).toContainEqual(error);
  await agent.stop();
  hung.close();
  await device.close();
});
