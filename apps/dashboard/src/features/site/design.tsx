import { designReport, loadSite } from "@headrace/design-model";
import { changesBetween, formatDateTime, type SiteDetail, type SiteRevision } from "@headrace/protocol";
import { Archive, ArchiveRestore, Download, DraftingCompass } from "lucide-react";
import { type ReactNode, useMemo, useState } from "react";
import { api, sitePath, useAction, useApi, useCan } from "@/client";
import {
  Badge,
  Button,
  ButtonLink,
  Card,
  Dialog,
  ErrorNotice,
  Form,
  Grid,
  Loaded,
  Row,
  Stack,
  Table,
  TextField,
} from "@/kit";
import { DeleteSite } from "../corrections/delete-site";
import { DesignFigures } from "../site-editor/design-figures";
import { Findings, useIsFaultyPaper } from "../site-editor/findings";
import styles from "./site.module.css";

const MOST_CHANGES_SHOWN = 8;

function Revisions({ site }: { site: SiteDetail }): ReactNode {
  const revisions = useApi<SiteRevision[]>("revisions", sitePath(site.id, "/revisions"));
  const entry = (revision: SiteRevision, earlier: SiteRevision | undefined): ReactNode => {
    const { effectiveFrom, createdAt, author, note } = revision;
    const changes = earlier ? changesBetween(earlier.document, revision.document) : [];
    return (
      <li key={revision.revision}>
        <Row>
          <b>{effectiveFrom ? `From ${formatDateTime(effectiveFrom, site.timezone)}` : "From the start"}</b>
          {revision.revision === site.revision && <Badge tone="good">In force</Badge>}
        </Row>
        {note && <p>{note}</p>}
        {changes.slice(0, MOST_CHANGES_SHOWN).map((change) => (
          <p key={change} className="small soft">
            {change}
          </p>
        ))}
        <p className="small faint">
          {changes.length > MOST_CHANGES_SHOWN && `And ${changes.length - MOST_CHANGES_SHOWN} more. `}
          Revision {revision.revision}, saved by {author} on {formatDateTime(createdAt, site.timezone)}
        </p>
      </li>
    );
  };
  return (
    <Card title="Revisions" subtitle="History is judged by the design that was then in force">
      <Loaded query={revisions}>
        {(list) => (
          <ol className={styles.revisions}>{list.map((revision, index) => entry(revision, list[index + 1]))}</ol>
        )}
      </Loaded>
    </Card>
  );
}

function Grouping({ site }: { site: SiteDetail }): ReactNode {
  const [group, setGroup] = useState(site.group ?? "");
  const save = useAction(() => api.put(sitePath(site.id, "/group"), { group: group.trim() || null }), "site", "fleet");
  return (
    <Form onSubmit={() => save.mutate()}>
      <TextField
        label="Group"
        hint="Everyone who has been granted a group sees its sites."
        maxLength={100}
        value={group}
        onValue={setGroup}
      />
      <ErrorNotice error={save.error} />
      <Row>
        <Button type="submit" busy={save.isPending} disabled={group.trim() === (site.group ?? "")}>
          Save the group
        </Button>
      </Row>
      <hr />
    </Form>
  );
}

function Archiving({ site }: { site: SiteDetail }): ReactNode {
  const [isAsking, setAsking] = useState(false);
  const stopAsking = (): void => setAsking(false);
  const path = sitePath(site.id, "/archive");
  const toggle = useAction(() => (site.archivedAt ? api.delete(path) : api.put(path)), "site", "fleet");
  return (
    <>
      <p className="small soft">An archived site leaves the fleet and is no longer watched. Its history is kept.</p>
      <Row>
        {site.archivedAt ? (
          <Button icon={ArchiveRestore} busy={toggle.isPending} onClick={() => toggle.mutate()}>
            Restore this site
          </Button>
        ) : (
          <Button variant="danger" icon={Archive} onClick={() => setAsking(true)}>
            Archive this site
          </Button>
        )}
      </Row>
      <ErrorNotice error={toggle.error} />
      {isAsking && (
        <Dialog title={`Archive ${site.name}?`} onClose={stopAsking}>
          <p className="soft">It will raise no more alerts until it is restored.</p>
          <Row justify="flex-end">
            <Button onClick={stopAsking}>Cancel</Button>
            <Button
              variant="primary"
              busy={toggle.isPending}
              onClick={() => toggle.mutate(undefined, { onSettled: stopAsking })}
            >
              Archive
            </Button>
          </Row>
        </Dialog>
      )}
    </>
  );
}

export function Design({ site }: { site: SiteDetail }): ReactNode {
  const can = useCan();
  const report = useMemo(() => designReport(loadSite(site.document)), [site.document]);
  const isFaultyPaper = useIsFaultyPaper(report.findings, site.document);
  const actions = (
    <>
      <ButtonLink size="small" icon={DraftingCompass} href={`/studio?site=${site.id}`}>
        Open in the studio
      </ButtonLink>
      <ButtonLink size="small" icon={Download} href={sitePath(site.id, "/export")} download={`${site.id}.yaml`}>
        Export as YAML
      </ButtonLink>
    </>
  );
  return (
    <>
      <Card title="The design" subtitle={isFaultyPaper ? undefined : site.document.description} actions={actions}>
        <DesignFigures report={report} />
        <Findings findings={report.findings} document={site.document} />
      </Card>
      <Grid min={440}>
        <Card title="Assumed" subtitle="Give the true values, and expected power will be nearer the mark">
          <Table
            label="Assumptions"
            rows={report.assumptions}
            rowKey={(_, index) => index}
            columns={[
              {
                header: "Field",
                cell: ({ field, reason }) => (
                  <>
                    <code className={styles.field}>{field}</code>
                    <p className="small faint">{reason}</p>
                  </>
                ),
              },
              { header: "Taken as", cell: ({ value }) => value },
            ]}
          />
        </Card>
        <Stack>
          <Revisions site={site} />
          {can("site:manage", site.id) && (
            <Card title="Manage">
              {can("admin") && <Grouping site={site} />}
              <Archiving site={site} />
              {can("admin") && <DeleteSite site={site} />}
            </Card>
          )}
        </Stack>
      </Grid>
    </>
  );
}
