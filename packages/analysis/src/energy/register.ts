/** A meter's register, cleaned of glitches, resets and rollovers. */
export interface Register {
  /** The last reading believed, when it was read, and when the register last moved. */
  value: number;
  time: number;
  movedAt: number;
  /** Wh counted since the register was first seen. It never falls. */
  total: number;
  /** How often the count has been broken, so that energy across the break is only a lower bound. */
  breaks: number;
  /** A reading that did not follow from the last: a glitch, unless the next one follows from it. */
  suspect: { value: number; time: number } | null;
}

const MS_PER_HOUR = 3_600_000;
/** Meters refresh their registers in their own time, so a step may hold this much more than the interval's energy. */
const REFRESH_MS = 60_000;
/** Energy across a break is estimated only if the break is no longer than this many of the interval after it. */
const ESTIMATED_INTERVALS = 3;

/** Where registers wrap, in Wh: a row of nines, or a full binary word, in steps from 0.1 Wh to 1 kWh. */
const ROLLOVERS = [
  ...[4, 5, 6, 7, 8, 9, 10, 11, 12].map((digits) => 10 ** digits),
  ...[16, 24, 31, 32].flatMap((bits) => [0.1, 1, 10, 100, 1000].map((step) => 2 ** bits * step)),
].sort((a, b) => a - b);

const mostEnergy = (maxPower: number, from: number, to: number): number =>
  (maxPower * (to - from + REFRESH_MS)) / MS_PER_HOUR;

export function createRegister(value: number, time: number): Register {
  return { value, time, movedAt: time, total: 0, breaks: 0, suspect: null };
}

/** Carries the count over a jump that the reading after it has confirmed. */
function crossJump(
  register: Register,
  jump: { value: number; time: number },
  after: Register["suspect"] & object,
  maxPower: number,
): void {
  const most = mostEnergy(maxPower, register.movedAt, jump.time);
  const span = jump.time - register.time;
  const nextSpan = after.time - jump.time;
  const isShort = span <= ESTIMATED_INTERVALS * nextSpan;
  const estimate = isShort ? ((after.value - jump.value) * span) / nextSpan : 0;
  const rollover = ROLLOVERS.find((limit) => limit > register.value && limit - register.value + jump.value <= most);
  if (rollover !== undefined && jump.value < register.value) {
    register.total += rollover - register.value + jump.value;
  } else {
    const sinceReset = jump.value < register.value && jump.value <= most ? Math.max(0, jump.value) : 0;
    register.total += Math.max(sinceReset, estimate);
    if (!isShort) register.breaks++;
  }
  register.value = jump.value;
}

/**
 * Takes the next reading, in Wh, and gives the running total, or undefined while the reading is in doubt.
 * No step may hold more energy than `maxPower` (W) could have made.
 */
export function readRegister(register: Register, value: number, time: number, maxPower: number): number | undefined {
  const most = mostEnergy(maxPower, register.movedAt, time);
  const step = value - register.value;
  // A net meter creeps backwards at standstill; a fall to near zero is a reset or a glitch instead.
  const follows = step >= 0 ? step <= most : -step <= most && value > most;
  if (!follows) {
    const { suspect } = register;
    // A meter that is offline repeats its zero, so only an advance confirms a jump.
    const confirms =
      suspect && value > suspect.value && value - suspect.value <= mostEnergy(maxPower, suspect.time, time);
    if (!confirms) {
      if (suspect?.value !== value) register.suspect = { value, time };
      return undefined;
    }
    crossJump(register, suspect, { value, time }, maxPower);
  }
  if (value > register.value) {
    register.total += value - register.value;
    register.value = value;
    register.movedAt = time;
  }
  register.time = time;
  register.suspect = null;
  return register.total;
}
