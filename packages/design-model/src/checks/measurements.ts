import type { UnitTest } from "@headrace/protocol";
import { interpolate, type Point } from "../curves";
import { beltSlip } from "../machines/drive";
import { wheelSpeed } from "../machines/impulse";
import { TURBINES } from "../machines/turbines";
import { shaftPower, spoutingVelocity, waterPower } from "../physics";
import type { Plant } from "../plant/plant";
import type { PlantUnit } from "../plant/unit";
import type { UnitDesign } from "../report/unit";
import { spell, spellNumber, spellPercent } from "../spell";
import type { Finding } from "./finding";
import { neededGeneratorSpeed } from "./generator";

/** A generous ceiling on water-to-wire efficiency, against log₁₀ of the water's W. Usual plants are 15 points below. */
// biome-ignore format: a table
const BEST_EFFICIENCY: Point[] = [[0, 0.6], [2, 0.7], [3, 0.8], [4, 0.87], [6, 0.94], [8, 0.96]];
/** No runner of any size turns more of its water into shaft power. */
export const BEST_TURBINE = 0.96;
/** A machine that works at all gives more than this share of its water's power. */
const LEAST_CREDIBLE = 0.005;
/** A sound belt creeps by 1–3%. */
const MOST_BELT_SLIP = 0.05;
const KILO = 1000;

export function credibleEfficiency(hydraulicPower: number): number {
  return interpolate(BEST_EFFICIENCY, Math.log10(hydraulicPower));
}

interface Output {
  field: string;
  /** How the power was arrived at, as the start of a sentence. */
  source: string;
  power: number;
  ceiling: number;
}

const REMEASURE = "Measure head, flow and output again at the same moment, under load, and check each unit.";

function* judgeOutput({ field, source, power, ceiling }: Output, water: number): Iterable<Finding> {
  const share = power / water;
  const about = { field, numbers: { power, hydraulicPower: water, efficiency: share } };
  const claim = `${source} is ${spell(power, "power")}, from water that carries ${spell(water, "power")}`;
  const isCredible = (value: number): boolean => value > LEAST_CREDIBLE && value <= 1;
  if (share > 1) {
    const stillTooMuch =
      share / KILO > 1 ? ` Even a thousandth of it, ${spell(power / KILO, "power")}, is too much.` : "";
    const message = `${claim}: more out than in.${stillTooMuch}`;
    yield { ...about, code: "power-exceeds-water", severity: "error", message, remedy: REMEASURE };
  } else if (share > ceiling) {
    const message =
      `${claim}. That is ${spellPercent(share)}, where the best ` +
      `of this size reach about ${spellPercent(ceiling)}.`;
    yield { ...about, code: "efficiency-incredible", severity: "warning", message, remedy: REMEASURE };
  }
  const corrected = share > 1 ? share / KILO : share * KILO;
  if (isCredible(share) || !isCredible(corrected)) return;
  yield {
    ...about,
    code: "unit-slip",
    severity: "warning",
    message:
      `${source} would be ${spellPercent(corrected)} of the water's power ` +
      `if it were a thousand times ${share > 1 ? "smaller" : "larger"}.`,
    remedy: "Look for a k or an m too many or too few, as in kN·m for N·m, or mA for A.",
  };
}

function* judgePowers(test: UnitTest, unit: PlantUnit, water: number): Iterable<Finding> {
  const { rpm, torque, voltage, current, efficiency } = test;
  const ceiling = credibleEfficiency(water);
  const shaft = rpm !== undefined && torque !== undefined ? shaftPower(rpm, torque) : undefined;
  if (shaft !== undefined) {
    const source = `${spell(torque ?? 0, "torque")} at ${spell(rpm ?? 0, "speed")}`;
    yield* judgeOutput({ field: "torque", source, power: shaft, ceiling: BEST_TURBINE }, water);
  }
  const phaseFactor = unit.spec.generator.phases === 3 && unit.spec.generator.type === "ac" ? Math.sqrt(3) : 1;
  const metered = voltage !== undefined && current !== undefined ? voltage * current * phaseFactor : undefined;
  const electrical = test.power ?? metered;
  if (electrical !== undefined) {
    const [field, source] =
      test.power === undefined
        ? ["current", `${spell(voltage ?? 0, "voltage")} at ${spell(current ?? 0, "current")}`]
        : ["power", "The measured output"];
    yield* judgeOutput({ field, source, power: electrical, ceiling }, water);
  }
  const isAlreadyTold = electrical !== undefined && electrical > ceiling * water;
  if (efficiency !== undefined && efficiency > ceiling && !isAlreadyTold) {
    const source = `The claimed efficiency of ${spellPercent(efficiency)}`;
    yield* judgeOutput({ field: "efficiency", source, power: efficiency * water, ceiling }, water);
  }
  if (shaft !== undefined && electrical !== undefined && electrical > shaft) {
    yield {
      code: "power-exceeds-shaft",
      severity: "error",
      field: "torque",
      message: `The generator gives ${spell(electrical, "power")} from a shaft that carries ${spell(shaft, "power")}.`,
      remedy: REMEASURE,
      numbers: { electricalPower: electrical, shaftPower: shaft },
    };
  }
}

