import { type DesignReport, reportSections } from "@headrace/design-model";
import { changesBetween, formatPercent, MISSING } from "@headrace/protocol";
import { type ReactNode, useState } from "react";
import { Card, Checkbox, Empty, Grid } from "@/kit";
import { Findings } from "../../site-editor/findings";
import styles from "../studio.module.css";
import { reportOf, VARIANT_NAMES, type Variant } from "../variants";

interface Pairing {
  title: string;
  rows: { label: string; a: string; b: string }[];
}

/** Every figure of either report, beside the other's. */
function pairUp(reports: DesignReport[]): Pairing[] {
  const [a = [], b = []] = reports.map(reportSections);
  return [...new Set([...a, ...b].map(({ title }) => title))].map((title) => {
    const rowsOf = (sections: typeof a) => new Map(sections.find((section) => section.title === title)?.rows);
    const [inA, inB] = [rowsOf(a), rowsOf(b)];
    const labels = [...new Set([inA, inB].sort((x, y) => y.size - x.size).flatMap((rows) => [...rows.keys()]))];
    return {
      title,
      rows: labels.map((label) => ({ label, a: inA.get(label) ?? MISSING, b: inB.get(label) ?? MISSING })),
    };
  });
}

function difference(what: string, a: number | null, b: number | null): string[] {
  if (!a || b === null) return [];
  const change = b / a - 1;
  return [
    Math.abs(change) < 5e-4
      ? `the same ${what}`
      : `${formatPercent(Math.abs(change), 1)} ${change > 0 ? "more" : "less"} ${what}`,
  ];
}

export function CompareTab({ variants }: { variants: [Variant, Variant] }): ReactNode {
  const [showsAll, setShowsAll] = useState(false);
  const [a, b] = [reportOf(variants[0]), reportOf(variants[1])];
  const changes = changesBetween(variants[0].sound, variants[1].sound);
  if (changes.length === 0) {
    return (
      <Card>
        <Empty title="The two variants are still the same">
          Change a pipe diameter, a turbine or any other input in one of them.
        </Empty>
      </Card>
    );
  }
  const gains = [
    ...difference("power", a.electricalPower, b.electricalPower),
    ...difference("energy a year", a.annualEnergyKWh, b.annualEnergyKWh),
  ];
  const pairings = pairUp([a, b])
    .map(({ title, rows }) => ({ title, rows: rows.filter((row) => showsAll || row.a !== row.b) }))
    .filter(({ rows }) => rows.length > 0);
  return (
    <>
      <Card title={gains.length > 0 ? `B makes ${gains.join(" and ")}` : "A and B"}>
        <ul className={styles.changes} aria-label="Changes from A to B">
          {changes.map((change) => (
            <li key={change}>{change}</li>
          ))}
        </ul>
        <div className="no-print">
          <Checkbox label="Show the figures that are the same too" checked={showsAll} onValue={setShowsAll} />
        </div>
        <table className={styles.comparison} aria-label="Variants side by side">
          {pairings.map(({ title, rows }) => (
            <tbody key={title}>
              <tr>
                {[title, ...VARIANT_NAMES].map((heading) => (
                  <th key={heading} scope="col">
                    {heading}
                  </th>
                ))}
              </tr>
              {rows.map((row) => (
                <tr key={row.label} data-same={row.a === row.b || undefined}>
                  <th scope="row">{row.label}</th>
                  <td>{row.a}</td>
                  <td>{row.b}</td>
                </tr>
              ))}
            </tbody>
          ))}
        </table>
      </Card>
      <Grid min={300}>
        {VARIANT_NAMES.map((name) => (
          <Card key={name} title={`Findings for ${name}`}>
            <Findings findings={(name === "A" ? a : b).findings} />
          </Card>
        ))}
      </Grid>
    </>
  );
}
