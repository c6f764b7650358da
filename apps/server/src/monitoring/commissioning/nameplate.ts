import { resolveTank, waterPower } from "@headrace/design-model";
import type { Site, Unit } from "@headrace/protocol";

/** The sizes that the site file gives for the whole plant or one unit. What it does not state is undefined. */
export interface Nameplate {
  /** Of its channels' keys, such as `g2.`. */
  prefix: string;
  ratedPower: number;
  designFlow: number;
  /** W in the design flow under the gross head. */
  waterPower: number;
  /** Pa under the gross head. */
  staticPressure: number;
  voltage: number | undefined;
  /** A transformer or a charger may stand between the generator and its meter. */
  mayBeConverted: boolean;
  /** Only where the generator's speed is held, by the grid or a controller. */
  frequency: number | undefined;
  rpm: number | undefined;
  generatorRpm: number | undefined;
  /** The most W for each V × A: three, where one phase of three is measured to neutral. */
  phases: number;
  /** Whether the inlet gauge must show most of the head. At a low head, a draft tube may hold it all. */
  showsHead: boolean;
}

export interface Nameplates {
  machines: Nameplate[];
  heights: { upperLevel: number | undefined; lowerLevel: number | undefined };
}

/** m. A draft tube can pull about 7 m, so above this most of the head is at the inlet. */
const HIGH_HEAD = 15;

const generatorSpeed = ({ generator: { ratedSpeed, poles, frequency = 50 } }: Unit): number | undefined =>
  ratedSpeed ?? (poles && (120 * frequency) / poles);

function turbineSpeed(unit: Unit): number | undefined {
  const { type, ratio, turbinePulley, generatorPulley } = unit.drive ?? {};
  const step = type === "direct" ? 1 : (ratio ?? (turbinePulley && generatorPulley && turbinePulley / generatorPulley));
  const speed = generatorSpeed(unit);
  return unit.turbine.ratedSpeed ?? (speed && step && speed / step);
}

function nameplateOf(site: Site, units: Unit[], prefix: string): Nameplate {
  const shared = (figure: (unit: Unit) => number | undefined): number | undefined => {
    const [first, ...others] = units.map(figure);
    return others.every((other) => other === first) ? first : undefined;
  };
  const designFlow = units.reduce((sum, unit) => sum + unit.designFlow, 0);
  const isHeld = ({ generator: { type, kind } }: Unit): boolean =>
    type === "ac" && kind !== "permanent-magnet" && !site.charger;
  return {
    prefix,
    ratedPower: units.reduce((sum, { generator }) => sum + generator.ratedPower, 0),
    designFlow,
    waterPower: waterPower(site.grossHead, designFlow),
    staticPressure: waterPower(site.grossHead, 1),
    voltage: shared(({ generator }) => generator.ratedVoltage),
    mayBeConverted: Boolean(site.transformer ?? site.charger ?? site.inverter),
    frequency: shared((unit) => (isHeld(unit) ? (unit.generator.frequency ?? 50) : undefined)),
    rpm: shared(turbineSpeed),
    generatorRpm: shared(generatorSpeed),
    phases: units.some(({ generator }) => generator.type === "ac" && generator.phases !== 1) ? 3 : 1,
    showsHead: site.grossHead >= HIGH_HEAD || units.every(({ turbine }) => ["pelton", "turgo"].includes(turbine.type)),
  };
}

const known = new WeakMap<Site, Nameplates>();

export function nameplatesOf(site: Site): Nameplates {
  const plates = known.get(site) ?? {
    machines: [
      nameplateOf(site, site.units, ""),
      ...site.units.map((unit) => nameplateOf(site, [unit], `${unit.id}.`)),
    ],
    heights: { upperLevel: resolveTank(site.tanks?.upper)?.height, lowerLevel: resolveTank(site.tanks?.lower)?.height },
  };
  known.set(site, plates);
  return plates;
}
