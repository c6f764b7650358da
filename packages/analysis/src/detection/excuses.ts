import type { Relation } from "../baseline/relation";
import type { Station } from "../observation/observation";
import type { Observer } from "../observation/observer";
import { setProblem, trusted } from "../sensors/sensor";

/** Below this share of its height a tank lets air into the penstock, and the head is no longer its level. */
const EMPTY_SHARE = 0.04;
/** A charge controller begins to turn power away at about this charge, or this multiple of nominal voltage. */
const FULL_CHARGE = 0.97;
const FULL_VOLTAGE = 1.15;
/** A generator this much faster than normal, in ln units, has less load than it could carry. */
const UNLOADED_SPEED = 0.04;
/** An AC set that really fell this far short of its load would lose its voltage and speed. */
const BALLAST_MISSING_SHARE = 0.7;
const HELD_SHARE = 0.95;

/** Whether a reading's output is limited by something that is no fault: an empty tank, or a full battery. */
export function isExcused(observer: Observer, { machine, panel }: Station): boolean {
  if (observer.fullness < EMPTY_SHARE) return true;
  if (panel.ballastPower || machine.generator.type !== "dc") return false;
  return trusted(observer.site.panel.batterySoc, observer.time) >= FULL_CHARGE;
}

/** Whether a block's speed shows that the load, and not the machine, set the output. */
export function isUnloaded({ machine, panel }: Station, speed?: Relation, slip?: Relation): boolean {
  if (!speed?.isReliable) return false;
  const isBelted = machine.unit?.drive.type === "belt";
  const generatorSpeed = speed.residual + (isBelted ? (slip?.residual ?? Number.NaN) : 0);
  const isFast = (residual: number): boolean => residual > UNLOADED_SPEED + 2 * speed.doubt;
  if (machine.generator.type === "ac") return isFast(generatorSpeed);
  const isFull = (panel.voltage?.value ?? 0) > FULL_VOLTAGE * (machine.generator.ratedVoltage ?? Infinity);
  return isFull && isFast(Number.isNaN(generatorSpeed) ? speed.residual : generatorSpeed);
}

/** Marks a ballast meter dead if it reads nothing while much power is unaccounted for and the supply holds. */
export function checkBallastMeter(station: Station, baselinePower: number, time: number): boolean {
  const { machine, panel, motion, now } = station;
  const meter = panel.ballastPower;
  if (meter?.value !== 0 || !(now.output < BALLAST_MISSING_SHARE * baselinePower)) return false;
  const hasVoltage = trusted(panel.voltage, time) > HELD_SHARE * (machine.generator.ratedVoltage ?? Infinity);
  if (!hasVoltage && !(now.rpm > HELD_SHARE * motion.usualRpm)) return false;
  setProblem(meter, "dead", time);
  return true;
}
