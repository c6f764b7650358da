import {
  type DesignReport,
  readRiverRecord,
  riverDocument,
  spell,
  spellEstimate,
  spellPercent,
  withDesignFlow,
} from "@headrace/design-model";
import { formatKWh, InputError } from "@headrace/protocol";
import { type ReactNode, useState } from "react";
import { Badge, Button, Card, Empty, ErrorNotice, Notice, SelectField, Table, TextField } from "@/kit";
import { LineChart } from "@/kit/charts";
import editor from "../../site-editor/editor.module.css";
import { FLOW_UNITS } from "../../site-editor/form-fields";
import { Figures, Input } from "../figures";
import type { TabProps } from "../variants";

/** A century of daily flows is a tenth of this, and a phone reads it in seconds. */
const MAX_RECORD_BYTES = 20 * 1024 * 1024;

type River = NonNullable<DesignReport["river"]>;

function RiverInputs({ document, onChange }: TabProps): ReactNode {
  const [file, setFile] = useState<File>();
  const [columns, setColumns] = useState<string[]>([]);
  const [choices, setChoices] = useState({ column: "", unit: "" });
  const [outcome, setOutcome] = useState<{ notes?: string; error?: Error }>({});

  async function read(record: File | undefined, next: typeof choices): Promise<void> {
    setFile(record);
    setChoices(next);
    if (!record) return;
    try {
      const { name } = record;
      if (record.size > MAX_RECORD_BYTES) throw new InputError(`${name} is larger than 20 MiB; give daily means`);
      const { readTable } = await import("@headrace/logfiles/table");
      const table = await readTable(new Uint8Array(await record.arrayBuffer()), { name });
      setColumns(table.columns.filter(({ kind }) => kind === "number").map((column) => column.name));
      const river = readRiverRecord(table, { name, column: next.column || undefined, unit: next.unit || undefined });
      onChange({ ...document, river: { ...document.river, ...riverDocument(river.curve) } });
      const summary = `Read ${river.values.toLocaleString("en")} flows, with a mean of ${spell(river.meanFlow, "flow")}.`;
      setOutcome({ notes: [summary, ...river.warnings].join(" ") });
    } catch (error) {
      setOutcome({ error: error as Error });
    }
  }

  const asWritten = { value: "", label: "As the file says" };
  return (
    <Card title="The river">
      <TextField
        label="A record of its flows"
        hint="CSV, USGS RDB or xlsx, at even intervals over a year or more. It stays in this browser."
        type="file"
        onChange={({ target }) => read(target.files?.[0], { column: "", unit: "" })}
      />
      <div className={editor.fields}>
        {file && (
          <SelectField
            label="Flow column"
            options={[asWritten, ...columns]}
            value={choices.column}
            onValue={(column) => read(file, { ...choices, column })}
          />
        )}
        {file && (
          <SelectField
            label="Its unit"
            options={[asWritten, ...FLOW_UNITS]}
            value={choices.unit}
            onValue={(unit) => read(file, { ...choices, unit })}
          />
        )}
        <Input
          {...{ document, onChange }}
          label="Left in the river"
          path={["river", "environmentalFlow"]}
          dimension="flow"
          units={FLOW_UNITS}
          hint="Leave it empty to use the flow exceeded 95% of the time"
        />
      </div>
      <ErrorNotice error={outcome.error} />
      {outcome.notes && <Notice tone="neutral">{outcome.notes}</Notice>}
    </Card>
  );
}

export function FlowDurationChart({ river, designFlow }: { river: River; designFlow: number }): ReactNode {
  // Floods would press the part that the plant uses into a thin strip.
  const top = Math.max(3 * designFlow, 1.2 * (river.curve[8]?.flow ?? 0));
  return (
    <LineChart
      label="Flow-duration curve, and the flow that the turbines take"
      series={[
        { label: "River", points: river.curve.map(({ exceeded, flow }) => [exceeded, flow]), color: "var(--series-2)" },
        {
          label: "Through the turbines",
          points: river.curve.map(({ exceeded, turbineFlow }) => [exceeded, turbineFlow]),
          look: "area",
          color: "var(--series-1)",
        },
      ]}
      xLabel="Share of the year that the flow is exceeded"
      yDomain={[0, top]}
      formatX={spellPercent}
      formatY={(flow) => spell(flow, "flow")}
    />
  );
}

function FlowOptions({ report: { river, money }, onResize }: TabProps): ReactNode {
  if (!river?.study) return null;
  const { options, best, basis } = river.study;
  const currency = best.netPresentValue === null ? undefined : money?.currency;
  return (
    <Card
      title="Other design flows"
      subtitle={`The best is judged by ${basis}. Using one resizes the penstock and machines, but not the costs.`}
    >
      <Table
        label="Design flows"
        rows={options}
        rowKey={({ exceeded }) => exceeded}
        columns={[
          { header: "Flow", cell: ({ designFlow }) => spell(designFlow, "flow"), numeric: true },
          { header: "Power", cell: ({ power }) => spell(power, "power"), numeric: true, wide: true },
          { header: "A year", cell: ({ annualEnergyKWh }) => formatKWh(annualEnergyKWh), numeric: true },
          currency
            ? {
                header: "Present value",
                cell: ({ netPresentValue }) => spellEstimate(netPresentValue, currency),
                numeric: true,
                wide: true,
              }
            : {
                header: "Capacity factor",
                cell: ({ capacityFactor }) => spellPercent(capacityFactor),
                numeric: true,
                wide: true,
              },
          {
            header: "Choice",
            hideHeader: true,
            numeric: true,
            cell: (option) => (
              <>
                {option === best && <Badge tone="good">Best</Badge>}{" "}
                <Button
                  size="small"
                  aria-label={`Use ${spell(option.designFlow, "flow")}`}
                  onClick={() => onResize((sound) => withDesignFlow(sound, option.designFlow))}
                >
                  Use
                </Button>
              </>
            ),
          },
        ]}
      />
    </Card>
  );
}

export function YieldTab(props: TabProps): ReactNode {
  const { report } = props;
  if (report.storage.pump) {
    return (
      <Card>
        <Empty title="This scheme pumps its own water">
          It has no river, so its yield is that of the daily balance under Storage.
        </Empty>
      </Card>
    );
  }
  return (
    <>
      <Card title="Flow duration">
        {report.river ? (
          <FlowDurationChart river={report.river} designFlow={report.designFlow} />
        ) : (
          <Empty title="No flows are known yet">
            Until a record is opened below, the yearly energy is only a guess.
          </Empty>
        )}
      </Card>
      <RiverInputs {...props} />
      <Figures report={report} topic="yield" />
      <FlowOptions {...props} />
    </>
  );
}
