import type { Plant } from "@headrace/design-model";
import { CHANNEL_NAMES, type Channel, parseChannelKey, type Reading } from "@headrace/protocol";
import { ByPosition } from "../by-position";
import { type Hold, holdOf } from "./holding";
import { possibleRange } from "./ranges";
import { createSensor, mayRest, type Range, record, type Sensor } from "./sensor";

/** The sensors of one machine, by channel. */
export type Panel = Record<Channel, Sensor | undefined>;

export interface Fitting {
  sensor: Sensor;
  channel: Channel;
  /** Index of the machine that it is fitted to. */
  machine: number;
  range: Range;
  hold: Hold;
  mayRest: boolean;
  /** Whether a limit or a charger can hold it at one value. */
  mayBeHeld: boolean;
}

const HELD_CHANNELS: readonly Channel[] = ["power", "voltage", "current"];

const emptyPanel = (): Panel => Object.fromEntries(CHANNEL_NAMES.map((channel) => [channel, undefined])) as Panel;

/** Sorts readings to the sensors of each machine. Machine 0 is the whole site; with several units, they follow. */
export class Instruments {
  readonly panels: Panel[];
  readonly fittings: Fitting[] = [];
  private readonly inReading = new ByPosition((key) => this.find(key) ?? this.fit(createSensor(key)));

  /** `sensors` is part of the saved state, and gains each channel when it is first seen. */
  constructor(
    private readonly plant: Plant,
    private readonly sensors: Sensor[],
  ) {
    const { length } = plant.units;
    this.panels = Array.from({ length: length === 1 ? 1 : length + 1 }, emptyPanel);
    for (const sensor of sensors.splice(0)) this.fit(sensor);
  }

  /** `running` tells, for each machine, whether it was generating at the frame before, and whether its output was held. */
  read({ time, values }: Reading, running: readonly { isGenerating: boolean; isHeld: boolean }[]): void {
    let position = 0;
    for (const key in values) {
      const fitting = this.inReading.get(position++, key);
      const value = values[key] as number;
      if (fitting === undefined || !Number.isFinite(value)) continue;
      const machine = running[fitting.machine];
      const shouldMove = !fitting.mayRest && machine?.isGenerating === true && !(machine.isHeld && fitting.mayBeHeld);
      if (fitting.sensor.time !== time) record(fitting.sensor, value, time, fitting, shouldMove);
    }
  }

  find(key: string): Fitting | undefined {
    const { units } = this.plant;
    if (units.length > 1) return this.fittings.find(({ sensor }) => sensor.key === key);
    // With one unit, `g1.power` and `power` are two names for one sensor.
    const name = key.includes(".") && key.startsWith(`${units[0]?.id}.`) ? key.slice(key.indexOf(".") + 1) : key;
    return this.fittings.find(({ channel }) => channel === name);
  }

  private fit(sensor: Sensor): Fitting | undefined {
    const parsed = parseChannelKey(sensor.key);
    if (!parsed) return undefined;
    const { unit, channel } = parsed;
    const { units } = this.plant;
    const position = units.findIndex(({ id }) => id === unit);
    if (unit !== undefined && position < 0) return undefined;
    const machine = units.length === 1 ? 0 : position + 1;
    const range = possibleRange(this.plant, channel);
    const fitting = {
      sensor,
      channel,
      machine,
      range,
      hold: holdOf(channel),
      mayRest: mayRest(channel),
      mayBeHeld: HELD_CHANNELS.includes(channel),
    };
    (this.panels[machine] as Panel)[channel] = sensor;
    this.fittings.push(fitting);
    this.sensors.push(sensor);
    return fitting;
  }
}
