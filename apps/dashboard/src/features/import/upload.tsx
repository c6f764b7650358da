import { type ImportJob, importOutcome, isImporting, type NamedSite, type ReadingChange } from "@headrace/protocol";
import { useQuery } from "@tanstack/react-query";
import { type ReactNode, useEffect, useState } from "react";
import { ApiError, api, refresh, setParams, siteHref, sitePath, useApi } from "@/client";
import { Button, ButtonLink, Card, Empty, Loaded, Progress, Row, Stack } from "@/kit";
import { UndoDialog } from "../corrections/undo-dialog";
import { Notes } from "./notes";
import { Preview } from "./preview";

const POLL_MS = 500;

function stepText({ state, processed, samples }: ImportJob): string {
  if (state === "reading") return "Reading the file…";
  if (state === "analysing") return "Checking the plant's history with the new readings…";
  return `Storing ${processed.toLocaleString("en")} of ${samples?.toLocaleString("en")} readings…`;
}

function Importing({ job, onStop }: { job: ImportJob; onStop: () => void }): ReactNode {
  return (
    <Card title={job.name}>
      <Stack>
        <p className="lede">{stepText(job)}</p>
        <Progress label="Import" value={job.processed / (job.samples || 1)} />
        <p className="small soft">
          The import continues if you leave this page. If you stop it, the readings stored so far are kept. You can undo
          them under Corrections.
        </p>
        <Row>
          <Button onClick={onStop}>Stop</Button>
        </Row>
      </Stack>
    </Card>
  );
}

function Imported({ site, job, onAnother }: { site: NamedSite; job: ImportJob; onAnother: () => void }): ReactNode {
  const { headline, notes } = importOutcome(job, site.name);
  const [isUndoing, setUndoing] = useState(false);
  const imports = useApi<ReadingChange[]>("history", sitePath(site.id, "/changes?kind=import&limit=10")).data;
  const change = imports?.find(({ id }) => id === job.change);
  useEffect(() => void refresh("fleet", "site", "history"), []);
  return (
    <Card title={job.name}>
      <Stack>
        <p className="lede" role="status">
          {change?.undone ? "This import is undone." : headline}
        </p>
        {!change?.undone && <Notes notes={notes} />}
        {job.changed > 0 && !change?.undone && (
          <p className="small soft">Any alerts found in them are on the site's page. No messages were sent for them.</p>
        )}
        <Row>
          <ButtonLink variant="primary" href={siteHref(site.id)}>
            Open the site
          </ButtonLink>
          <Button onClick={onAnother}>Import another file</Button>
          {change && !change.undone && (
            <Button variant="quiet" onClick={() => setUndoing(true)}>
              Undo this import
            </Button>
          )}
        </Row>
      </Stack>
      {isUndoing && change && (
        <UndoDialog site={site.id} change={change} name={job.name} onClose={() => setUndoing(false)} />
      )}
    </Card>
  );
}

/** An uploaded file, from its preview to the end of its import. Its id is in the address, so a reload loses nothing. */
export function Upload({ site, id }: { site: NamedSite; id: string }): ReactNode {
  const path = sitePath(site.id, `/imports/${encodeURIComponent(id)}`);
  const query = useQuery({
    queryKey: ["import", path],
    queryFn: () => api.get<ImportJob>(path),
    refetchInterval: ({ state }) => state.data !== undefined && isImporting(state.data) && POLL_MS,
  });
  const leave = (): void => setParams({ upload: null });
  const discard = (): void => {
    leave();
    // If this fails, the server drops the file by itself within the hour.
    api.delete(path).catch(() => undefined);
  };

  if (query.error instanceof ApiError && query.error.status === 404) {
    return (
      <Card>
        <Empty title="The server no longer has this file" action={<Button onClick={leave}>Choose a file</Button>}>
          Send it again. Readings that were stored already will not be stored twice.
        </Empty>
      </Card>
    );
  }
  return (
    <Loaded query={query}>
      {(job) => (
        <>
          {job.state === "done" && <Imported site={site} job={job} onAnother={discard} />}
          {isImporting(job) && <Importing job={job} onStop={discard} />}
          {/* Kept through the import, so that its corrections are still there if that fails. */}
          <Preview site={site} job={job} path={path} onDiscard={discard} />
        </>
      )}
    </Loaded>
  );
}
