import { circleDiameter } from "../physics";
import { pipeVelocity } from "./friction";

/** Nominal bores in mm. Above the last, pipes are rolled to order, and sizes go up by `LARGE_STEP`. */
// biome-ignore format: a list of sizes
const STOCK_BORES = [
  6, 8, 10, 15, 20, 25, 32, 40, 50, 65, 80, 100, 125, 150, 200, 250, 300, 350, 400, 450, 500, 600, 700, 800, 900, 1000,
];
const LARGE_STEP = 100;
const LARGEST_BORE = 15_000;

/** Inner diameters in m, rising. */
export const STANDARD_BORES: readonly number[] = [
  ...STOCK_BORES,
  ...Array.from({ length: (LARGEST_BORE - 1000) / LARGE_STEP }, (_, index) => 1000 + (index + 1) * LARGE_STEP),
].map((millimetres) => millimetres / 1000);

/** The share of gross head that a penstock is usually allowed to lose. Odunfa et al. (2019). */
export const USUAL_LOSS_LIMIT = 0.04;

/** 2.69·(n²Q²L/H)^0.1875 in m: the bore at which Manning friction alone takes 4% of the head. Odunfa et al. (2019). */
export function firstDiameter(pipe: { length: number; manningN: number }, flow: number, head: number): number {
  return 2.69 * ((pipe.manningN ** 2 * flow ** 2 * pipe.length) / head) ** 0.1875;
}

/** The smallest standard bore whose loss is within `limit` m, or undefined if none is. */
export function boreForLoss(lossAt: (diameter: number) => number, limit: number): number | undefined {
  return STANDARD_BORES.find((diameter) => lossAt(diameter) <= limit);
}

/** The smallest standard bore that keeps a flow at or below a velocity. */
export function boreForVelocity(flow: number, velocity: number): number {
  return STANDARD_BORES.find((bore) => pipeVelocity(bore, flow) <= velocity) ?? circleDiameter(flow / velocity);
}
