import { createRegister, readRegister } from "../energy/register";
import { checkAlive, isDoubtful, isPairedWith, isRecent, type Sensor, trusted } from "../sensors/sensor";
import { HOUR } from "../time";
import type { Machine } from "./machine";
import type { Station } from "./observation";

/** A loaded machine turns within this share of its usual speed; one that has lost its load turns far faster. */
const LOADED_SPEED_BAND = 0.1;
/** Less than this share of design flow may only be spinning the machine with no load. */
const WORKING_FLOW_SHARE = 0.25;
/** Generators are run above their plate, but not at twice it. */
const OVERLOAD = 2;
/** A register that should have stepped this many times, and has not, has stopped. */
const MISSED_STEPS = 3;

/** Whether a three-phase meter gives the voltage to neutral, where the rating is between lines. */
export function isPhaseVoltage({ generator }: Machine, voltage: number): boolean {
  return generator.phases === 3 && generator.ratedVoltage !== undefined && voltage < 0.72 * generator.ratedVoltage;
}

function wattsPerVoltAmp({ machine, panel }: Station, voltage: number): number {
  if (machine.generator.type === "dc") return 1;
  const { powerFactor } = panel;
  const factor = powerFactor?.problem === null && powerFactor.value !== 0 ? Math.abs(powerFactor.value) : 1;
  if (machine.generator.phases !== 3) return factor;
  return factor * (isPhaseVoltage(machine, voltage) ? 3 : Math.sqrt(3));
}

/** As `trusted`, but a value that only looks frozen still counts: a plant held at a set point makes real energy. */
function metered(sensor: Sensor | undefined, time: number): number {
  return sensor?.problem === "frozen" && isRecent(sensor, time) ? sensor.value : trusted(sensor, time);
}

/** Whether the speed or the water shows that the machine is under load, whatever its electrical meters say. */
function isLoaded({ machine, panel, motion }: Station, time: number): boolean {
  if (!motion.hasRun) return false;
  const flow = panel.flow?.repeats === 0 ? trusted(panel.flow, time) : Number.NaN;
  if (flow < WORKING_FLOW_SHARE * machine.model.designFlow || trusted(panel.opening, time) < 0.1) return false;
  const tachometer = panel.rpm ?? panel.generatorRpm;
  // With no pressure gauge beside it, the flow could be the river's and not the turbine's.
  if (tachometer === undefined) return flow > 0 && trusted(panel.pressure, time) > 0;
  const usual = tachometer === panel.rpm ? motion.usualRpm : motion.usualGeneratorRpm;
  return !isDoubtful(tachometer) && Math.abs(trusted(tachometer, time) / usual - 1) < LOADED_SPEED_BAND;
}

/** An electrical meter is dead if it reads exactly nothing while others show that power is being made. */
function checkMeters(station: Station, time: number): void {
  const { machine, panel } = station;
  const { power, voltage, current, ballastPower } = panel;
  const hasZero = power?.value === 0 || voltage?.value === 0 || current?.value === 0;
  let powerMustRead = false;
  let currentMustRead = false;
  if (hasZero) {
    const isDelivering = trusted(power, time) > machine.standstillPower;
    const isCarrying = trusted(voltage, time) * trusted(current, time) > machine.standstillPower;
    // A load controller holds an AC set's speed with no demand at all, and sends the power to a ballast.
    const mayBeDumping = ballastPower ? !(ballastPower.value <= 0) : machine.generator.type === "ac" && !!current;
    const mustDeliver = !mayBeDumping && isLoaded(station, time);
    powerMustRead = isCarrying || (mustDeliver && !current);
    currentMustRead = isDelivering || (mustDeliver && !power && voltage?.value !== 0);
    const isFlowing = (voltage?.highest ?? 0) * trusted(current, time) > machine.standstillPower;
    checkAlive(voltage, 0, isDelivering || isFlowing, time);
  } else checkAlive(voltage, 0, false, time);
  checkAlive(power, 0, powerMustRead && power?.value === 0, time);
  checkAlive(current, 0, currentMustRead && current?.value === 0, time);
}

/** Mean W between a register's last two steps. */
function registerPower({ machine, motion }: Station, { value, time }: Sensor): number {
  motion.meter ??= { register: createRegister(value, time), total: 0, time, power: -1, finestStep: 0 };
  const { meter } = motion;
  const total = readRegister(meter.register, value, time, OVERLOAD * machine.model.ratedPower);
  const hours = (time - meter.time) / HOUR;
  if (total === undefined || hours === 0) return Number.NaN;
  const step = total - meter.total;
  if (step > 0) {
    meter.finestStep = Math.min(step, meter.finestStep || step);
    meter.power = step / hours;
    meter.total = total;
    meter.time = time;
  } else if (meter.power * hours > MISSED_STEPS * meter.finestStep) meter.power = 0;
  return meter.power < 0 ? Number.NaN : meter.power;
}

const isSound = (sensor: Sensor | undefined): boolean => sensor?.problem === null && !isDoubtful(sensor);

/** Sets the delivered power, and gives the sensor that sets its pace. */
function readPower(station: Station, time: number): Sensor | undefined {
  const { panel, now } = station;
  const { power, voltage, current, energy } = panel;
  const voltAmps = metered(voltage, time) * metered(current, time);
  // A working meter is only ever stood in for by its own last value, since V × I differs from it by the power factor.
  if (power && (power.problem === null || (power.problem === "frozen" && Number.isNaN(voltAmps)))) {
    now.power = metered(power, time);
    now.powerSource = "meter";
    now.isJudgeable = isSound(power);
    if (!Number.isNaN(now.power) || Number.isNaN(voltAmps)) return power;
  }
  if (voltage && current) {
    now.power = voltAmps * wattsPerVoltAmp(station, voltage.value);
    now.powerSource = "voltage-current";
    const isComparable = !power || station.machine.generator.type === "dc" || panel.powerFactor !== undefined;
    now.isJudgeable = isComparable && isSound(current) && voltage.problem === null;
    return current;
  }
  now.power = Number.NaN;
  now.isJudgeable = false;
  if (energy?.time !== time || power) return power;
  now.power = registerPower(station, energy);
  now.powerSource = "register";
  now.isJudgeable = station.motion.meter?.time === time;
  return energy;
}

/** Works out a machine's delivered power and its output, and gives the sensor that sets their pace. */
export function readOutput(station: Station, time: number): Sensor | undefined {
  const { panel, now } = station;
  checkMeters(station, time);
  const leader = readPower(station, time);
  now.isFresh = leader?.time === time && !Number.isNaN(now.power);
  now.output = now.power;
  const { ballastPower } = panel;
  if (ballastPower && leader) {
    checkAlive(ballastPower, 0, false, time);
    now.output += isPairedWith(ballastPower, leader) ? trusted(ballastPower, time) : Number.NaN;
    if (isDoubtful(ballastPower)) now.isJudgeable = false;
  }
  return leader;
}
