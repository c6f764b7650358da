import type { Dimension } from "@headrace/protocol";

export interface QuantityInfo {
  dimension: Dimension;
  /** Other column names for it, in lower case with no spaces. */
  aliases?: string[];
  /** Whether it is something that the experimenter sets, and so may be a factor. */
  isSetting?: boolean;
}

/** What a run may give or the analysis may work out, by column name. */
const TABLE = {
  penstockDiameter: { dimension: "length", aliases: ["pipediameter"], isSetting: true },
  penstockLength: { dimension: "length", aliases: ["pipelength"], isSetting: true },
  hazenWilliamsC: { dimension: "ratio" },
  roughness: { dimension: "length" },
  lossCoefficient: { dimension: "ratio" },
  tankArea: { dimension: "area" },
  tankDiameter: { dimension: "length" },
  levelBefore: { dimension: "length", aliases: ["startlevel", "initiallevel", "levelstart"] },
  levelAfter: { dimension: "length", aliases: ["endlevel", "finallevel", "levelend"] },
  levelDrop: { dimension: "length", aliases: ["drawdown"] },
  volume: { dimension: "volume" },
  duration: { dimension: "duration", aliases: ["time", "seconds"] },
  grossHead: { dimension: "length", aliases: ["head", "height", "waterheight"], isSetting: true },
  flow: { dimension: "flow", aliases: ["discharge", "flowrate", "q"] },
  velocity: { dimension: "velocity" },
  headLoss: { dimension: "length" },
  netHead: { dimension: "length" },
  rpm: { dimension: "speed", aliases: ["speed", "turbinespeed", "turbinerpm"] },
  generatorRpm: { dimension: "speed", aliases: ["generatorspeed", "alternatorspeed", "alternatorrpm"] },
  torque: { dimension: "torque" },
  voltage: { dimension: "voltage" },
  current: { dimension: "current" },
  hydraulicPower: { dimension: "power" },
  shaftPower: { dimension: "power" },
  power: { dimension: "power", aliases: ["electricalpower"] },
  velocityHeads: { dimension: "ratio" },
  penstockEfficiency: { dimension: "ratio" },
  turbineEfficiency: { dimension: "ratio" },
  waterToWire: { dimension: "ratio" },
  statedEfficiency: { dimension: "ratio", aliases: ["efficiency", "printedefficiency", "claimedefficiency"] },
} satisfies Record<string, QuantityInfo>;

export type Quantity = keyof typeof TABLE;
export const QUANTITIES: Record<Quantity, QuantityInfo> = TABLE;
export const QUANTITY_NAMES = Object.keys(TABLE) as Quantity[];

/** One run's quantities in SI, and rpm. */
export type Values = Partial<Record<Quantity, number>>;

export function quantityCalled(plainName: string): Quantity | undefined {
  return QUANTITY_NAMES.find(
    (name) => name.toLowerCase() === plainName || QUANTITIES[name].aliases?.includes(plainName),
  );
}
