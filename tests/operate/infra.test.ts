import { chmodSync, copyFileSync, existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { userInfo } from "node:os";
import { join } from "node:path";
import {
  freePort,
  isListening,
  lacks,
  repoRoot,
  runHeadrace,
  serveHeadrace,
  startMosquitto,
  startProcess,
  tempFolder,
  until,
} from "@headrace/test-rig";
import { connectAsync } from "mqtt";
import { expect, onTestFinished, test } from "vitest";

const infra = (name) => readFileSync(join(repoRoot, "infra", name), "utf8");

// The compose file's own configuration, run as plain processes: only ports and paths are changed.
test.skipIf(lacks("mosquitto", "caddy"))(
  "a new device reaches the server through the TLS proxy and Mosquitto",
  async () => {
    const [folder, data] = [tempFolder(), tempFolder()];
    const access = join(data, "mosquitto");
    const [mqttPort, socketPort, httpsPort] = [await freePort(), await freePort(), await freePort()];
    mkdirSync(access);
    const brokerConfig = infra("mosquitto/mosquitto.conf")
      .replaceAll("/access", access)
      .replace("listener 1883", `user ${userInfo().username}\nlistener ${mqttPort} 127.0.0.1`)
      .replace("listener 9001", `listener ${socketPort} 127.0.0.1\nsocket_domain ipv4`);
    writeFileSync(join(folder, "mosquitto.conf"), brokerConfig);
    const script = [join(repoRoot, "infra/mosquitto/follow-access.sh"), access, join(folder, "mosquitto.conf")];
    const broker = startProcess("sh", script, { env: { PATH: `${process.env.PATH}:/usr/sbin` } });
    onTestFinished(() => broker.stop());

    // The first start writes Mosquitto's files and finds no broker yet; compose then restarts it.
    const env = {
      HEADRACE_BROKER: `mqtt://127.0.0.1:${mqttPort}`,
      HEADRACE_BROKER_USERNAME: "headrace",
      HEADRACE_BROKER_PASSWORD: "for-the-test",
    };
    await runHeadrace(["serve", "--data", data, "--port", "0"], {
      env: { ...env, HEADRACE_BROKER: `mqtt://127.0.0.1:${httpsPort}` },
    });
    await until(() => isListening(mqttPort), "Mosquitto");
    const server = await serveHeadrace({ data, env, args: ["--trust-proxy", "uniquelocal"] });

    const local = "{\nadmin off\nskip_install_trust\ndefault_bind 127.0.0.1\nauto_https disable_redirects\n}\n";
    writeFileSync(join(folder, "Caddyfile"), local + infra("Caddyfile"));
    const addresses = {
      DOMAIN: `127.0.0.1:${httpsPort}`,
      BROKER_ADDRESS: `127.0.0.1:${socketPort}`,
      SERVER_ADDRESS: `127.0.0.1:${server.port}`,
    };
    startProcess("caddy", ["run"], { cwd: folder, env: { PATH: process.env.PATH, HOME: folder, ...addresses } });
    const authority = join(folder, ".local/share/caddy/pki/authorities/local/root.crt");
    await until(() => existsSync(authority), "the proxy's certificate");

    await server.api("PUT", "/api/sites/zaria", readFileSync(join(repoRoot, "examples/zaria.yaml"), "utf8"));
    const credentials = await server.api("POST", "/api/sites/zaria/devices");
    const options = { ...credentials, ca: readFileSync(authority), reconnectPeriod: 0 };
    const device = await until(
      () => connectAsync(`wss://${addresses.DOMAIN}/mqtt`, options, false),
      "the device to be let in",
    );
    await device.publishAsync("headrace/zaria/readings", '{"rpm": 859}', { qos: 1 });
    await until(async () => (await server.api("GET", "/api/sites/zaria/readings"))[0]?.rpm === 859, "the reading");

    // What waits for the server is on the broker's disk within seconds, not after its usual half hour.
    await server.stop();
    await device.publishAsync("headrace/zaria/readings", '{"rpm": 860}', { qos: 1 });
    await until(
      () => readFileSync(join(access, "mosquitto.db"), "latin1").includes('{"rpm": 860}'),
      "the broker's save",
    );
    await server.start();

    await server.api("DELETE", `/api/sites/zaria/devices/${credentials.username}`);
    await until(() => !device.connected, "the revoked device to be cut off");
    expect(await broker.stop()).toBe(0);
    await server.stop();
  },
);

test.skipIf(lacks("mosquitto"))("Mosquitto follows the devices of a server whose folder it may not enter", async () => {
  const server = await serveHeadrace({ env: { HEADRACE_BROKER_USERNAME: "headrace", HEADRACE_BROKER_PASSWORD: "x" } });
  await server.api("PUT", "/api/sites/zaria", readFileSync(join(repoRoot, "examples/zaria.yaml"), "utf8"));
  const [from, etc] = [tempFolder(), tempFolder()];
  chmodSync(etc, 0o755);
  const addDevice = async () => {
    const credentials = await server.api("POST", "/api/sites/zaria/devices");
    for (const name of ["acl", "passwords"]) {
      const text = await (await server.request("GET", `/api/mosquitto/${name}`)).text();
      writeFileSync(join(from, name), text, { mode: 0o640 });
    }
    return { ...credentials, reconnectPeriod: 0 };
  };
  const first = await addDevice();

  // Started by root, Mosquitto becomes its own user, as it does under systemd.
  const owner = userInfo().uid === 0 ? "mosquitto" : userInfo().username;
  const reload = ["sh", "-c", `[ ! -f ${etc}/pid ] || kill -HUP $(cat ${etc}/pid)`];
  const stateFolder = /^Environment=HEADRACE_DATA=(.+)/m.exec(infra("systemd/headrace.service"))[1];
  const [, script, ...args] = /^ExecStart=(.+) mosquitto systemctl /m
    .exec(infra("systemd/headrace-mosquitto.service"))[1]
    .replace(`${stateFolder}/mosquitto`, from)
    .replaceAll("/etc/mosquitto", etc)
    .split(" ");
  copyFileSync(join(repoRoot, "infra/mosquitto/copy-access.sh"), script);
  startProcess("sh", [script, ...args, owner, ...reload]);
  await until(() => existsSync(join(etc, "headrace/acl")), "the copies");
  const settings = infra("mosquitto/debian.conf").replace("listener 1883", "").replaceAll("/etc/mosquitto", etc);
  expect(settings).toContain(/^autosave_interval .+/m.exec(infra("mosquitto/mosquitto.conf"))[0]);
  const broker = await startMosquitto([settings], { user: owner });
  writeFileSync(join(etc, "pid"), String(broker.pid()));

  await (await connectAsync(broker.url, first, false)).endAsync();
  const second = await addDevice();
  await (await until(() => connectAsync(broker.url, second, false), "the new device to be let in")).endAsync();
  await expect(connectAsync(broker.url, { ...second, password: "wrong" }, false)).rejects.toThrow();
});
