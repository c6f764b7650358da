import { sum } from "../curves";
import { GRAVITY, WATER_BULK_MODULUS, WATER_DENSITY } from "../physics";
import { pipeVelocity } from "./friction";
import type { Segment } from "./pipeline";

/** Strength over the highest stress that a wall is sized for. It covers joints, ageing and a surge worse than reckoned. */
export const WALL_SAFETY_FACTOR = 2;
/** A thicker wall carries a faster wave and so a higher surge; sizing goes round until the two agree. */
const WALL_SIZING_ROUNDS = 30;

export interface Wall {
  diameter: number;
  wallThickness: number;
  elasticModulus: number;
}

/** √(K/ρ ÷ (1 + KD/Et)) in m/s, for a thin wall. Odunfa et al. (2019). */
function waveSpeed({ diameter, wallThickness, elasticModulus }: Wall): number {
  const stretch = (WATER_BULK_MODULUS * diameter) / (elasticModulus * wallThickness);
  return Math.sqrt(WATER_BULK_MODULUS / WATER_DENSITY / (1 + stretch));
}

/** 2L/c in s: a valve that shuts within it meets the whole surge. */
function criticalTime(length: number, speed: number): number {
  return (2 * length) / speed;
}

/** Joukowsky's c·ΔV/g in m, for a sudden closure. */
export function suddenSurge(speed: number, velocityChange: number): number {
  return (speed * velocityChange) / GRAVITY;
}

/** Michaud's 2·L·ΔV/gT in m, for a steady closure slower than the critical time. */
function gradualSurge(length: number, velocityChange: number, closingTime: number): number {
  return (2 * length * velocityChange) / (GRAVITY * closingTime);
}

/** pD/2t in Pa under a head of water. */
function hoopStress(head: number, diameter: number, wallThickness: number): number {
  return (WATER_DENSITY * GRAVITY * head * diameter) / (2 * wallThickness);
}

/** 2.5·D + 1.2 mm, given in m: the least wall that survives handling. It says nothing of pressure. */
export function handlingWall(diameter: number): number {
  return (2.5 * diameter + 1.2) / 1000;
}

export interface WallStress {
  waveSpeed: number;
  /** m of water on the segment's lower end with the valve shut. */
  staticHead: number;
  /** Pa. Null, as is the safety factor, where the wall's thickness is not given. */
  stressAtRest: number | null;
  stressInSurge: number | null;
  safetyFactor: number | null;
  /** m of wall for the usual safety factor. */
  wallNeeded: number;
}

export interface Surge {
  criticalTime: number;
  /** m above the static head. */
  surgeHead: number;
  walls: WallStress[];
}

export interface Closure {
  grossHead: number;
  flow: number;
  closingTime: number;
}

/** Segments with no stated drop share what is left of the gross head by length. The last always bears all of it. */
function staticHeads(segments: Segment[], grossHead: number): number[] {
  const spare = Math.max(0, grossHead - sum(segments.map(({ drop }) => drop ?? 0)));
  const unstatedLength = sum(segments.map(({ drop, length }) => (drop === undefined ? length : 0)));
  let belowTurbine = 0;
  return segments
    .toReversed()
    .map(({ drop, length }) => {
      const head = Math.max(0, grossHead - belowTurbine);
      belowTurbine += drop ?? (spare * length) / unstatedLength;
      return head;
    })
    .reverse();
}

function surgeWithWalls(segments: Segment[], walls: number[], { flow, closingTime }: Closure) {
  const pipes = segments.map((segment, index) => ({
    length: segment.length,
    speed: waveSpeed({ ...segment, wallThickness: walls[index] as number }),
    velocity: pipeVelocity(segment.diameter, flow),
  }));
  const critical = sum(pipes.map(({ length, speed }) => criticalTime(length, speed)));
  const time = Math.max(closingTime, critical);
  const wholeColumn = sum(pipes.map(({ length, velocity }) => gradualSurge(length, velocity, time)));
  // The wave is born in the last segment, and a narrow or stiff one there meets more than the column's average.
  const last = pipes.at(-1) as (typeof pipes)[number];
  const isSudden = closingTime <= criticalTime(last.length, last.speed);
  const atValve = isSudden ? suddenSurge(last.speed, last.velocity) : 0;
  return { criticalTime: critical, surgeHead: Math.max(wholeColumn, atValve), speeds: pipes.map(({ speed }) => speed) };
}

/** Water hammer in one or more segments. A wall of unknown thickness is taken to be as thick as it needs to be. */
export function analyseSurge(segments: Segment[], closure: Closure): Surge {
  const heads = staticHeads(segments, closure.grossHead);
  let needed = segments.map(({ diameter }) => handlingWall(diameter));
  for (let round = 0; round < WALL_SIZING_ROUNDS; round++) {
    const { surgeHead } = surgeWithWalls(segments, needed, closure);
    needed = segments.map(({ diameter, strength }, index) => {
      const tension = hoopStress((heads[index] as number) + surgeHead, diameter, 1);
      return Math.max(handlingWall(diameter), (WALL_SAFETY_FACTOR * tension) / strength);
    });
  }
  const walls = segments.map(({ wallThickness }, index) => wallThickness ?? (needed[index] as number));
  const { speeds, ...surge } = surgeWithWalls(segments, walls, closure);
  return {
    ...surge,
    walls: segments.map(({ diameter, wallThickness, strength }, index) => {
      const staticHead = heads[index] as number;
      const stress = (head: number) => (wallThickness ? hoopStress(head, diameter, wallThickness) : null);
      const stressInSurge = stress(staticHead + surge.surgeHead);
      return {
        waveSpeed: speeds[index] as number,
        staticHead,
        stressAtRest: stress(staticHead),
        stressInSurge,
        safetyFactor: stressInSurge ? strength / stressInSurge : null,
        wallNeeded: needed[index] as number,
      };
    }),
  };
}
