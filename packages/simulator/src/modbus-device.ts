import { once } from "node:events";
import type { AddressInfo, Server } from "node:net";
import type { Values } from "@headrace/protocol";
import { ServerTCP } from "modbus-serial";

export interface ModbusDevice {
  port: number;
  /** Each channel's first input register. A value is a float32, high word first, and NaN when missing. */
  addresses: Record<string, number>;
  close(): Promise<void>;
}

/** Serves a plant's present values as Modbus TCP input registers, on a free loopback port. */
export async function serveModbus(keys: string[], present: () => Values): Promise<ModbusDevice> {
  const readRegisters = (address: number, count: number): number[] => {
    const values = present();
    const image = Buffer.alloc(4 * keys.length);
    for (const [index, key] of keys.entries()) image.writeFloatBE(values[key] ?? Number.NaN, 4 * index);
    if (2 * (address + count) > image.length)
      throw Object.assign(new Error("No such register"), { modbusErrorCode: 2 });
    return Array.from({ length: count }, (_, offset) => image.readUInt16BE(2 * (address + offset)));
  };
  const vector = {
    getInputRegister: (address: number) => readRegisters(address, 1)[0] as number,
    getMultipleInputRegisters: readRegisters,
  };
  const listener = { host: "127.0.0.1", port: "0" as unknown as number, unitID: 1 }; // A numeric 0 would mean port 502.
  const device = new ServerTCP(vector, listener);
  await once(device, "initialized");
  return {
    port: ((device as unknown as { _server: Server })._server.address() as AddressInfo).port,
    addresses: Object.fromEntries(keys.map((key, index) => [key, 2 * index])),
    close: () => new Promise((resolve) => device.close(() => resolve())),
  };
}
