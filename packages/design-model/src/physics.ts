/** m/s². The reference papers all round it so. */
export const GRAVITY = 9.81;
/** kg/m³. */
export const WATER_DENSITY = 1000;
/** Pa. */
export const WATER_BULK_MODULUS = 2.1e9;

export const SECONDS_PER_HOUR = 3600;
export const HOURS_PER_YEAR = 8760;

/** ρgQH in W. */
export function waterPower(head: number, flow: number): number {
  return WATER_DENSITY * GRAVITY * flow * head;
}

/** √(2gH) in m/s: the speed of water that has fallen freely through the head. */
export function spoutingVelocity(head: number): number {
  return head > 0 ? Math.sqrt(2 * GRAVITY * head) : 0;
}

/** V²/2g in m. */
export function velocityHead(velocity: number): number {
  return (velocity * velocity) / (2 * GRAVITY);
}

export function circleArea(diameter: number): number {
  return (Math.PI * diameter * diameter) / 4;
}

export function circleDiameter(area: number): number {
  return Math.sqrt((4 * area) / Math.PI);
}

/** ωT in W, from rpm and N·m. */
export function shaftPower(rpm: number, torque: number): number {
  return (rpm * Math.PI * torque) / 30;
}

/** P/ω in N·m. */
export function shaftTorque(power: number, rpm: number): number {
  return rpm > 0 ? (power * 30) / (Math.PI * rpm) : 0;
}

/** m²/s at a temperature in °C, by Poiseuille's fit. Within 2% from 0 to 40 °C. */
export function kinematicViscosity(temperature: number): number {
  return 1.78e-6 / (1 + 0.0337 * temperature + 0.000221 * temperature ** 2);
}

/** Pa at a temperature in °C, by Tetens' formula. */
export function vapourPressure(temperature: number): number {
  return 610.78 * Math.exp((17.27 * temperature) / (temperature + 237.3));
}

/** Pa at an altitude in m, in the standard atmosphere. */
export function airPressure(altitude: number): number {
  return 101_325 * (1 - 2.25577e-5 * altitude) ** 5.25588;
}
