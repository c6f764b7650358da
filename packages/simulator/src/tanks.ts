import type { Site } from "@headrace/protocol";

type Tank = NonNullable<NonNullable<Site["tanks"]>["upper"]>;

function areaOf({ area, diameter, volume = 2, height = 1.5 }: Tank = {}): number {
  return area ?? (diameter ? (Math.PI / 4) * diameter ** 2 : volume / height);
}

/** Shares of the upper tank's height at which the turbine's valve and the pump's float switch act. */
const MARKS = { turbineStops: 0.1, pumpStarts: 0.5, turbineStarts: 0.88, pumpStops: 0.9 };

/** Two tanks with a turbine draining the upper and a pump refilling it. */
export class TankLoop {
  readonly height: number;
  isGenerating = true;
  isPumping = false;
  private share = MARKS.pumpStops;
  private readonly area: number;

  constructor(private readonly site: Site) {
    this.height = site.tanks?.upper?.height ?? 1.5;
    this.area = areaOf(site.tanks?.upper);
  }

  get upperLevel(): number {
    return this.share * this.height;
  }

  get lowerLevel(): number {
    const lower = this.site.tanks?.lower;
    return (
      0.15 * (lower?.height ?? this.height) + ((MARKS.pumpStops - this.share) * this.height * this.area) / areaOf(lower)
    );
  }

  /** Moves from mark to mark, so that a long step misses no switching. */
  advance(seconds: number, outflowAt: (level: number) => number): void {
    for (let left = seconds; left > 0; ) {
      const inflow = this.isPumping ? (this.site.pump?.flow ?? 0) : 0;
      const rate = (inflow - (this.isGenerating ? outflowAt(this.upperLevel) : 0)) / (this.area * this.height);
      if (rate === 0) return;
      const marks = Object.values(MARKS);
      const mark = rate > 0 ? marks.find((at) => at > this.share) : marks.findLast((at) => at < this.share);
      if (mark === undefined) return;
      const needed = (mark - this.share) / rate;
      this.share = needed <= left ? mark : this.share + rate * left;
      left -= needed;
      if (this.share <= MARKS.turbineStops) this.isGenerating = false;
      if (this.share >= MARKS.turbineStarts) this.isGenerating = true;
      if (this.share <= MARKS.pumpStarts) this.isPumping = true;
      if (this.share >= MARKS.pumpStops) this.isPumping = false;
    }
  }
}
