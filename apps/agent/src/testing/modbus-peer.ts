import { fileURLToPath } from "node:url";
import { findPython, type Running, startProcess, until } from "@headrace/test-rig";

type Units = Record<number, { input?: number[]; holding?: number[] }>;

let python: string | undefined;

/** Serves registers with pymodbus, on a loopback port or a serial path. It prints each write to a coil. */
export async function startPymodbus(where: number | string, units: Units): Promise<Running> {
  python ??= findPython("pymodbus");
  const script = fileURLToPath(new URL("./modbus_peer.py", import.meta.url));
  const peer = startProcess(python ?? "python3", [script, String(where), JSON.stringify(units)]);
  await until(() => peer.stdout().includes("ready") || peer.stderr().includes("Traceback"), "pymodbus");
  if (!peer.stdout().includes("ready")) throw new Error(peer.stderr());
  return peer;
}
