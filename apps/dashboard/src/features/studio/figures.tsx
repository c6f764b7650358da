import { type DesignReport, reportSections, type Section } from "@headrace/design-model";
import type { Dimension, FieldPath } from "@headrace/protocol";
import { valueAt, withValue } from "@headrace/protocol";
import type { ReactNode } from "react";
import { Card, Facts, Grid } from "@/kit";
import { QuantityField } from "../site-editor/quantity-field";
import styles from "./studio.module.css";
import type { TabProps } from "./variants";

/** The report's figures on one topic, a card for each part. */
export function Figures({ report, topic }: { report: DesignReport; topic: Section["topic"] }): ReactNode {
  return (
    <Grid min={300}>
      {reportSections(report)
        .filter((section) => section.topic === topic)
        .map(({ title, rows }) => (
          <Card key={title} title={title}>
            <div className={styles.figures}>
              <Facts items={rows} />
            </div>
          </Card>
        ))}
    </Grid>
  );
}

interface InputProps extends Pick<TabProps, "document" | "onChange"> {
  label: string;
  path: FieldPath;
  dimension: Dimension;
  units: string[];
  hint?: string;
}

/** A quantity of the site file that belongs to one tab and not to the common form. */
export function Input({ document, onChange, path, ...field }: InputProps): ReactNode {
  const value = valueAt(document, path) as string | number | undefined;
  return <QuantityField {...field} value={value} onValue={(next) => onChange(withValue(document, path, next))} />;
}
