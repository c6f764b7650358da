import { formatDuration } from "@headrace/protocol";
import type { FieldReading, FieldReadings } from "./driver";

const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
const MOST_OTHERS = 64;

/** A number sent as text. `Number` alone would take an empty cell for zero. */
export function readingOfText(text: string): FieldReading {
  const raw = text.trim().slice(0, 40);
  return DECIMAL.test(raw) ? { value: Number(raw), raw } : { problem: `it sent ${JSON.stringify(raw)}`, raw };
}

export function readingOfJson(value: unknown): FieldReading {
  return readingOfText(typeof value === "string" ? value : (JSON.stringify(value) ?? ""));
}

/** The newest of each field from an instrument that speaks unasked. A value lapses; it never stands in for a new one. */
export class HeardFields {
  /** Fields that were heard but not asked for, to suggest in `agent probe`. */
  readonly others = new Set<string>();
  private readonly heard = new Map<string, { reading: FieldReading; time: number }>();
  private readonly began = performance.now();
  private failure: string | undefined;

  constructor(
    private readonly wanted: string[],
    private readonly staleAfter: number,
    /** What to do about silence. */
    private readonly advice: string,
  ) {}

  hear(field: string, reading: FieldReading): void {
    this.failure = undefined;
    if (this.wanted.includes(field)) this.heard.set(field, { reading, time: performance.now() });
    else if (this.others.size < MOST_OTHERS) this.others.add(field.slice(0, 40));
  }

  /** The source is gone, and with it all that it said. */
  fail(reason: string): void {
    this.failure = reason;
    this.heard.clear();
  }

  recover(): void {
    this.failure = undefined;
  }

  read(): FieldReadings {
    return new Map(this.wanted.map((field) => [field, this.readField(field)]));
  }

  /** Points out fields that may be the ones meant. */
  suggestions(): string[] {
    const isAnyUnheard = this.wanted.some((field) => !this.heard.has(field));
    return isAnyUnheard && this.others.size > 0 ? [`It also sends ${[...this.others].join(", ")}.`] : [];
  }

  private readField(field: string): FieldReading {
    if (this.failure !== undefined) return { problem: this.failure };
    const last = this.heard.get(field);
    const isFresh = performance.now() - (last?.time ?? this.began) <= this.staleAfter;
    if (!isFresh) return { problem: `no "${field}" for ${formatDuration(this.staleAfter)}; ${this.advice}` };
    return last?.reading ?? { problem: `no "${field}" yet; ${this.advice}`, isWaiting: true };
  }
}
