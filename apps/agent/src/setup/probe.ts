import { setTimeout as sleep } from "node:timers/promises";
import { InputError, MINUTE } from "@headrace/protocol";
import { loadConfig } from "../config/config";
import { type ChannelResult, Instrument } from "../instruments/instrument";
import { ModbusBuses } from "../instruments/modbus/bus";

/** On a shared bus, an instrument may wait for the timeouts of all the others. */
const DEADLINE_MS = MINUTE;
const LISTEN_AGAIN_MS = 200;

export interface ProbedInstrument {
  name: string;
  address: string;
  channels: ChannelResult[];
  /** Likely mistakes in its settings. */
  hints: string[];
  /** What is easily got wrong with this model. */
  notes: string[];
}

async function readOnce(instrument: Instrument): ReturnType<Instrument["read"]> {
  for (;;) {
    // One that speaks unasked is listened to until it has spoken, or its values would have gone stale.
    const result = await instrument.read(DEADLINE_MS);
    if (!result.channels.some(({ isWaiting }) => isWaiting)) return result;
    await sleep(LISTEN_AGAIN_MS);
  }
}

/** Reads each instrument of a config once. It records nothing, sends nothing and switches no relay. */
export async function probe(config: string): Promise<ProbedInstrument[]> {
  const plans = loadConfig(config).instruments;
  if (plans.length === 0) throw new InputError(`${config} lists no instruments; add them under \`instruments\``);
  const buses = new ModbusBuses();
  const instruments = plans.map((plan) => new Instrument(plan, buses));
  try {
    const results = await Promise.all(instruments.map(async (each) => [each, await readOnce(each)] as const));
    const probed: ProbedInstrument[] = [];
    for (const [instrument, result] of results) {
      const { address, notes = [] } = instrument.plan.device;
      probed.push({ ...result, address, hints: await instrument.diagnose(result), notes });
    }
    return probed;
  } finally {
    await Promise.all(instruments.map((instrument) => instrument.close()));
    await buses.close();
  }
}
