/** Runs work at once when asked, but on average no oftener than an interval; what is asked meanwhile joins the next run. */
export class Throttle {
  private nextAt = 0;
  private isDue = false;

  /** `burst` runs may come close together, so that jitter in a steady stream delays none of it. */
  constructor(
    private readonly intervalMs: number,
    private readonly burst: number,
    private readonly work: () => void,
  ) {}

  ask(): void {
    if (this.isDue) return;
    this.isDue = true;
    const wait = this.nextAt - (this.burst - 1) * this.intervalMs - performance.now();
    if (wait > 0) setTimeout(() => this.run(), wait).unref();
    else setImmediate(() => this.run());
  }

  /** Puts off the next run that is asked for. */
  rest(ms: number): void {
    this.nextAt = Math.max(this.nextAt, performance.now() + ms);
  }

  private run(): void {
    this.isDue = false;
    this.nextAt = Math.max(this.nextAt, performance.now()) + this.intervalMs;
    this.work();
  }
}
