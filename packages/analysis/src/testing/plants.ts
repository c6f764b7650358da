import { loadSite } from "@headrace/design-model";
import type { Channel, Detection, Reading, Site, Values } from "@headrace/protocol";
import { SimulatedPlant, type SimulationOptions } from "@headrace/simulator";
import { type Analysis, createAnalysis } from "../analysis";
import { DAY } from "../time";

export const START = Date.UTC(2026, 2, 2);
export const day = (days: number): number => START + days * DAY;

const common = { version: 1, timezone: "Africa/Lagos", scheme: "run-of-river" };

export const peltonUnit = {
  id: "g1",
  designFlow: "12 L/s",
  turbine: { type: "pelton", nozzleDiameter: "22 mm", runnerDiameter: "250 mm" },
  drive: { type: "belt", ratio: 1.35 },
  generator: { type: "ac", ratedPower: "5 kW", ratedVoltage: "230 V", ratedSpeed: "1500 rpm" },
};

export const pelton = (changes = {}): Site =>
  loadSite({
    ...common,
    id: "ridge",
    name: "Ridge",
    grossHead: "55 m",
    penstock: [{ length: "300 m", diameter: "125 mm", material: "hdpe" }],
    tanks: { upper: { area: "6 m2", height: "1.6 m" } },
    units: [peltonUnit],
    ...changes,
  });

export const crossflow = (changes = {}): Site =>
  loadSite({
    ...common,
    id: "weir",
    name: "Weir",
    grossHead: "14 m",
    penstock: [{ length: "40 m", diameter: "500 mm", material: "steel" }],
    tanks: { upper: { area: "30 m2", height: "1.4 m" } },
    units: [
      {
        id: "g1",
        designFlow: "400 L/s",
        turbine: { type: "crossflow" },
        generator: { type: "ac", ratedPower: "40 kW", ratedVoltage: "400 V", phases: 3 },
      },
    ],
    ...changes,
  });

export const pico = (changes = {}): Site =>
  loadSite({
    ...common,
    id: "spring",
    name: "Spring",
    grossHead: "12 m",
    penstock: [{ length: "25 m", diameter: "75 mm", material: "pvc" }],
    tanks: { upper: { area: "5 m2", height: "2 m" }, lower: { area: "5 m2", height: "2.5 m" } },
    units: [
      {
        id: "g1",
        designFlow: "4.6 L/s",
        turbine: { type: "turgo", nozzleDiameter: "20 mm", runnerDiameter: "120 mm" },
        generator: { type: "dc", ratedPower: "350 W", ratedVoltage: "24 V" },
      },
    ],
    ...changes,
  });

export const FEW_SENSORS: Channel[] = ["rpm", "voltage", "current", "upperLevel"];
export const ALL_SENSORS: Channel[] = [...FEW_SENSORS, "generatorRpm", "power", "ballastPower", "flow", "pressure"];

export type Run = Partial<SimulationOptions> & { days: number; every?: number };

/** A simulated log from `START`, a reading every ten minutes unless `every` gives other seconds. */
export function simulate(site: Site, { days, every = 600, ...options }: Run): Reading[] {
  const plant = new SimulatedPlant(site, { seed: 1, channels: ALL_SENSORS, seasonality: 0, ...options });
  return [...plant.readings(START, day(days), every)];
}

/** Changes the values of the readings from one time up to another. Undefined takes a channel away. */
export function alter(
  readings: Reading[],
  from: number,
  to: number,
  change: (values: Values, time: number) => object,
): Reading[] {
  return readings.map(({ time, values }) => {
    if (time < from || time >= to) return { time, values };
    const entries = Object.entries({ ...values, ...change(values, time) });
    return { time, values: Object.fromEntries(entries.filter(([, value]) => Number.isFinite(value))) as Values };
  });
}

/** Every alert that the readings raise, as it stands at the end. */
export function alertsOf(subject: Site | Analysis, readings: Iterable<Reading>): Detection[] {
  const analysis = "step" in subject ? subject : createAnalysis(subject);
  const alerts = new Map<string, Detection>();
  for (const reading of readings) {
    for (const { detection } of analysis.step(reading).events) alerts.set(detection.key, detection);
  }
  for (const detection of analysis.openAlerts()) alerts.set(detection.key, detection);
  return [...alerts.values()];
}

export const kindsOf = (alerts: Detection[]): string[] => alerts.map(({ kind }) => kind);
