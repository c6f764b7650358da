import { type DesignReport, designReport, loadSite, siteFaults } from "@headrace/design-model";
import type { SiteDocument } from "@headrace/protocol";
import { useState } from "react";

export const VARIANT_NAMES = ["A", "B"] as const;

export interface Variant {
  /** As typed, faults and all. */
  document: SiteDocument;
  /** The last state without faults, whose figures stay up while a field is half typed. */
  sound: SiteDocument;
}

/** What each tab is given. */
export interface TabProps {
  document: SiteDocument;
  report: DesignReport;
  onChange: (document: SiteDocument) => void;
  /** Applies a change that needs a design without faults, and shows why if it cannot be made. */
  onResize: (resize: (sound: SiteDocument) => SiteDocument) => void;
}

const isSound = (document: unknown): boolean => siteFaults(document).length === 0;

export function edited(variant: Variant, document: SiteDocument): Variant {
  return { document, sound: isSound(document) ? document : variant.sound };
}

const reports = new WeakMap<SiteDocument, DesignReport>();

export function reportOf({ sound }: Variant): DesignReport {
  const report = reports.get(sound) ?? designReport(loadSite(sound));
  reports.set(sound, report);
  return report;
}

function recall(key: string): Variant[] | undefined {
  try {
    const kept: Variant[] = JSON.parse(sessionStorage.getItem(key) ?? "[]");
    return kept.length > 0 && kept.every(({ document, sound }) => document && isSound(sound)) ? kept : undefined;
  } catch {
    return undefined;
  }
}

/** The designs on the bench, kept for the tab's life so that a reload loses nothing. */
export function useVariants(bench: string, start?: SiteDocument): [Variant[], (variants: Variant[]) => void] {
  const key = `headrace.studio.1.${bench}`;
  const [variants, setVariants] = useState(() => recall(key) ?? (start ? [{ document: start, sound: start }] : []));
  function keep(next: Variant[]): void {
    setVariants(next);
    sessionStorage.setItem(key, JSON.stringify(next));
  }
  return [variants, keep];
}
