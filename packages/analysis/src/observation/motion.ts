import { GRAVITY, WATER_DENSITY } from "@headrace/design-model";
import { checkAlive, trusted } from "../sensors/sensor";
import { blend, DAY, HOUR, MINUTE, NEVER, SECOND } from "../time";
import type { Station } from "./observation";

/** How long a start takes to settle: a pico set has no surge to wait for, a large one has. */
const SETTLING = { small: 15 * SECOND, large: 2 * MINUTE };
const LARGE_POWER = 50_000;
/** Output is changing while its means over these two spans differ by more than this share. */
const QUICK_MEMORY = 2 * SECOND;
const STEADY_MEMORY = 7 * SECOND;
const CHANGING_SHARE = 0.05;
/** Shares of design flow and head below which a sensor reads nothing, for a machine that is generating. */
const DEAD_FLOW_SHARE = 0.01;
const DEAD_PRESSURE_SHARE = 0.03;
/** Output above this many times the standstill limit cannot be an offset or a machine running down. */
const SURELY_GENERATING = 3;
/** With no electrical meter, this share of design flow means that the machine runs. */
const RUNNING_FLOW_SHARE = 0.1;
/** Speeds this far over the usual are a runaway, and do not become the usual. */
const ODD_SPEED = 1.2;
const USUAL_SPEED_MEMORY = DAY;
const USUAL_LOAD_MEMORY = HOUR;

/** Marks the sensors that read nothing although the machine generates. */
export function checkRunningSensors({ machine, panel, now }: Station, time: number): void {
  const mustRead = now.isFresh && now.output > SURELY_GENERATING * machine.standstillPower;
  const { designFlow, designHead } = machine.model;
  const isImpulse = machine.unit?.spec.turbine.type === "pelton" || machine.unit?.spec.turbine.type === "turgo";
  checkAlive(panel.flow, DEAD_FLOW_SHARE * designFlow, mustRead, time);
  // A reaction turbine may work on suction alone, so only a gauge that has shown pressure can lose it.
  const floor = DEAD_PRESSURE_SHARE * WATER_DENSITY * GRAVITY * designHead;
  checkAlive(panel.pressure, floor, mustRead && (isImpulse || (panel.pressure?.highest ?? 0) > 10 * floor), time);
  checkAlive(panel.rpm, 0, mustRead, time);
  checkAlive(panel.generatorRpm, 0, mustRead, time);
  checkAlive(panel.frequency, 0, mustRead && machine.generator.type === "ac", time);
  checkAlive(panel.torque, 0, mustRead, time);
  checkAlive(panel.opening, 0, mustRead, time);
}

/** Undefined where this reading cannot tell. A tachometer is believed last, since some stick at their last value. */
function showsGenerating({ machine, panel, motion, now }: Station, time: number): boolean | undefined {
  if (now.output > machine.standstillPower || now.power > machine.standstillPower) return true;
  const flow = trusted(panel.flow, time);
  const hasWater = flow > RUNNING_FLOW_SHARE * machine.model.designFlow;
  const speed = trusted(panel.rpm ?? panel.generatorRpm, time);
  if (!Number.isNaN(now.output)) {
    // With no ballast meter, an AC set that holds its speed and voltage is running for a village that wants nothing.
    if (panel.ballastPower || machine.generator.type === "dc" || !(trusted(panel.voltage, time) > 0)) return false;
    const usual = panel.rpm ? motion.usualRpm : motion.usualGeneratorRpm;
    return Math.abs(speed / usual - 1) < 0.05 && (hasWater || Number.isNaN(flow));
  }
  if (trusted(panel.ballastPower, time) > machine.standstillPower) return true;
  if (!Number.isNaN(flow)) return hasWater;
  return Number.isNaN(speed) ? undefined : speed > 0;
}

function followSpeed(usual: number, speed: number, weight: number): number {
  if (!(speed > 0)) return usual;
  if (usual === 0) return speed;
  // An odd speed still pulls a little, so that a first reading taken in a start is outgrown.
  return usual + weight * (Math.min(speed, ODD_SPEED * usual) - usual);
}

function isChanging({ motion, now }: Station, elapsed: number): boolean {
  if (Number.isNaN(now.output) || !now.isFresh) return false;
  motion.quickOutput += blend(elapsed, QUICK_MEMORY) * (now.output - motion.quickOutput);
  motion.steadyOutput += blend(elapsed, STEADY_MEMORY) * (now.output - motion.steadyOutput);
  return Math.abs(motion.quickOutput - motion.steadyOutput) > CHANGING_SHARE * motion.steadyOutput;
}

/** Sets whether the machine is running, settling or stopped. `byUnits` is what its units say, if it has several. */
export function readState(station: Station, time: number, byUnits?: boolean): void {
  const { machine, panel, motion, now } = station;
  now.rpm = trusted(panel.rpm, time);
  now.generatorRpm = trusted(panel.generatorRpm, time);
  const isGenerating = byUnits ?? showsGenerating(station, time);
  if (isGenerating === undefined) {
    now.state = "unknown";
    return;
  }
  const isFirst = motion.seenAt === NEVER;
  const elapsed = time - motion.seenAt;
  if (isGenerating !== motion.isGenerating || isFirst) motion.changedAt = isFirst && isGenerating ? NEVER : time;
  motion.isGenerating = isGenerating;
  motion.seenAt = time;
  const isUnsteady = isChanging(station, elapsed);
  const settling = machine.model.ratedPower > LARGE_POWER ? SETTLING.large : SETTLING.small;
  if (!isGenerating) now.state = "stopped";
  else now.state = isUnsteady || time - motion.changedAt < settling ? "transient" : "running";
  if (now.state !== "running") return;

  const weight = blend(Math.min(elapsed, 6 * HOUR), Math.min(USUAL_SPEED_MEMORY, time - motion.changedAt + HOUR));
  motion.hasRun = true;
  motion.usualRpm = followSpeed(motion.usualRpm, now.rpm, weight);
  motion.usualGeneratorRpm = followSpeed(motion.usualGeneratorRpm, now.generatorRpm, weight);
  const load = now.output / machine.model.designPower;
  if (load > 0 && load < Infinity) {
    motion.usualLoad += (motion.usualLoad === 0 ? 1 : blend(elapsed, USUAL_LOAD_MEMORY)) * (load - motion.usualLoad);
  }
}
