import { reportSections } from "@headrace/design-model";
import type { ReactNode } from "react";
import { Card, Facts } from "@/kit";
import { Findings } from "../../site-editor/findings";
import { RunnerSketch } from "../sketch/runner-sketch";
import styles from "../studio.module.css";
import type { TabProps } from "../variants";
import { DayChart } from "./storage";
import { Assumptions } from "./summary";
import { FlowDurationChart } from "./yield";

/** The whole design with no controls, laid out for paper. */
export function SheetTab({ report }: TabProps): ReactNode {
  const { river, storage, units, designFlow } = report;
  return (
    <div className={styles.sheet}>
      <Findings findings={report.findings} />
      {units.map((unit) => (
        <Card key={unit.id} title={`Runner of unit ${unit.id}`}>
          <RunnerSketch unit={unit} />
        </Card>
      ))}
      {river && (
        <Card title="Flow duration">
          <FlowDurationChart river={river} designFlow={designFlow} />
        </Card>
      )}
      {storage.balance && (
        <Card title="Hour by hour">
          <DayChart balance={storage.balance} />
        </Card>
      )}
      <Card className={styles.long}>
        <div className={styles.columns}>
          {reportSections(report).map(({ title, rows }) => (
            <div key={title}>
              <h2>{title}</h2>
              <Facts items={rows} />
            </div>
          ))}
        </div>
      </Card>
      <Assumptions report={report} />
    </div>
  );
}
