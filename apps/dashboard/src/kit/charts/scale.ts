import { formatTyped } from "@headrace/protocol";

export interface Scale {
  /** The pixel at which a value is drawn. */
  at: (value: number) => number;
  ticks: number[];
}

export type Span = [from: number, to: number];

/** The step of 1, 2 or 5 times a power of ten that cuts a span into about `count` parts. */
function roundStep(span: number, count: number): number {
  const rough = span / Math.max(1, count);
  const power = 10 ** Math.floor(Math.log10(rough));
  return power * ([1, 2, 5].find((multiple) => multiple * power * 1.3 >= rough) ?? 10);
}

export function extent(values: number[]): Span {
  const finite = values.filter(Number.isFinite);
  if (finite.length === 0) return [0, 1];
  return [finite.reduce((a, b) => Math.min(a, b)), finite.reduce((a, b) => Math.max(a, b))];
}

/** With `round`, the ends move out to the nearest ticks. */
export function linearScale([low, given]: Span, [start, end]: Span, count: number, round = false): Scale {
  const high = given > low ? given : low + (Math.abs(low) || 1);
  const step = roundStep(high - low, count);
  // The slack keeps a tick that floating point would put a hair outside the span.
  const first = round ? Math.floor(low / step + 1e-9) : Math.ceil(low / step - 1e-9);
  const last = round ? Math.ceil(high / step - 1e-9) : Math.floor(high / step + 1e-9);
  const [from, to] = round ? [first * step, last * step] : [low, high];
  return {
    at: (value) => start + ((value - from) / (to - from)) * (end - start),
    ticks: Array.from({ length: last - first + 1 }, (_, index) => Number(((first + index) * step).toPrecision(12))),
  };
}

/** Whole decades, for values above zero. */
export function logScale([low, high]: Span, pixels: Span): Scale {
  const first = Math.floor(Math.log10(low));
  const last = Math.max(first + 1, Math.ceil(Math.log10(high)));
  const exponents = linearScale([first, last], pixels, 1);
  return {
    at: (value) => exponents.at(Math.log10(Math.max(value, 10 ** first))),
    ticks: Array.from({ length: last - first + 1 }, (_, index) => 10 ** (first + index)),
  };
}

/** Ticks are round numbers, so the zeros that pad `2.00 kW` say nothing there. */
export function trimZeros(text: string): string {
  const [zero, mark] = formatTyped(0, 1);
  return text.replace(new RegExp(`(?:[${mark}]${zero}+|([${mark}]\\p{Nd}+?)${zero}+)(?!\\p{Nd})`, "u"), "$1");
}
