import type { Plant } from "../plant/plant";
import type { Design } from "../report/design";
import { type Check, type Finding, forEachUnit, SEVERITIES } from "./finding";
import { checkGeneratorRating, checkSpeedMatch } from "./generator";
import { checkStatedEfficiency, checkTests } from "./measurements";
import { checkBalance, checkLoopEnergy, checkPump, checkTank } from "./storage";
import { checkCavitation, checkNozzle, checkTurbineRange, checkWheel } from "./turbine";
import { checkFrictionRange, checkHeadLoss, checkRack, checkWalls } from "./waterway";
import { checkYield } from "./yield";

const CHECKS: Check[] = [
  checkLoopEnergy,
  checkTank,
  checkPump,
  checkBalance,
  checkWalls,
  checkHeadLoss,
  checkFrictionRange,
  checkRack,
  forEachUnit(checkTests),
  forEachUnit(checkStatedEfficiency),
  forEachUnit(checkTurbineRange),
  forEachUnit(checkNozzle),
  forEachUnit(checkWheel),
  forEachUnit(checkCavitation),
  forEachUnit(checkSpeedMatch),
  forEachUnit(checkGeneratorRating),
  checkYield,
];

export function checkDesign(plant: Plant, design: Design): Finding[] {
  return CHECKS.flatMap((check) => [...check(plant, design)]).sort(
    (a, b) => SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity),
  );
}
