import { GRAVITY, type Plant, type Tank, WATER_DENSITY, waterPower } from "@headrace/design-model";
import type { Channel } from "@headrace/protocol";
import type { Range } from "./sensor";

/** The ranges are wide because site files are rough. They catch error codes and unit slips, and nothing subtler. */
const MARGIN = 3;
const ATMOSPHERE = 101_325;
const FASTEST_RPM = 30_000;
/** No tank's height is known, so the level may be above a datum such as the sea. */
const ANY_LEVEL: Range = { least: -500, most: 6000 };

const upTo = (most: number, offsetShare = 0.1): Range => ({ least: -offsetShare * most, most });

function levelRange(tank: Tank | undefined): Range {
  return tank?.height === undefined ? ANY_LEVEL : upTo(2 * tank.height + 0.5);
}

/** The values that a working sensor could give at this plant. */
export function possibleRange(plant: Plant, channel: Channel): Range {
  const mostPower = MARGIN * Math.max(plant.ratedPower, waterPower(plant.grossHead, plant.designFlow));
  const mostPressure = MARGIN * WATER_DENSITY * GRAVITY * plant.grossHead;
  const voltages = plant.site.units.map(({ generator }) => generator.ratedVoltage ?? Infinity);
  switch (channel) {
    case "rpm":
    case "generatorRpm":
      return upTo(FASTEST_RPM, 0.001);
    case "voltage":
      // An unloaded generator at runaway gives several times its rated voltage.
      return upTo(Math.min(1e6, 2 * MARGIN * Math.max(...voltages)));
    case "current":
      return upTo(Math.min(1e6, Math.max(1, (2 * mostPower) / Math.min(12, ...voltages))), 1);
    case "power":
    case "ballastPower":
      return upTo(mostPower, 0.3);
    case "frequency":
      return upTo(2000, 0);
    case "flow":
      return upTo(MARGIN * Math.max(plant.designFlow, plant.fullFlow(plant.grossHead)));
    case "pressure":
    case "outletPressure":
      return { least: -ATMOSPHERE, most: mostPressure + 2 * ATMOSPHERE };
    case "powerFactor":
      return upTo(1.05, 1);
    case "opening":
    case "batterySoc":
      return upTo(1.2);
    case "upperLevel":
      return levelRange(plant.upperTank);
    case "lowerLevel":
      return levelRange(plant.lowerTank);
    default:
      return upTo(1e15, 1);
  }
}
