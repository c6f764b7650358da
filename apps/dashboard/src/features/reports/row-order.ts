import type { Cell } from "@headrace/analysis";
import { perLanguage } from "@headrace/protocol";

const collator = perLanguage((language) => new Intl.Collator(language, { numeric: true }));

/** Cells with no value come last, either way round. Sums of money are sorted within their currency. */
export function compareCells(a: Cell | undefined, b: Cell | undefined, isRising: boolean): number {
  if (!a || !b || a.value === null || b.value === null) return Number(a?.value === null) - Number(b?.value === null);
  const rise =
    typeof a.value === "number" && typeof b.value === "number" ? a.value - b.value : collator().compare(a.text, b.text);
  return collator().compare(a.unit, b.unit) || (isRising ? rise : -rise);
}
