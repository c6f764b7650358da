import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { freePort, lacks, tempFolder, until } from "@headrace/test-rig";
import { beforeAll, describe, expect, test } from "vitest";
import { probe } from "../../setup/probe";
import { openInstruments, writeConfig } from "../../testing/bench-top";
import { startPymodbus } from "../../testing/modbus-peer";
import { serialPair } from "../../testing/serial-pair";

const PATIENT = { timeout: "20 s" };

describe.skipIf(lacks("python:pymodbus"))("Modbus TCP against pymodbus", () => {
  // 230.2 as a float32, high word first and then low; -2; 100,000; NaN; -1.5 as a float64.
  const input = [0x4366, 0x3334, 0x3334, 0x4366, 0xfffe, 0x0001, 0x86a0, 0x7fc0, 0x0000, 0xbff8, 0, 0, 0];
  const device = { host: "127.0.0.1", port: 0, table: "input", ...PATIENT };

  beforeAll(async () => {
    device.port = await freePort();
    const peer = await startPymodbus(device.port, { 1: { input, holding: [392, 570] } });
    return () => peer.stop();
  });

  async function read(settings) {
    const instruments = openInstruments({ ...device, ...settings });
    return instruments.read().finally(instruments.close);
  }

  test("a register map gives each format, word order and unit", async () => {
    const channels = {
      voltage: { address: 0, format: "float32" },
      power: { address: 2, format: "float32", wordOrder: "low-first", unit: "kW" },
      current: { address: 4, format: "int16", scale: 0.1 },
      energy: { address: 5, format: "uint32" },
      torque: { address: 9, format: "float64" },
      rpm: { address: 0, table: "holding" },
      flow: { address: 1, table: "holding", scale: 0.01, unit: "L/s" },
    };
    const values = {
      voltage: 230.2,
      power: 230_200,
      current: -0.2,
      energy: 100_000,
      torque: -1.5,
      rpm: 392,
      flow: 0.0057,
    };
    expect(await read({ channels })).toEqual(values);
  });

  test("a refused register, a NaN and a value out of band are each missing alone, with a reason", async () => {
    const channels = {
      voltage: { address: 0, format: "float32" },
      flow: { address: 500 },
      power: { address: 7, format: "float32" },
      rpm: { address: 0, table: "holding", max: "300 rpm" },
    };
    expect(await read({ channels })).toEqual({
      voltage: 230.2,
      flow: expect.stringContaining("Illegal data address"),
      power: "the instrument gives no number",
      rpm: "392 rpm is above 300 rpm",
    });
  });

  test("a user's own profile is a file, and a unit's channels get its prefix", async () => {
    const profile = join(tempFolder(), "governor.yaml");
    const fields = "fields: { speed: { address: 0, unit: rpm }, pond: { address: 1, unit: mm } }";
    writeFileSync(profile, `version: 1\ntitle: Governor\n${fields}\nchannels: { rpm: speed, upperLevel: pond }`);
    expect(await read({ profile, table: "holding", generatingUnit: "g2" })).toEqual({
      "g2.rpm": 392,
      upperLevel: 0.57,
    });
  });

  test("the probe shows raw words, and finds a wrong word order and a manual's numbering", async () => {
    const channels = {
      voltage: { address: 2, format: "float32" },
      rpm: { address: 40001, table: "holding" },
      flow: { address: 2, table: "holding" },
    };
    const [probed] = await probe(writeConfig({ instruments: [{ name: "plc", ...device, channels }] }));
    expect(probed.channels[0].raw).toBe("input 2: 3334 4366");
    expect(probed.hints.join("\n")).toMatch(/230\.2 with `wordOrder: low-first`/);
    expect(probed.hints.join("\n")).toMatch(/392 with `address: 0, table: holding`/);
    expect(probed.hints.join("\n")).toMatch(/570 with `address: 1` \(that is register 1;/);
  });

  test("a device that goes away is missing, and is read again when it is back", async () => {
    const port = await freePort();
    const peer = await startPymodbus(port, { 1: { input: [392] } });
    const instruments = openInstruments({ ...device, port, timeout: "1 s", channels: { rpm: { address: 0 } } });
    await until(async () => (await instruments.read()).rpm === 392, "the first value");
    await peer.stop("SIGKILL");
    expect((await instruments.read()).rpm).toMatch(/cannot connect|no answer/);
    const again = await startPymodbus(port, { 1: { input: [400] } });
    await until(async () => (await instruments.read()).rpm === 400, "the new value");
    await Promise.all([instruments.close(), again.stop()]);
  });
});

describe.skipIf(lacks("python:pymodbus", "socat"))("Modbus RTU against pymodbus", () => {
  const UNITS = { 1: { input: [1344, 10, 13, 0, 2, 0, 0, 0] }, 2: { holding: [2, 0, 17, 1, 1234] } };
  const tank = { profile: "qdy30a", unitId: 2, channels: { upperLevel: { field: "level", unit: "cm" } } };

  test("devices with different framing share a bus, and a silent one holds up neither", async () => {
    const { path, farPath, unplug } = await serialPair();
    const peer = await startPymodbus(farPath, UNITS);
    const instruments = openInstruments(
      { path, profile: "tuf-2000m", unitId: 7, timeout: "500 ms" },
      { path, profile: "pzem-017", ...PATIENT },
      { path, ...tank, ...PATIENT },
    );
    const values = { voltage: 13.44, current: 0.1, power: 1.3, energy: 2, upperLevel: 1.234 };
    for (let round = 0; round < 3; round++) {
      expect(await instruments.read()).toEqual({ ...values, flow: `no answer from ${path}, 9600 8N1, unit 7` });
    }
    await Promise.all([instruments.close(), peer.stop()]);
    await unplug();
  });

  test("an adapter that is pulled out and put back recovers by itself", async () => {
    const pair = await serialPair();
    const peer = await startPymodbus(pair.farPath, UNITS);
    const instruments = openInstruments({ path: pair.path, ...tank });
    const level = async () => (await instruments.read()).upperLevel;
    await until(async () => (await level()) === 1.234, "the level");
    await Promise.all([peer.stop("SIGKILL"), pair.unplug()]);
    await until(async () => /is the adapter plugged in/.test(await level()), "the reason");
    await pair.plugIn();
    const again = await startPymodbus(pair.farPath, { 2: { holding: [2, 0, 17, 1, 900] } });
    await until(async () => (await level()) === 0.9, "the new level");
    await Promise.all([instruments.close(), again.stop()]);
    await pair.unplug();
  });
});
