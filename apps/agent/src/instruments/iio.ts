import { readdir, readFile } from "node:fs/promises";
import { isAbsolute, join } from "node:path";
import { z } from "zod";
import { messageOf } from "../log";
import { type FieldReading, type InstrumentType, instrumentSettings } from "./driver";
import { readingOfText } from "./heard-fields";

const DEVICES = "/sys/bus/iio/devices";
const INPUT = /^voltage\d+(-voltage\d+)?$/;

const readOptional = (path: string): Promise<string | undefined> => readFile(path, "utf8").catch(() => undefined);

/** Found by name at each read, since the kernel's numbering can change. */
async function findDevice(device: string): Promise<string> {
  if (isAbsolute(device)) return device;
  const names: string[] = [];
  for (const entry of await readdir(DEVICES).catch(() => [])) {
    const name = (await readOptional(join(DEVICES, entry, "name")))?.trim();
    if (name === device) return join(DEVICES, entry);
    if (name) names.push(name);
  }
  throw new Error(`no IIO device is named ${device}; there ${names.length > 0 ? `is ${names.join(", ")}` : "is none"}`);
}

/** The kernel's rule: (raw + offset) × scale is millivolts. Each may be the input's own or shared by all inputs. */
async function readVolts(folder: string, input: string): Promise<FieldReading> {
  const attribute = async (name: string): Promise<number | undefined> => {
    const own = await readOptional(join(folder, `in_${input}_${name}`));
    return readingOfText(own ?? (await readOptional(join(folder, `in_voltage_${name}`))) ?? "").value;
  };
  try {
    const reading = readingOfText(await readFile(join(folder, `in_${input}_raw`), "utf8"));
    if (reading.value === undefined) return reading;
    const [scale, offset = 0] = [await attribute("scale"), await attribute("offset")];
    if (scale === undefined) return { problem: `${folder} gives no scale for ${input}`, raw: reading.raw };
    return { value: ((reading.value + offset) * scale) / 1000, raw: `${reading.raw} × ${scale} mV` };
  } catch (error) {
    return { problem: messageOf(error) };
  }
}

/** An analog-to-digital converter with a Linux IIO driver, such as the ADS1115. */
export const iio: InstrumentType = ({ settings, place }) => {
  const { device } = place.parse(instrumentSettings.extend({ device: z.string() }), settings);
  const volts = { unit: "V" };
  return {
    address: device,
    fields: { voltage0: volts, voltage1: volts, voltage2: volts, voltage3: volts },
    otherField: (name) => (INPUT.test(name) ? volts : undefined),
    channels: {},
    open: (wanted) => ({
      async read() {
        const folder = await findDevice(device);
        const readings = new Map<string, FieldReading>();
        for (const input of wanted) readings.set(input, await readVolts(folder, input));
        return readings;
      },
      close() {},
    }),
  };
};
