import { speedFactor } from "../machines/efficiency";
import { DEFAULT_FREQUENCY, statedGeneratorSpeed, synchronousSpeed } from "../machines/generator";
import { TURBINES } from "../machines/turbines";
import type { PlantUnit } from "../plant/unit";
import type { UnitDesign } from "../report/unit";
import { spell, spellNumber, spellPercent } from "../spell";
import type { Finding } from "./finding";

/** A turbine within a tenth of its best speed loses only a percent or two. */
const SPEED_SLACK = 0.1;
/** Held this far below its best speed, a turbine loses enough to be worth a new pulley. */
const SLOW_TURBINE = 0.25;
/** With less than this share of its power left at the generator's speed, a turbine will stall under any real load. */
const STALLING = 0.5;
/** The model's power is good to about this much. */
const RATING_SLACK = 1.05;
/** Below this load a generator's fixed losses begin to tell. */
const LIGHT_LOAD = 0.25;
/** A rating this many times off is a wrong prefix, not a wrong choice. */
const PREFIX_SLIP = 100;

/** The rpm below which a generator does not do its job, if the site file says. */
export function neededGeneratorSpeed({ spec: { generator } }: PlantUnit): number | undefined {
  return generator.cutInSpeed ?? statedGeneratorSpeed(generator);
}

export function* checkSpeedMatch(unit: PlantUnit, design: UnitDesign): Iterable<Finding> {
  const { bestSpeed, turbineSpeed, ratio } = unit.drive;
  const { runawayRatio } = TURBINES[design.type];
  const needed = neededGeneratorSpeed(unit);
  const reached = bestSpeed * ratio;
  const ratioFor = (speed: number): string =>
    `Change the drive ratio from ${spellNumber(ratio)} to ${spellNumber(speed / bestSpeed)}`;
  if (needed !== undefined && unit.drive.ratioKnown && reached < needed * (1 - SPEED_SLACK)) {
    const kept = speedFactor(needed / reached, runawayRatio);
    const outcome =
      kept === 0
        ? `Even running free it gives only ${spell(reached * runawayRatio, "speed")}.`
        : `Forced up to that speed, the turbine loses ${spellPercent(1 - kept)} of its power.`;
    yield {
      code: "generator-too-slow",
      severity: kept < STALLING ? "error" : "warning",
      field: "drive.ratio",
      message:
        `At its best speed the turbine drives the generator at ${spell(reached, "speed")}, ` +
        `short of the ${spell(needed, "speed")} that it needs. ${outcome}`,
      remedy: `${ratioFor(needed)}, or use a smaller runner or a slower generator.`,
      numbers: { reached, needed, neededRatio: needed / bestSpeed },
    };
  } else if (Math.abs(turbineSpeed / bestSpeed - 1) > SLOW_TURBINE) {
    const lost = 1 - speedFactor(turbineSpeed / bestSpeed, runawayRatio);
    yield {
      code: "speed-mismatch",
      severity: 1 - lost < STALLING ? "error" : "warning",
      field: "drive.ratio",
      message:
        `The turbine is held at ${spell(turbineSpeed, "speed")} but is best at ${spell(bestSpeed, "speed")}, ` +
        `which costs ${spellPercent(lost)} of its power.`,
      remedy: `${ratioFor(turbineSpeed * ratio)}, or use a runner of another size.`,
      numbers: { speed: turbineSpeed, bestSpeed, lost },
    };
  }

  const { type, poles, ratedSpeed, frequency = DEFAULT_FREQUENCY } = unit.spec.generator;
  if (type !== "ac" || poles === undefined || ratedSpeed === undefined) return;
  const synchronous = synchronousSpeed(frequency, poles);
  if (Math.abs(ratedSpeed / synchronous - 1) <= SPEED_SLACK) return;
  yield {
    code: "frequency-mismatch",
    severity: "warning",
    field: "generator.poles",
    message:
      `${poles} poles give ${frequency} Hz at ${spell(synchronous, "speed")}, ` +
      `not at the rated ${spell(ratedSpeed, "speed")}.`,
    remedy: "Check the poles, the frequency and the speed against the nameplate.",
    numbers: { synchronousSpeed: synchronous, ratedSpeed },
  };
}

export function* checkGeneratorRating({ ratedPower }: PlantUnit, design: UnitDesign): Iterable<Finding> {
  const { electricalPower, hydraulicPower } = design;
  const about = { field: "generator.ratedPower", numbers: { electricalPower, ratedPower } };
  const [made, rated] = [spell(electricalPower, "power"), spell(ratedPower, "power")];
  if (ratedPower > PREFIX_SLIP * hydraulicPower || hydraulicPower > PREFIX_SLIP * ratedPower) {
    yield {
      ...about,
      code: "unit-slip",
      severity: "warning",
      message: `The generator is rated ${rated}, but the water carries ${spell(hydraulicPower, "power")}.`,
      remedy: "Check the units of ratedPower and designFlow: a bare number is in W or m³/s.",
    };
  } else if (electricalPower > RATING_SLACK * ratedPower) {
    yield {
      ...about,
      code: "generator-overloaded",
      severity: "warning",
      message: `At design flow the generator makes ${made}, above its rating of ${rated}.`,
      remedy: `Use a generator of ${spell(1.2 * electricalPower, "power")}, or less water.`,
    };
  } else if (electricalPower > 0 && electricalPower < LIGHT_LOAD * ratedPower) {
    yield {
      ...about,
      code: "generator-oversized",
      severity: "info",
      message: `The ${rated} generator makes only ${made}, and its fixed losses weigh heavily at such a load.`,
      remedy: "A smaller generator would cost less and give more.",
    };
  }
}
