import { countOf, type SiteSheetPlan } from "@headrace/protocol";
import { Download } from "lucide-react";
import type { ReactNode } from "react";
import { api, setParams, useAction, withQuery } from "@/client";
import { Button, ButtonLink, Card, ErrorNotice, Loading, Notice, Row, TextField } from "@/kit";
import { countRows, SheetPreview } from "./sheet-preview";

const DOWNLOADS = [
  ["Template (xlsx)", "template=true"],
  ["Template (CSV)", "template=true&format=csv"],
  ["All sites (xlsx)", "format=xlsx"],
  ["All sites (CSV)", "format=csv"],
];

function Saved({ plan }: { plan: SiteSheetPlan }): ReactNode {
  const { create, update, problem } = countRows(plan);
  return (
    <Card>
      <div role="status">
        <Notice tone="good" title={`Created ${countOf(create, "site")} and changed ${update}.`}>
          {problem > 0 && `${countOf(problem, "row")} had problems. Correct the file, and choose it again.`}
        </Notice>
      </div>
      <Row>
        <Button variant="primary" onClick={() => setParams({ tab: "codes" })}>
          Make enrolment codes
        </Button>
        <ButtonLink href="/">See the fleet</ButtonLink>
      </Row>
    </Card>
  );
}

export function SheetTab(): ReactNode {
  const preview = useAction(async (file: File) => {
    // A copy, so that what is saved is what was previewed, even if the file is edited meanwhile.
    const bytes = new Blob([await file.arrayBuffer()]);
    return { name: file.name, bytes, plan: await api.post<SiteSheetPlan>("/api/site-sheet/preview", bytes) };
  });
  const save = useAction(
    (from: string) => {
      const query = { previewed: preview.data?.plan.digest, skipProblems: true, from };
      return api.post<SiteSheetPlan>(withQuery("/api/site-sheet", query), preview.data?.bytes);
    },
    "fleet",
    "site",
  );
  return (
    <>
      <Card
        title="Create or change sites from a spreadsheet"
        subtitle="Put one site on each row. An empty cell changes nothing. You see every change before it is saved."
      >
        <Row>
          {DOWNLOADS.map(([label, query]) => (
            <ButtonLink key={label} size="small" icon={Download} href={`/api/site-sheet?${query}`}>
              {label}
            </ButtonLink>
          ))}
        </Row>
        <TextField
          label="Your spreadsheet"
          hint="CSV or xlsx"
          type="file"
          accept=".csv,.tsv,.txt,.xlsx"
          disabled={save.isPending}
          // So that the same file can be picked again after it was corrected.
          onClick={({ currentTarget }) => {
            currentTarget.value = "";
          }}
          onChange={({ target }) => {
            if (!target.files?.[0]) return;
            save.reset();
            preview.mutate(target.files[0]);
          }}
        />
        <ErrorNotice error={preview.error} />
      </Card>
      {preview.isPending && <Loading height={200} />}
      {save.data && <Saved plan={save.data} />}
      {preview.data && !save.data && <SheetPreview {...preview.data} saving={save} onSave={save.mutate} />}
    </>
  );
}
