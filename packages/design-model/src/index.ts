export type { Assumption } from "./assumptions";
export type { DriveTrain } from "./machines/drive";
export { GRAVITY, WATER_DENSITY, waterPower } from "./physics";
export {
  clearBreakdown,
  emptyBreakdown,
  LOSS_LABELS,
  LOSS_NAMES,
  type LossName,
  type PowerBreakdown,
} from "./plant/breakdown";
export { type Plant, preparePlant } from "./plant/plant";
export type { EfficiencyPoint, PlantUnit } from "./plant/unit";
export { loadSite, loadSiteFile, siteFaults } from "./site-loading";
export type { Tank } from "./storage/tank";