function* judgeSpeeds({ rpm, freeRpm, generatorRpm }: UnitTest, unit: PlantUnit, head: number): Iterable<Finding> {
  const { ratio, ratioKnown, type } = unit.drive;
  const { turbine } = unit.spec;
  const fastest = Math.max(rpm ?? 0, freeRpm ?? 0);
  if (turbine.runnerDiameter && TURBINES[turbine.type].rimSpeedRatio) {
    const limit = wheelSpeed(spoutingVelocity(head), turbine.runnerDiameter);
    if (fastest > limit) {
      yield {
        code: "speed-impossible",
        severity: "error",
        field: fastest === rpm ? "rpm" : "freeRpm",
        message:
          `At ${spell(fastest, "speed")} the rim would outrun the ` +
          `jet, which it matches at ${spell(limit, "speed")}.`,
        remedy: "Check which shaft was measured, the runner's diameter, and the tachometer's pulses per turn.",
        numbers: { speed: fastest, limit },
      };
    }
  }

  const slip = rpm && generatorRpm && ratioKnown && type === "belt" ? beltSlip(rpm, generatorRpm, ratio) : 0;
  if (slip > MOST_BELT_SLIP) {
    yield {
      code: "belt-slip",
      severity: "warning",
      field: "generatorRpm",
      message:
        `The belt gave a ratio of ${spellNumber(ratio * (1 - slip))} for ` +
        `a nominal ${spellNumber(ratio)}: ${spellPercent(slip)} slip.`,
      remedy: "Tension the belt, or use larger pulleys or a second belt.",
      numbers: { slip, ratio },
    };
  }

  const reached = generatorRpm ?? (rpm && ratioKnown ? rpm * ratio : undefined);
  const needed = neededGeneratorSpeed(unit);
  if (reached && needed && reached < needed * (1 - MOST_BELT_SLIP)) {
    const neededRatio = (ratio * needed) / reached;
    yield {
      code: "generator-too-slow",
      severity: "error",
      field: generatorRpm ? "generatorRpm" : "rpm",
      message:
        `On test the generator turned at ${spell(reached, "speed")}, ` +
        `short of the ${spell(needed, "speed")} that it needs.`,
      remedy: `Raise the drive ratio to ${spellNumber(neededRatio)}, or use a generator made for low speed.`,
      numbers: { reached, needed, neededRatio },
    };
  }
}

export function* checkTests(unit: PlantUnit, _design: UnitDesign, plant: Plant): Iterable<Finding> {
  for (const [index, test] of (unit.spec.tests ?? []).entries()) {
    const flow = test.flow ?? unit.designFlow;
    // The unit is taken to have run alone, which gives a doubtful figure the most head that it could have had.
    const head = test.netHead ?? (plant.netHead(flow) || unit.designHead);
    for (const finding of [...judgePowers(test, unit, waterPower(head, flow)), ...judgeSpeeds(test, unit, head)]) {
      yield { ...finding, field: `tests[${index}].${finding.field}` };
    }
  }
}

export function* checkStatedEfficiency(unit: PlantUnit, design: UnitDesign): Iterable<Finding> {
  const { efficiency, hydraulicPower } = design;
  const ceiling = credibleEfficiency(hydraulicPower);
  if (efficiency <= ceiling && unit.peakEfficiency <= BEST_TURBINE) return;
  yield {
    code: "efficiency-incredible",
    severity: "warning",
    field: "turbine",
    message:
      efficiency > ceiling
        ? `The stated efficiencies come to ${spellPercent(efficiency)} from water to ` +
          `wire, where the best of this size reach about ${spellPercent(ceiling)}.`
        : `No turbine reaches the stated ${spellPercent(unit.peakEfficiency)}.`,
    remedy: "Use tested figures, or leave them out to get usual ones.",
    numbers: { efficiency, ceiling },
  };
}
