import type { Plant } from "../plant/plant";
import type { PlantUnit } from "../plant/unit";
import type { Design } from "../report/design";
import type { UnitDesign } from "../report/unit";

/** An error cannot work or cannot be true; a warning works badly or is in doubt; info is worth knowing. */
export const SEVERITIES = ["error", "warning", "info"] as const;
export type Severity = (typeof SEVERITIES)[number];

export interface Finding {
  code: string;
  severity: Severity;
  message: string;
  remedy: string;
  /** The site file's field that it is about. */
  field: string;
  /** The figures behind it, in the report's units. */
  numbers: Record<string, number>;
}

export type Check = (plant: Plant, design: Design) => Iterable<Finding>;

/** A unit's check names fields from the unit down, as in `turbine.type`. */
export type UnitCheck = (unit: PlantUnit, design: UnitDesign, plant: Plant) => Iterable<Finding>;

export function forEachUnit(check: UnitCheck): Check {
  return (plant, design) =>
    plant.units.flatMap((unit, index) =>
      Array.from(check(unit, design.units[index] as UnitDesign, plant), (finding) => ({
        ...finding,
        field: `units[${index}].${finding.field}`,
        message: plant.units.length > 1 ? `Unit ${unit.id}: ${finding.message}` : finding.message,
      })),
    );
}
