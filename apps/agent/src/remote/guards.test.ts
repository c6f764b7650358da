import { rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { tempFolder } from "@headrace/test-rig";
import { describe, expect, test } from "vitest";
import { loadConfig } from "../config/config";
import { configWith } from "../testing/bench-top";
import { Guards } from "./guards";
import { keepSettings, restoreSettings } from "./kept-settings";
import { planSettings } from "./remote-plans";

// These run the checks alone, which open nothing. The addresses are from the ranges that RFC 5737 keeps for examples.

const METER = { name: "meter", profile: "pzem-017" };
const ADC = { name: "adc", type: "iio", channels: { voltage: "voltage0" } };
const TACHOMETER = { name: "tachometer", type: "pulse" };
const PLUG = { name: "plug", type: "tasmota", topic: "dump" };
const remote = { settings: true, hosts: ["192.0.2.0/25", "198.51.100.7:5020", "plc.example"], gpio: [17] };

function verdict(local, ...instruments) {
  try {
    planSettings({ instruments }, loadConfig(configWith(local)));
    return "allowed";
  } catch (error) {
    return error.message;
  }
}

test("a config of the first release allows nothing, and takes no kept settings", () => {
  expect(verdict({}, { ...METER, path: "/dev/ttyUSB0" })).toContain("does not allow");
  const data = tempFolder();
  keepSettings(data, { id: "a", number: 1 }, { instruments: [{ ...METER, path: "/dev/ttyUSB0" }] });
  const restore = (local) => restoreSettings(loadConfig(configWith({ data, ...local })), () => {});
  expect(restore({})).toBeUndefined();
  expect(restore({ remote }).plans).toHaveLength(1);
});

test("the settings that release 0.2.0 kept are read", () => {
  const data = tempFolder();
  const instruments = '[{"name":"meter","profile":"pzem-017","path":"/dev/ttyUSB0"}]';
  const kept = `{"version":1,"revision":{"id":"a","number":3},"settings":{"instruments":${instruments}}}`;
  writeFileSync(join(data, "remote-settings.json"), kept);
  expect(restoreSettings(loadConfig(configWith({ data, remote })), () => {})).toMatchObject({
    revision: { number: 3 },
    plans: [{ name: "meter" }],
  });
});

test.each([
  [{ ...METER, path: "/dev/ttyUSB7" }, "allowed"],
  [{ ...METER, path: "/dev/serial0" }, "allowed"],
  [{ ...METER, path: "/dev/serial/by-id/usb-1a86_USB2.0-Serial-if00-port0" }, "allowed"],
  [{ ...METER, path: "/dev/serial/by-id/../../example" }, "not a serial port"],
  [{ ...METER, path: "/dev/ttyUSB7\n/example" }, "not a serial port"],
  [{ ...METER, path: "/dev/tty1" }, "not a serial port"],
  [{ name: "board", type: "lines", path: "agent.credentials.json", columns: ["rpm"] }, "not a serial port"],
  [{ ...METER, path: "/dev/ttyUSB7", profile: "./own.yaml" }, "profile must be one of"],
  [{ ...METER, path: "/dev/ttyUSB7", timeout: "1 min" }, "timeout must be"],
  [{ ...METER, path: "/dev/ttyUSB7", coil: 0 }, "coil is not a setting"],
  [{ ...METER, path: "/dev/ttyUSB7", channels: { rpm: { address: 0, table: "coil" } } }, "use holding, input"],
  [{ name: "script", type: "exec", command: "true" }, 'type is "exec"'],
  [{ ...METER, host: "192.0.2.127" }, "allowed"],
  [{ ...METER, host: "192.0.2.128" }, "not under remote.hosts"],
  [{ ...METER, host: "192.0.2.5", port: 5020 }, "not under remote.hosts"],
  [{ ...METER, host: "192.0.2.5.example" }, "not under remote.hosts"],
  [{ ...METER, host: "198.51.100.7", port: 5020 }, "allowed"],
  [{ ...METER, host: "198.51.100.7" }, "not under remote.hosts"],
  [{ ...METER, host: "PLC.example" }, "allowed"],
  [{ ...METER, host: "127.0.0.1" }, "not under remote.hosts"],
  [{ ...PLUG, broker: "mqtt://192.0.2.5" }, "allowed"],
  [{ ...PLUG, broker: "mqtt://203.0.113.5" }, "not under remote.hosts"],
  [{ ...PLUG, broker: "ws://192.0.2.5:1883/relay" }, "broker must be"],
  [{ ...PLUG, broker: "mqtt://192.0.2.5?clientId=other" }, "broker must be"],
  [{ ...ADC, device: "ads1015" }, "allowed"],
  [{ ...ADC, device: "/sys/bus/iio/devices/iio:device0/../example" }, "not a converter"],
  [{ ...TACHOMETER, counter: "/sys/bus/counter/devices/counter0/count0" }, "allowed"],
  [{ ...TACHOMETER, counter: "/example" }, "not one of the kernel's counters"],
  [{ ...TACHOMETER, gpio: { line: 17, pull: "up" } }, "allowed"],
  [{ ...TACHOMETER, gpio: { line: 18 } }, "not under remote.gpio"],
  [{ ...TACHOMETER, gpio: { line: 17, pull: "--help" } }, "use up, down, none"],
])("%j: %s", (instrument, expected) => {
  expect(verdict({ remote }, instrument)).toContain(expected);
});

test("a port that the config lists must still be a device", () => {
  const path = join(tempFolder(), "file");
  writeFileSync(path, "");
  expect(verdict({ remote: { settings: true, ports: [path] } }, { ...METER, path })).toContain("is not a device");
});

test("a host is written whole", () => {
  for (const host of ["192.0.2", "192.0.2.0/33", "plc.example/8", "*", "192.0.2.5:70000"]) {
    expect(verdict({ remote: { hosts: [host] } })).toContain("write a host such as");
  }
});

describe("beside a pump controller", () => {
  const tank = { name: "tank", channels: { upperLevel: { address: 0 } } };
  const withPump = (relay, source, more = {}) => ({
    remote: { ...remote, ...more },
    instruments: [{ ...tank, ...source }],
    pump: { enabled: true, relay, startBelow: 0.5, stopAbove: 1.3, lowerTank: "none", battery: "none" },
  });

  test("its relay's bus, its instrument's bus and its channel are refused, and another bus is not", () => {
    const local = withPump({ path: "/dev/ttyUSB7" }, { host: "192.0.2.5", port: 5020 });
    for (const place of [
      { path: "/dev/ttyUSB7", unitId: 9 },
      { host: "192.0.2.5" },
      { host: "::ffff:192.0.2.5" },
      { host: "plc.example" },
    ]) {
      expect(verdict(local, { ...METER, ...place })).toContain("the pump controller uses");
    }
    expect(verdict(local, { ...tank, name: "other", path: "/dev/ttyUSB8" })).toContain(
      "gives upperLevel, as tank does",
    );
    expect(verdict(local, { ...METER, path: "/dev/ttyUSB8" })).toBe("allowed");
    expect(verdict(local, { ...METER, host: "192.0.2.6" })).toBe("allowed");
    const analog = withPump(
      { path: "/dev/ttyUSB7" },
      { type: "iio", device: "ads1015", channels: { upperLevel: { field: "voltage0", unit: "m" } } },
    );
    expect(verdict(analog, { ...ADC, device: "/sys/bus/iio/devices/iio:device0" })).toContain(
      "the pump controller uses",
    );
  });

  test("a port that becomes the pump's after a replug is refused when it is next opened", () => {
    const [pumps, meters] = ["pumps", "meters"].map((name) => join(tempFolder(), name));
    const guards = new Guards(loadConfig(configWith(withPump({ path: pumps }, { path: pumps }, { ports: [meters] }))));
    symlinkSync("/dev/null", meters);
    expect(() => guards.checkPort(meters)).toThrow("while the pump's adapter is missing");
    symlinkSync("/dev/zero", pumps);
    expect(() => guards.checkPort(meters)).not.toThrow();
    rmSync(pumps);
    symlinkSync("/dev/null", pumps);
    expect(() => guards.checkPort(meters)).toThrow("the pump controller uses");
  });

  test("kept settings that a new pump has made unsafe are left out, and the rest are read", () => {
    const data = tempFolder();
    const instruments = [
      { ...METER, path: "/dev/ttyUSB7" },
      { ...TACHOMETER, gpio: { line: 17 } },
    ];
    keepSettings(data, { id: "a", number: 1 }, { instruments });
    const notices = [];
    const config = loadConfig(configWith({ data, ...withPump({ path: "/dev/ttyUSB7" }, { path: "/dev/ttyUSB7" }) }));
    expect(restoreSettings(config, (notice) => notices.push(notice)).plans.map(({ name }) => name)).toEqual([
      "tachometer",
    ]);
    expect(notices).toEqual([expect.stringContaining("meter: the pump controller uses")]);
  });
});
