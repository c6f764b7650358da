import { countOf, type SiteSheetPlan, type SiteSheetRow } from "@headrace/protocol";
import { type ReactNode, useState } from "react";
import { Badge, Button, Card, ErrorNotice, Notice, Row, SelectField, type Tone } from "@/kit";
import styles from "./many-sites.module.css";

type Outcome = SiteSheetRow["outcome"];

/** In the order in which they are listed. */
const OUTCOMES: Record<Outcome, [Tone, string]> = {
  problem: ["warning", "Problem"],
  update: ["info", "Changed"],
  create: ["good", "New"],
  same: ["neutral", "The same"],
};
const WHEN = [
  { value: "now", label: "From now: the plants were changed" },
  { value: "start", label: "For all history: they correct mistakes" },
];
const ROWS_AT_ONCE = 100;

export function countRows({ rows }: SiteSheetPlan): Record<Outcome, number> {
  const counts = { create: 0, update: 0, same: 0, problem: 0 };
  for (const { outcome } of rows) counts[outcome]++;
  return counts;
}

const rank = ({ outcome, warnings }: SiteSheetRow): number =>
  outcome !== "problem" && warnings.length > 0 ? 0.5 : Object.keys(OUTCOMES).indexOf(outcome);

function PlannedRow({ row }: { row: SiteSheetRow }): ReactNode {
  const { line, id, name, outcome, changes, problems, warnings } = row;
  const [tone, label] = OUTCOMES[outcome];
  const said = changes
    .filter(({ column }) => outcome === "update" || column !== "Name")
    .map(({ column, from, to }) =>
      outcome === "update" ? `${column}: ${from ?? "not given"} → ${to}` : `${column} ${to}`,
    );
  return (
    <li aria-label={`Row ${line}`}>
      <Row gap={8}>
        <Badge tone={tone}>{label}</Badge>
        <b>{name}</b>
        <span className="small faint">{[`Row ${line}`, id].filter(Boolean).join(" · ")}</span>
      </Row>
      {[...problems, ...warnings].map((words) => (
        <p key={words} className={`small ${styles.problem}`}>
          {words}
        </p>
      ))}
      {outcome !== "problem" && <p className="small soft">{said.join(" · ")}</p>}
    </li>
  );
}

interface PreviewProps {
  name: string;
  plan: SiteSheetPlan;
  saving: { isPending: boolean; error: Error | null };
  onSave: (from: string) => void;
}

export function SheetPreview({ name, plan, saving, onSave }: PreviewProps): ReactNode {
  const [from, setFrom] = useState("now");
  const [shown, setShown] = useState(ROWS_AT_ONCE);
  const { create, update, same, problem } = countRows(plan);
  const rows = plan.rows.filter(({ outcome }) => outcome !== "same").sort((a, b) => rank(a) - rank(b));
  const sites = countOf(create + update, "site");
  return (
    <Card title={`What ${name} would do`} subtitle="Nothing has been saved yet." className={styles.preview}>
      <p className="lede">{`${create} new, ${update} changed, ${same} the same, ${problem} with problems.`}</p>
      {plan.warnings.length > 0 && <Notice tone="warning">{plan.warnings.join("\n")}</Notice>}
      {update > 0 && <SelectField label="The changes hold" options={WHEN} value={from} onValue={setFrom} />}
      <ErrorNotice error={saving.error} />
      {create + update > 0 && (
        <Row>
          <Button variant="primary" busy={saving.isPending} onClick={() => onSave(from)}>
            {problem > 0 ? `Save ${sites}, and skip ${countOf(problem, "row")}` : `Save ${sites}`}
          </Button>
        </Row>
      )}
      {rows.length > 0 && (
        <ul className={styles.rows} aria-label="Rows of the spreadsheet">
          {rows.slice(0, shown).map((row) => (
            <PlannedRow key={row.line} row={row} />
          ))}
        </ul>
      )}
      {rows.length > shown && (
        <Row>
          <Button onClick={() => setShown(shown + ROWS_AT_ONCE)}>Show more rows</Button>
        </Row>
      )}
    </Card>
  );
}
