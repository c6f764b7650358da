export type { Assumption } from "./assumptions";
export type { Finding, Severity } from "./checks/finding";
export type { DriveTrain } from "./machines/drive";
export type { TurbineChoice } from "./machines/selection";
export type { RunnerPart } from "./machines/turbines/turbine-kind";
export { GRAVITY, WATER_DENSITY, waterPower } from "./physics";
export {
  clearBreakdown,
  emptyBreakdown,
  LOSS_LABELS,
  LOSS_NAMES,
  type LossName,
  type PowerBreakdown,
} from "./plant/breakdown";
export type { Charger, Line } from "./plant/line";
export { type Plant, preparePlant } from "./plant/plant";
export type { EfficiencyPoint, PlantUnit } from "./plant/unit";
export type { Brief } from "./proposal/brief";
export { type Proposal, proposeSite, riverDocument } from "./proposal/proposal";
export { withBore, withDesignFlow, withNewUnits } from "./proposal/resize";
export { type AsMeasured, asMeasured } from "./refit/as-measured";
export { type Gain, gainOf } from "./refit/gain";
export { type PlantRecord, recordKeys, recordOf } from "./refit/record";
export { type Upgrade, upgradesOf } from "./refit/upgrades";
export type { Interval, Unknown } from "./report/range";
export { type DesignReport, designReport, type Forecast, forecast } from "./report/report";
export type { Section } from "./report/section";
export { reportSections, spellEnergyRange, spellPaybackRange, spellPowerRange, summarise } from "./report/sections";
export type { UnitDesign } from "./report/unit";
export { loadSite, loadSiteFile, siteFaults } from "./site-loading";
export { spell, spellEstimate, spellPercent } from "./spell";
export type { Balance } from "./storage/balance";
export { resolveTank, type Tank } from "./storage/tank";
export { bucketFlow, drawdownFlow, rectangularWeirFlow, vNotchFlow, weirDoubts } from "./water/measurement";
export { type Appraisal, annuityFactor, latestTariff } from "./yield/money";
export { DIESEL_DEFAULTS, pumpingPrice } from "./yield/pumping-price";
export { type RiverRecord, readRiverRecord } from "./yield/river-record";
