import { type Appraisal, annuityFactor, spellPercent } from "@headrace/design-model";
import type { FieldPath } from "@headrace/protocol";
import { valueAt, withValue } from "@headrace/protocol";
import { Plus, Trash2 } from "lucide-react";
import type { ReactNode } from "react";
import { Button, Card, Row, TextField } from "@/kit";
import { LineChart, type Point } from "@/kit/charts";
import editor from "../../site-editor/editor.module.css";
import { Figures, Input } from "../figures";
import styles from "../studio.module.css";
import type { TabProps } from "../variants";

function CashChart({ money }: { money: Appraisal }): ReactNode {
  const { capital, revenuePerYear, upkeepPerYear, pumpingPerYear, lifeYears, discountRate, currency, paybackYears } =
    money;
  if (capital === null || revenuePerYear === null || pumpingPerYear === null) return null;
  const balanceAt = (rate: number): Point[] =>
    Array.from({ length: lifeYears + 1 }, (_, year) => [
      year,
      (revenuePerYear - upkeepPerYear - pumpingPerYear) * annuityFactor(rate, year) - capital,
    ]);
  const compact = new Intl.NumberFormat("en", {
    style: "currency",
    currency,
    currencyDisplay: "narrowSymbol",
    notation: "compact",
    maximumSignificantDigits: 3,
  });
  return (
    <Card title="Earned less spent">
      <LineChart
        label="Money earned less money spent, year by year"
        series={[
          { label: "As paid", points: balanceAt(0) },
          { label: `Discounted at ${spellPercent(discountRate)}`, points: balanceAt(discountRate), look: "dashed" },
        ]}
        xLabel="Years"
        formatX={String}
        formatY={compact.format}
        marks={
          paybackYears !== null && paybackYears <= lifeYears ? [{ x: paybackYears, y: 0, label: "Paid back" }] : []
        }
      />
    </Card>
  );
}

export function CostsTab({ document, report, onChange }: TabProps): ReactNode {
  const costs = document.economics?.costs ?? [];
  const currency = document.economics?.currency;

  function set(path: FieldPath, value: unknown): void {
    const priced = withValue(document, ["economics", "currency"], currency ?? "USD");
    onChange(withValue(priced, ["economics", ...path], value));
  }

  function amount(label: string, path: FieldPath, hideLabel = false): ReactNode {
    const value = valueAt(document.economics, path);
    return (
      <TextField
        {...{ label, hideLabel }}
        type="number"
        min={0}
        step="any"
        disabled={Array.isArray(value)}
        value={typeof value === "number" ? value : ""}
        onValue={(text) => set(path, text === "" ? undefined : Number(text))}
      />
    );
  }

  return (
    <>
      {report.money && <CashChart money={report.money} />}
      <Card title="Bill of costs" subtitle={`In ${currency ?? "USD"}; the currency is under Money in the inputs`}>
        {costs.map(({ item }, index) => (
          <div key={index} className={styles.cost}>
            <TextField
              label={`Item ${index + 1}`}
              hideLabel
              placeholder="Item"
              value={item}
              onValue={(text) => set(["costs", index, "item"], text)}
            />
            {amount(`Cost of item ${index + 1}`, ["costs", index, "amount"], true)}
            <Button
              variant="quiet"
              icon={Trash2}
              aria-label={`Remove item ${index + 1}`}
              onClick={() => set(["costs"], costs.toSpliced(index, 1))}
            />
          </div>
        ))}
        <Row>
          <Button size="small" icon={Plus} onClick={() => set(["costs"], [...costs, { item: "", amount: 0 }])}>
            Add an item
          </Button>
        </Row>
        <div className={editor.fields}>
          {amount("Tariff, for a kWh", ["tariff"])}
          {amount("Yearly upkeep", ["upkeepPerYear"])}
          {amount("Life in years", ["lifeYears"])}
          {currency && (
            <Input
              {...{ document, onChange }}
              label="Contingency"
              path={["economics", "contingency"]}
              dimension="ratio"
              units={["%"]}
            />
          )}
          {currency && (
            <Input
              {...{ document, onChange }}
              label="Discount rate"
              path={["economics", "discountRate"]}
              dimension="ratio"
              units={["%"]}
            />
          )}
        </div>
      </Card>
      <Figures report={report} topic="money" />
    </>
  );
}
