import type { FaultLoss } from "../energy/waterfall";
import type { Fault, Span, Weights } from "./site-history";

/** An hour or a quarter hour. */
export interface Piece extends Span {
  shortfallWh: number;
  /** The share of its shortfall that would have been sold; all of it by default. */
  soldShare?: number;
  price?: number | null;
}

export interface PricedLoss extends FaultLoss {
  salesKWh: number;
  /** The mean price of those sales; null where no piece has a price. */
  price: number | null;
}

/** Far below any real shortfall. Where the sums show none, it shares a fault's loss out evenly. */
const LEAST_WEIGHT = 1e-6;

const overlap = (a: Span, b: Span): boolean => a.start < b.end && a.end > b.start;

function weightsOf({ shortfallWh, soldShare = 1, price }: Piece): Required<Weights> {
  const all = Math.max(LEAST_WEIGHT, shortfallWh);
  const sold = all * Math.max(LEAST_WEIGHT, soldShare);
  return { all, sold, worth: sold * (price ?? 0) };
}

/** The weight of the pieces in which a fault lasted. */
export function weighLife(pieces: Piece[], fault: Span): Weights {
  const life = { all: 0, sold: 0, worth: 0 };
  for (const { all, sold, worth } of pieces.filter((piece) => overlap(piece, fault)).map(weightsOf)) {
    life.all += all;
    life.sold += sold;
    life.worth += worth;
  }
  return life;
}

/** What each of a fault's pieces has lost. */
function lossByPiece(fault: Fault, own: Piece[], faults: Fault[]): { kWh: number; salesKWh: number; money: number }[] {
  const { lostKWh, lostSalesKWh, lostMoney, life = weighLife(own, fault) } = fault;
  return own.map((piece) => {
    const { all, sold, worth } = weightsOf(piece);
    const kWh =
      typeof lostKWh === "number"
        ? (lostKWh * all) / life.all
        : piece.shortfallWh / 1000 / faults.filter((other) => overlap(piece, other)).length;
    const salesKWh =
      typeof lostSalesKWh === "number" ? (lostSalesKWh * sold) / life.sold : kWh * (piece.soldShare ?? 1);
    const money =
      typeof lostMoney === "number" && life.worth ? (lostMoney * worth) / life.worth : salesKWh * (piece.price ?? 0);
    return { kWh, salesKWh, money };
  });
}

/**
 * What each fault lost in these hours or buckets. The alert's own figure is shared out over the fault's life, by the
 * shortfall of each piece, so that the periods add up to it. Faults with no figure take equal shares of the shortfall.
 * A piece that a fault only touches counts in full, since its healthy minutes add no shortfall.
 */
export function attributeShortfall(pieces: Piece[], faults: Fault[]): PricedLoss[] {
  return faults.flatMap((fault) => {
    const own = pieces.filter((piece) => overlap(piece, fault));
    if (own.length === 0) return [];
    const sum = { kWh: 0, salesKWh: 0, money: 0 };
    for (const { kWh, salesKWh, money } of lossByPiece(fault, own, faults)) {
      sum.kWh += kWh;
      sum.salesKWh += salesKWh;
      sum.money += money;
    }
    const isPriced = own.some(({ price }) => typeof price === "number");
    const price = isPriced ? sum.money / sum.salesKWh || 0 : null;
    return [{ cause: fault.cause, kWh: sum.kWh, salesKWh: sum.salesKWh, price }];
  });
}
