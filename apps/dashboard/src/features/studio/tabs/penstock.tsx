import { spell, spellPercent, withBore } from "@headrace/design-model";
import type { ReactNode } from "react";
import { Badge, Button, Card, Empty, Table } from "@/kit";
import { LineChart } from "@/kit/charts";
import editor from "../../site-editor/editor.module.css";
import { Figures, Input } from "../figures";
import type { TabProps } from "../variants";

/** Bores that lose more than this share of the head would flatten the rest of the chart. */
const CHARTED_LOSS = 0.35;

export function PenstockTab({ document, report, onChange, onResize }: TabProps): ReactNode {
  const { penstock, headLoss, grossHead } = report;
  if (!penstock) {
    return (
      <Card>
        <Empty title="This design has no penstock">Add a segment to the inputs to see its loss, surge and wall.</Empty>
      </Card>
    );
  }
  const { bores, segments, boreForLimit, lossLimit } = penstock;
  const inUse = segments.every(({ diameter }) => diameter === segments[0]?.diameter)
    ? segments[0]?.diameter
    : undefined;
  const isInUse = (diameter: number): boolean => inUse !== undefined && Math.abs(diameter - inUse) < 1e-9;
  const charted = bores
    .filter(({ lossShare }) => lossShare <= CHARTED_LOSS)
    .map(({ diameter, lossShare }) => [diameter, lossShare] as const);
  const present = inUse === undefined ? [] : [[inUse, headLoss / grossHead] as const];
  return (
    <>
      <Card
        title="Bore against loss"
        subtitle={
          boreForLimit &&
          `${spell(boreForLimit, "length")} is the smallest standard bore that loses under ${spellPercent(lossLimit)}`
        }
      >
        <LineChart
          label="Share of the head lost, for each inner diameter"
          series={[{ label: "Head lost", points: [...charted, ...present].sort(([a], [b]) => a - b), look: "area" }]}
          xLabel="Inner diameter"
          yLabel="Head lost at design flow"
          formatX={(diameter) => spell(diameter, "length")}
          formatY={spellPercent}
          marks={[
            { y: lossLimit, label: `${spellPercent(lossLimit)} limit` },
            ...present.map(([x, y]) => ({ x, y, label: "This design" })),
          ]}
        />
        <Table
          label="Standard bores"
          rows={bores}
          rowKey={({ diameter }) => diameter}
          columns={[
            { header: "Bore", cell: ({ diameter }) => spell(diameter, "length"), numeric: true },
            { header: "Water speed", cell: ({ velocity }) => spell(velocity, "velocity"), numeric: true, wide: true },
            { header: "Head lost", cell: ({ lossShare }) => spellPercent(lossShare), numeric: true },
            { header: "Power lost", cell: ({ lostPower }) => spell(lostPower, "power"), numeric: true, wide: true },
            {
              header: "Choice",
              hideHeader: true,
              numeric: true,
              cell: ({ diameter }) =>
                isInUse(diameter) ? (
                  <Badge>In use</Badge>
                ) : (
                  <Button
                    size="small"
                    aria-label={`Use ${spell(diameter, "length")}`}
                    onClick={() => onResize((sound) => withBore(sound, diameter))}
                  >
                    Use
                  </Button>
                ),
            },
          ]}
        />
      </Card>
      <Card title="Water hammer">
        <div className={editor.fields}>
          <Input
            {...{ document, onChange }}
            label="Valve closing time"
            path={["closingTime"]}
            dimension="duration"
            units={["s", "min"]}
            hint="Blank for a sudden stop"
          />
        </div>
      </Card>
      <Figures report={report} topic="penstock" />
    </>
  );
}
