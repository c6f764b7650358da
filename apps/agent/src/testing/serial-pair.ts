import { existsSync } from "node:fs";
import { join } from "node:path";
import { startProcess, tempFolder, until } from "@headrace/test-rig";
import { SerialPort } from "serialport";

export interface SerialPair {
  /** The agent's end, and the instrument's. */
  path: string;
  farPath: string;
  unplug(): Promise<void>;
  plugIn(): Promise<void>;
  openFarEnd(): Promise<SerialPort>;
}

/** Two pseudo-terminals joined by socat: a serial cable with an adapter that can be pulled out. */
export async function serialPair(): Promise<SerialPair> {
  const folder = tempFolder();
  const [path, farPath] = [join(folder, "near"), join(folder, "far")];
  let stop = async (): Promise<unknown> => undefined;
  async function plugIn(): Promise<void> {
    const ends = [path, farPath].map((link) => `pty,raw,echo=0,link=${link}`);
    stop = startProcess("socat", ends).stop;
    await until(() => existsSync(path) && existsSync(farPath), "socat's terminals");
  }
  async function openFarEnd(): Promise<SerialPort> {
    const port = new SerialPort({ path: farPath, baudRate: 9600 }).on("error", () => {});
    await until(() => port.isOpen, "the far end");
    return port;
  }
  await plugIn();
  return { path, farPath, plugIn, unplug: async () => void (await stop()), openFarEnd };
}
