import { spell, spellPercent, type TurbineChoice, type UnitDesign, withNewUnits } from "@headrace/design-model";
import type { ReactNode } from "react";
import { Badge, Button, Card, Row } from "@/kit";
import { LineChart, type Point } from "@/kit/charts";
import { TURBINE_NAMES } from "../../fleet/wording";
import { Figures } from "../figures";
import { RunnerSketch } from "../sketch/runner-sketch";
import styles from "../studio.module.css";
import type { TabProps } from "../variants";

function EfficiencyChart({ unit }: { unit: UnitDesign }): ReactNode {
  const points = (field: "turbineEfficiency" | "efficiency"): Point[] =>
    unit.curve.map((point) => [point.flow, point[field]]);
  return (
    <LineChart
      label={`Efficiency against flow for unit ${unit.id}`}
      series={[
        { label: "Turbine", points: points("turbineEfficiency"), look: "dashed", color: "var(--series-2)" },
        { label: "Water to wire", points: points("efficiency"), look: "area", color: "var(--series-1)" },
      ]}
      xLabel="Flow"
      yLabel="Efficiency at design head"
      yDomain={[0, 1]}
      formatX={(flow) => spell(flow, "flow")}
      formatY={spellPercent}
    />
  );
}

export function TurbineTab({ report, onResize }: TabProps): ReactNode {
  const inUse = report.units[0]?.type;
  const choice = ({ type, suitable, reasons }: TurbineChoice): ReactNode => (
    <li key={type}>
      <Row justify="space-between">
        <Row>
          <b>{TURBINE_NAMES[type]}</b>
          {type === inUse && <Badge tone="info">In use</Badge>}
          {!suitable && <Badge>Unsuitable</Badge>}
        </Row>
        <Button
          size="small"
          aria-label={`Size a ${TURBINE_NAMES[type]} unit`}
          onClick={() => onResize((sound) => withNewUnits(sound, type))}
        >
          {type === inUse ? "Size again" : "Size one"}
        </Button>
      </Row>
      <p className="small soft">{reasons.join("; ")}.</p>
    </li>
  );
  return (
    <>
      {report.units.map((unit) => (
        <Card
          key={unit.id}
          title={`${TURBINE_NAMES[unit.type]}, unit ${unit.id}`}
          subtitle="Typical proportions. This is not a workshop drawing."
        >
          <RunnerSketch unit={unit} />
          <EfficiencyChart unit={unit} />
        </Card>
      ))}
      <Figures report={report} topic="unit" />
      <Card
        title="Turbines for this head and flow"
        subtitle="The best is first. Sizing one replaces the turbine, drive and generator."
      >
        <ol className={styles.choices}>{report.turbineChoices.map(choice)}</ol>
      </Card>
    </>
  );
}
