import { loadSite, siteFaults, summarise } from "@headrace/design-model";
import { InputError, type SiteDocument } from "@headrace/protocol";
import { Copy, Trash2 } from "lucide-react";
import { type ReactNode, useMemo, useState } from "react";
import { useParam } from "@/client";
import { Button, Card, ErrorNotice, Notice, Page, Row, Segmented, Tabs, useWidth } from "@/kit";
import { DesignFigures } from "../site-editor/design-figures";
import { SiteForm } from "../site-editor/site-form";
import { BenchActions } from "./bench-actions";
import styles from "./studio.module.css";
import { CompareTab } from "./tabs/compare";
import { CostsTab } from "./tabs/costs";
import { PenstockTab } from "./tabs/penstock";
import { RecordTab } from "./tabs/record";
import { SheetTab } from "./tabs/sheet";
import { StorageTab } from "./tabs/storage";
import { SummaryTab } from "./tabs/summary";
import { TurbineTab } from "./tabs/turbine";
import { YieldTab } from "./tabs/yield";
import { usePrint } from "./use-print";
import type { Watched } from "./use-watched";
import { edited, reportOf, type TabProps, VARIANT_NAMES, type Variant } from "./variants";

/** Pixels. With less room than this the form is a tab, and with more it stands beside the results. */
const FORM_BESIDE_FROM = 1040;

/** Fields that matter only once a site is watched. */
const FOR_MONITORING = ["id", "timezone", "location.latitude", "location.longitude", "monitoring"];

const TABS = {
  summary: { label: "Summary", Panel: SummaryTab },
  penstock: { label: "Penstock", Panel: PenstockTab },
  turbine: { label: "Turbine", Panel: TurbineTab },
  yield: { label: "Yield", Panel: YieldTab },
  storage: { label: "Storage", Panel: StorageTab },
  costs: { label: "Costs", Panel: CostsTab },
  sheet: { label: "Sheet", Panel: SheetTab },
};

interface BenchProps {
  variants: Variant[];
  onVariants: (variants: Variant[]) => void;
  onStartAgain: () => void;
  watched?: Watched;
}

/** One or two designs, and all that the design model makes of the one in hand. */
export function Bench({ variants, onVariants, onStartAgain, watched }: BenchProps): ReactNode {
  const [ref, width] = useWidth();
  const [askedTab, setTab] = useParam("tab", watched ? "record" : "summary");
  const [chosen, setChosen] = useState(0);
  const [refusal, setRefusal] = useState<Error>();
  const index = Math.min(chosen, variants.length - 1);
  const variant = variants[index] as Variant;
  const { document, sound } = variant;
  const report = reportOf(variant);
  const faults = useMemo(() => siteFaults(document), [document]);

  function onChange(next: SiteDocument): void {
    setRefusal(undefined);
    onVariants(variants.with(index, edited(variant, next)));
  }

  const onResize: TabProps["onResize"] = (resize) => {
    try {
      const next = resize(document);
      loadSite(next);
      onChange(next);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      setRefusal(error);
    }
  };

  function addVariant(): void {
    onVariants([variant, variant]);
    setChosen(1);
  }

  function tryAsSecond(next: SiteDocument): void {
    onVariants([variants[0] as Variant, { document: next, sound: next }]);
    setChosen(1);
  }

  const isBeside = width >= FORM_BESIDE_FROM;
  const [first, second] = variants;
  const options = [
    ...(isBeside ? [] : [{ value: "inputs", label: "Inputs" }]),
    ...(watched ? [{ value: "record", label: "Record" }] : []),
    ...(second ? [{ value: "compare", label: "Compare" }] : []),
    ...Object.entries(TABS).map(([value, { label }]) => ({ value, label })),
  ];
  const tab = options.some(({ value }) => value === askedTab) ? askedTab : "summary";
  const askToPrint = usePrint(tab === "sheet");
  function printSheet(): void {
    setTab("sheet");
    askToPrint();
  }
  const Panel = TABS[tab as keyof typeof TABS]?.Panel;
  const form = <SiteForm key={index} document={document} onChange={onChange} faults={faults} omit={FOR_MONITORING} />;

  return (
    <Page
      title={sound.name}
      subtitle={second ? `Design studio, variant ${VARIANT_NAMES[index]}` : "Design studio"}
      actions={<BenchActions variant={variant} onChange={onChange} onPrint={printSheet} onStartAgain={onStartAgain} />}
    >
      <div ref={ref} className={styles.bench} data-beside={isBeside || undefined}>
        {isBeside && (
          <section aria-label="Inputs" className={`${styles.inputs} no-print`}>
            {form}
          </section>
        )}
        <div className={styles.results}>
          <Card>
            <output className="lede" aria-label="Result">
              {summarise(report)}
            </output>
            <DesignFigures report={report} />
            <Row className="no-print">
              {second ? (
                <>
                  <Segmented
                    label="Variant in hand"
                    options={VARIANT_NAMES.map((name, at) => ({ value: String(at), label: `Variant ${name}` }))}
                    value={String(index)}
                    onValue={(value) => setChosen(Number(value))}
                  />
                  <Button
                    size="small"
                    variant="quiet"
                    icon={Trash2}
                    onClick={() => onVariants(variants.toSpliced(index, 1))}
                  >
                    Drop {VARIANT_NAMES[index]}
                  </Button>
                </>
              ) : (
                <Button size="small" icon={Copy} onClick={addVariant}>
                  Try a second variant
                </Button>
              )}
            </Row>
          </Card>
          {faults.length > 0 && (
            <Notice tone="warning" title="These figures are from before the last change">
              {faults.map(({ field, message }) => `${field} ${message}`).join("\n")}
            </Notice>
          )}
          <ErrorNotice error={refusal} />
          <Tabs label="Parts of the design" options={options} value={tab} onValue={setTab}>
            {tab === "inputs" && form}
            {tab === "record" && watched && <RecordTab watched={watched} variant={variant} onTry={tryAsSecond} />}
            {tab === "compare" && first && second && <CompareTab variants={[first, second]} />}
            {Panel && <Panel key={index} {...{ document, report, onChange, onResize }} />}
          </Tabs>
        </div>
      </div>
    </Page>
  );
}
