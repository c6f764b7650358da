import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { tempFolder } from "@headrace/test-rig";
import { expect, test } from "vitest";
import { openInstruments } from "../testing/bench-top";

test("an input is its raw count times its own scale or the shared one, and an unreadable one is missing", async () => {
  const device = tempFolder();
  const files = {
    voltage0_raw: 16000,
    voltage0_scale: 0.125,
    voltage1_raw: -800,
    voltage_scale: 0.0625,
    voltage2_raw: "",
  };
  for (const [name, value] of Object.entries(files)) writeFileSync(join(device, `in_${name}`), `${value}\n`);
  const channels = {
    voltage: { field: "voltage0", scale: 11 },
    current: { field: "voltage1", scale: 100, unit: "A" },
    rpm: { field: "voltage2", unit: "rpm" },
    flow: { field: "voltage3", unit: "L/s" },
  };
  expect(await openInstruments({ type: "iio", device, channels }).read()).toEqual({
    voltage: 22,
    current: -5,
    rpm: 'it sent ""',
    flow: expect.stringContaining("no such file"),
  });
});
