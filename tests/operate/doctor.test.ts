import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { freePort, lacks, runHeadrace, serveHeadrace, tempFolder } from "@headrace/test-rig";
import { expect, test } from "vitest";

async function doctor(...args) {
  const { status, stdout } = await runHeadrace(["doctor", "--json", ...args]);
  return { status, ...Object.fromEntries(JSON.parse(stdout).map(({ subject, ...found }) => [subject, found])) };
}

const says = (verdict, words) => ({ verdict, message: expect.stringContaining(words) });

test("a new server is sound, but has no administrator and tells no one of alerts", async () => {
  const server = await serveHeadrace();
  expect(await doctor("--data", server.data, "--port", String(server.port), "--strict")).toMatchObject({
    status: 0,
    Database: says("ok", "0 sites"),
    Server: says("ok", "is ready"),
    Administrator: says("warning", "open the link"),
    Notifications: says("warning", "reach no one"),
  });
  await server.stop();
});

test("every fault is named at once, with its mend", async () => {
  const [nobody, port] = [await freePort(), await freePort()];
  const peers = ["--influx", `http://127.0.0.1:${nobody}/plants`, "--broker", `mqtt://127.0.0.1:${nobody}`];
  expect(await doctor("--data", tempFolder(), "--port", String(port), ...peers, "--strict")).toMatchObject({
    status: 1,
    "Data folder": says("fault", "--data"),
    Server: says("warning", "None is running"),
    Readings: says("fault", "is not available"),
    Broker: says("fault", "check --broker"),
  });
});

test.skipIf(lacks("openssl"))("a certificate that will soon expire, or is for another name, is found", async () => {
  const folder = tempFolder();
  const [cert, key] = [join(folder, "cert.pem"), join(folder, "key.pem")];
  const request = "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 5 -subj /CN=localhost";
  execFileSync("openssl", [...request.split(" "), "-out", cert, "-keyout", key], { stdio: "ignore" });
  const flags = [
    "--data",
    folder,
    "--port",
    String(await freePort()),
    "--mqtt-port",
    "0",
    "--tls-cert",
    cert,
    "--tls-key",
    key,
  ];
  expect((await doctor(...flags, "--public-url", "https://localhost")).Encryption).toEqual(says("warning", "4 days"));
  expect((await doctor(...flags)).Encryption).toEqual(says("fault", "not for 127.0.0.1"));
});
