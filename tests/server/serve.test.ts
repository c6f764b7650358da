import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import {
  freePort,
  lacks,
  repoRoot,
  runHeadrace,
  serveHeadrace,
  startHeadrace,
  tempFolder,
  until,
} from "@headrace/test-rig";
import { connectAsync } from "mqtt";
import { describe, expect, test } from "vitest";

const SITE = readFileSync(join(repoRoot, "examples/village-pelton.yaml"), "utf8").replace(/^id: .*/m, "id: hill");
const TOPIC = "headrace/hill/readings";

async function serveWithDevice() {
  const server = await serveHeadrace();
  await server.api("PUT", "/api/sites/hill", SITE);
  return { server, ...(await server.api("POST", "/api/sites/hill/devices")) };
}

describe.skipIf(lacks("mosquitto_pub", "curl", "openssl"))("with ordinary tools", () => {
  test("mosquitto_pub and curl each send a reading, and neither can without credentials", async () => {
    const { server, username, password } = await serveWithDevice();
    const publish = (...args: string[]) =>
      execFileSync("mosquitto_pub", ["-h", "127.0.0.1", "-p", `${server.mqttPort}`, "-t", TOPIC, ...args], {
        stdio: "pipe",
      });
    const curl = (...args: string[]) =>
      execFileSync("curl", ["-fsS", `${server.url}/api/sites/hill/readings`, ...args], { stdio: "pipe" });
    expect(() => publish("-m", '{"rpm": 0}')).toThrow(/refused/i);
    expect(() => curl("-d", '{"rpm": 0}')).toThrow(/401/);

    publish("-u", username, "-P", password, "-q", "1", "-m", '{"rpm": 392, "voltage": 13.8}');
    curl("-u", `${username}:${password}`, "-d", '{"rpm": 393}');
    curl("-H", `Authorization: Bearer ${server.adminToken}`, "--json", '[{"rpm": 394}]');
    publish("-u", username, "-P", password, "-m", '{"rpm": 395}');
    await until(async () => (await server.api("GET", "/api/sites/hill/readings")).length === 4, "the reading at QoS 0");
    expect((await server.api("GET", "/api/sites/hill/readings")).map(({ rpm }) => rpm)).toEqual([392, 393, 394, 395]);
    await server.stop();
  });

  test("with a certificate, HTTP, MQTT and MQTT over WebSocket all speak verified TLS", async () => {
    const folder = tempFolder();
    const [cert, key] = [join(folder, "cert.pem"), join(folder, "key.pem")];
    const request = "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 1 -subj /CN=test";
    execFileSync(
      "openssl",
      [...request.split(" "), "-addext", "subjectAltName=IP:127.0.0.1", "-out", cert, "-keyout", key],
      { stdio: "pipe" },
    );
    const flags = [
      "--data",
      join(folder, "data"),
      "--port",
      "0",
      "--mqtt-port",
      "0",
      "--tls-cert",
      cert,
      "--tls-key",
      key,
    ];
    const token = "a-token-that-is-long-enough-for-a-test";
    const server = startHeadrace(["serve", ...flags], { env: { HEADRACE_ADMIN_TOKEN: token } });
    const [, url, mqttUrl] = await until(
      () => /at (https:\S+) .* at (mqtts:\S+)/.exec(server.stdout()),
      "the addresses",
    );
    const curl = (path: string, ...args: string[]) =>
      JSON.parse(
        execFileSync("curl", ["-fsS", "--cacert", cert, "-H", `Authorization: Bearer ${token}`, url + path, ...args]),
      );
    curl("/api/sites/hill", "-X", "PUT", "--data-binary", SITE);
    const credentials = curl("/api/sites/hill/devices", "-X", "POST");
    for (const address of [mqttUrl, `${url.replace("https", "wss")}/mqtt`]) {
      const device = await connectAsync(address, { ...credentials, ca: readFileSync(cert), reconnectPeriod: 0 });
      await device.publishAsync(TOPIC, '{"rpm": 1}', { qos: 1 });
    }
    expect(curl("/api/sites/hill/readings")).toHaveLength(2);
    expect(await server.stop()).toBe(0);
  });
});

test.each(["SIGTERM", "SIGKILL"])(
  "after %s in mid-stream, all that was acknowledged is stored and counted",
  async (signal) => {
    const { server, ...credentials } = await serveWithDevice();
    const device = await connectAsync(`mqtt://127.0.0.1:${server.mqttPort}`, { ...credentials, reconnectPeriod: 0 });
    device.on("error", () => {});
    const start = Date.UTC(2025, 0, 1);
    const acknowledged: number[] = [];
    let sent = 0;
    const sendNext = () => {
      const time = start + sent++ * 10_000;
      device.publish(TOPIC, JSON.stringify({ time, power: 900 }), { qos: 1 }, (error) => {
        if (error) return;
        acknowledged.push(time);
        if (sent < 8000) sendNext();
      });
    };
    for (let inFlight = 0; inFlight < 20; inFlight++) sendNext();
    await until(() => acknowledged.length > 300, "a stream of acknowledgements");
    await server.stop(signal);
    await server.start();

    const stored = (await server.api("GET", "/api/sites/hill/readings")).map(({ time }) => Date.parse(time));
    expect(stored.slice(0, acknowledged.length)).toEqual(acknowledged);
    await until(async () => !(await server.api("GET", "/api/sites/hill")).recomputing, "the recovery");
    const { energyKWh } = await server.api("GET", "/api/sites/hill/report?from=2024-12-31&to=2025-01-02");
    expect(energyKWh).toBeCloseTo((0.9 * (stored.length - 1) * 10) / 3600, 3);
    await server.stop();
  },
);

test("a taken port, a held folder and a wrong URL each get one line and no stack trace", async () => {
  const server = await serveHeadrace();
  const nobody = `http://127.0.0.1:${await freePort()}`;
  const mistakes = [
    [["--port", `${server.port}`], /is taken.*--port/],
    [["--mqtt-port", `${server.mqttPort}`], /is taken.*--mqtt-port/],
    [["--data", server.data], /Another Headrace server/],
    [["--influx", `${nobody}/plants`], /InfluxDB at .* Check --influx/],
    [["--tls-cert", "none.pem", "--tls-key", "none.pem"], /none.pem.*PEM certificate/],
  ];
  for (const [flags, words] of mistakes) {
    const { status, stderr } = await runHeadrace([
      "serve",
      "--data",
      tempFolder(),
      "--port",
      "0",
      "--mqtt-port",
      "0",
      ...flags,
    ]);
    expect([status, stderr.trim().split("\n")]).toEqual([1, [expect.stringMatching(words)]]);
  }
  await server.stop();
});
