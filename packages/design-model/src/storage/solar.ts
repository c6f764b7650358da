import type { Range } from "../machines/turbines/turbine-kind";

/** How far each part is rated above the one that it serves. Ohiero, Odey and Ukang. */
export const MARGINS = {
  generatorOverLoad: [0.2, 0.25],
  turbineOverGenerator: [0.1, 0.2],
  inverterOverPump: [0.2, 0.3],
  arrayOverInverter: [0.1, 0.2],
} as const satisfies Record<string, Range>;

export function withMargin(power: number, [least, most]: Range): Range {
  return [power * (1 + least), power * (1 + most)];
}

/** Rounding error must not buy one more of anything. */
const wholeUnits = (count: number): number => Math.ceil(count - 1e-9);

export function panelCount(arrayPower: number, panelPower: number): number {
  return wholeUnits(arrayPower / panelPower);
}

/** P·η·T/(V·Ah): the batteries that take a day's charge from an array. Ohiero, Odey and Ukang. */
export function batteryCount(
  array: { power: number; sunHours: number },
  battery: { voltage: number; ampereHours: number; efficiency: number },
): number {
  return wholeUnits((array.power * battery.efficiency * array.sunHours) / (battery.voltage * battery.ampereHours));
}

/** m² of panel for a daily energy in Wh, under an irradiation in Wh/m² a day. Ohiero, Odey and Ukang. */
export function arrayArea(energy: number, irradiation: number, efficiency: number, temperatureFactor: number): number {
  return energy / (irradiation * efficiency * temperatureFactor);
}

const SUNRISE = 6;
const DAY_LENGTH = 12;

/** The share of a day's sun that falls in an hour: a half sine from 06:00 to 18:00. */
export function sunShare(hour: number): number {
  const elapsed = (time: number): number => Math.min(1, Math.max(0, (time - SUNRISE) / DAY_LENGTH));
  return (Math.cos(Math.PI * elapsed(hour)) - Math.cos(Math.PI * elapsed(hour + 1))) / 2;
}
