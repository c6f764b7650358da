import type { Reading } from "@headrace/protocol";
import { Outbox } from "../outbox/outbox";

export const START = Date.UTC(2026, 1, 1);

export function outboxIn(folder: string, { capBytes = 256e6, site = "hill" } = {}): Outbox {
  return new Outbox({ folder, site, capBytes, log: () => {}, now: () => START });
}

/** The reading of the given number, 10 s after the one before, with values that do not compress. */
export function numbered(index: number): Reading {
  const values = { energy: index, rpm: Math.sin(index), flow: Math.cos(index), torque: Math.tan(index + 1) };
  return { time: START + 10_000 * index, values };
}

/** Acknowledges and gives all that can be sent. */
export function drain(outbox: Outbox): Reading[] {
  const readings: Reading[] = [];
  for (let parcel = outbox.next(5000); parcel; parcel = outbox.next(5000)) {
    readings.push(...parcel.readings);
    outbox.acknowledge(parcel);
  }
  return readings;
}
