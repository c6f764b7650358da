import { type ChildProcess, execFile, spawn } from "node:child_process";
import { readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { promisify } from "node:util";
import { z } from "zod";
import { duration } from "../config/values";
import { messageOf } from "../log";
import { type FieldReading, type InstrumentType, instrumentSettings } from "./driver";
import { readingOfText } from "./heard-fields";

/** Over less time than this, one pulse more or fewer is too large an error. */
const SHORTEST_WINDOW_MS = 900;

/** Turns a running count into pulses a second, over about the last `window` milliseconds. */
export class PulseRate {
  private history: { time: number; count: number }[] = [];

  constructor(private readonly window: number) {}

  update(time: number, count: number): FieldReading {
    // A count that falls has been reset or has wrapped.
    if (count < (this.history.at(-1)?.count ?? 0)) this.history = [];
    while (time - (this.history[1]?.time ?? time) >= 0.9 * this.window) this.history.shift();
    const [start] = this.history;
    this.history.push({ time, count });
    if (!start || time - start.time < SHORTEST_WINDOW_MS) return { problem: "still counting", isWaiting: true };
    const [pulses, seconds] = [count - start.count, (time - start.time) / 1000];
    return { value: pulses / seconds, raw: `${pulses} pulses in ${seconds.toFixed(2)} s` };
  }

  forget(): void {
    this.history = [];
  }
}

interface Counter {
  count(): Promise<number>;
  close(): void;
}

/** A count in the kernel's counter subsystem, as the `interrupt-counter` driver gives. */
function kernelCounter(folder: string): Counter {
  return {
    async count() {
      // It starts disabled, and would then read a steady count: a stopped turbine.
      const enable = join(folder, "enable");
      if ((await readFile(enable, "utf8").catch(() => "1")).trim() === "0") {
        await writeFile(enable, "1");
        return Number.NaN;
      }
      const { value, problem } = readingOfText(await readFile(join(folder, "count"), "utf8"));
      if (value === undefined) throw new Error(problem);
      return value;
    },
    close() {},
  };
}

/** Rising edges on a GPIO line, one line of libgpiod's `gpiomon` each. Its versions 1 and 2 take different flags. */
function gpioCounter({ chip, line }: { chip: string; line: number }): Counter {
  let child: ChildProcess | undefined;
  let edges = 0;
  let failure: string | undefined;
  async function start(): Promise<void> {
    const { stdout } = await promisify(execFile)("gpiomon", ["--version"]).catch(() => {
      throw new Error("gpiomon cannot be run; install the package gpiod");
    });
    const flags = /v1\./.test(stdout) ? ["-r", "-b", "-F", "%s"] : ["-e", "rising", "-F", "%S", "-c"];
    const started = spawn("gpiomon", [...flags, chip, String(line)], { stdio: ["ignore", "pipe", "pipe"] });
    let said = "";
    createInterface({ input: started.stdout }).on("line", () => edges++);
    started.stderr.on("data", (text) => {
      said = String(text).trim();
    });
    started.on("error", () => {});
    started.on("close", () => {
      failure = said || "gpiomon stopped";
      child = undefined;
    });
    child = started;
  }
  return {
    async count() {
      if (child) return edges;
      const reason = failure;
      failure = undefined;
      await start();
      if (reason !== undefined) throw new Error(reason);
      return Number.NaN;
    },
    close: () => void child?.kill(),
  };
}

const settingsSchema = instrumentSettings.extend({
  counter: z.string().optional(),
  gpio: z
    .strictObject({
      chip: z
        .string()
        .regex(/^[\w/][\w/-]*$/, "must be a name such as gpiochip0")
        .default("gpiochip0"),
      line: z.int().min(0),
    })
    .optional(),
  pulsesPerRevolution: z.number().positive().default(1),
  window: duration("1 s", "10 min").prefault("10 s"),
});

/** A tachometer's pulses, or a flow meter's. No pulses read as zero, for a dead sensor and a still shaft look alike. */
export const pulse: InstrumentType = ({ settings, place }) => {
  const { counter, gpio, pulsesPerRevolution, window } = place.parse(settingsSchema, settings);
  if ((counter === undefined) === (gpio === undefined)) throw place.fault("needs either `counter` or `gpio`");
  return {
    address: counter ?? `${gpio?.chip} line ${gpio?.line}`,
    fields: { speed: { unit: "rpm" }, rate: { unit: "Hz" } },
    soleField: "speed",
    channels: { rpm: "speed" },
    open() {
      const source = gpio ? gpioCounter(gpio) : kernelCounter(counter as string);
      const rates = new PulseRate(window);
      async function readRate(): Promise<FieldReading> {
        try {
          const count = await source.count();
          if (!Number.isNaN(count)) return rates.update(performance.now(), count);
          rates.forget();
          return { problem: "starting to count", isWaiting: true };
        } catch (error) {
          rates.forget();
          return { problem: messageOf(error) };
        }
      }
      return {
        async read() {
          const rate = await readRate();
          const speed = rate.value === undefined ? rate : { ...rate, value: (60 * rate.value) / pulsesPerRevolution };
          return new Map(Object.entries({ rate, speed }));
        },
        close: () => source.close(),
      };
    },
  };
};
