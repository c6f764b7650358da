import { designReport, loadSite } from "@headrace/design-model";
import { changesBetween, formatDateTime, type SiteDetail, type SiteRevision, t } from "@headrace/protocol";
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
import { englishOnly } from "@/language/english-only";
import { inEnglish } from "@/language/store";
import { DeleteSite } from "../corrections/delete-site";
import { DesignFigures } from "../site-editor/design-figures";
import { Findings, useIsFaultyPaper } from "../site-editor/findings";
import styles from "./site.module.css";

const MOST_CHANGES_SHOWN = 8;

const EnglishFigures = englishOnly(DesignFigures);
const EnglishFindings = englishOnly(Findings);

function Revisions({ site }: { site: SiteDetail }): ReactNode {
  const revisions = useApi<SiteRevision[]>("revisions", sitePath(site.id, "/revisions"));
  const entry = (revision: SiteRevision, earlier: SiteRevision | undefined): ReactNode => {
    const { effectiveFrom, createdAt, author, note } = revision;
    const changes = earlier ? inEnglish(() => changesBetween(earlier.document, revision.document)) : [];
    return (
      <li key={revision.revision}>
        <Row>
          <b>
            {effectiveFrom
              ? t("From {time}", { time: formatDateTime(effectiveFrom, site.timezone) })
              : t("From the start")}
          </b>
          {revision.revision === site.revision && <Badge tone="good">{t("In use")}</Badge>}
        </Row>
        {note && <p>{note}</p>}
        {changes.slice(0, MOST_CHANGES_SHOWN).map((change) => (
          <p key={change} lang="en" className="small soft">
            {change}
          </p>
        ))}
        <p className="small faint">
          {changes.length > MOST_CHANGES_SHOWN &&
            t("And {count} more.", { count: changes.length - MOST_CHANGES_SHOWN })}{" "}
          {t("Revision {revision}, saved by {author} on {time}", {
            revision: revision.revision,
            author,
            time: formatDateTime(createdAt, site.timezone),
          })}
        </p>
      </li>
    );
  };
  return (
    <Card
      title={t("Revisions")}
      subtitle={t("Past readings are compared with the design that was in use at their time")}
    >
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
        label={t("Group")}
        hint={t("Everyone with access to a group sees its sites.")}
        maxLength={100}
        value={group}
        onValue={setGroup}
      />
      <ErrorNotice error={save.error} />
      <Row>
        <Button type="submit" busy={save.isPending} disabled={group.trim() === (site.group ?? "")}>
          {t("Save the group")}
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
      <p className="small soft">
        {t("An archived site leaves the fleet and is no longer watched. Its history is kept.")}
      </p>
      <Row>
        {site.archivedAt ? (
          <Button icon={ArchiveRestore} busy={toggle.isPending} onClick={() => toggle.mutate()}>
            {t("Restore this site")}
          </Button>
        ) : (
          <Button variant="danger" icon={Archive} onClick={() => setAsking(true)}>
            {t("Archive this site")}
          </Button>
        )}
      </Row>
      <ErrorNotice error={toggle.error} />
      {isAsking && (
        <Dialog title={t("Archive {name}?", { name: site.name })} onClose={stopAsking}>
          <p className="soft">{t("It will raise no more alerts until it is restored.")}</p>
          <Row justify="flex-end">
            <Button onClick={stopAsking}>{t("Cancel")}</Button>
            <Button
              variant="primary"
              busy={toggle.isPending}
              onClick={() => toggle.mutate(undefined, { onSettled: stopAsking })}
            >
              {t("Archive")}
            </Button>
          </Row>
        </Dialog>
      )}
    </>
  );
}

export function Design({ site }: { site: SiteDetail }): ReactNode {
  const can = useCan();
  const report = useMemo(() => inEnglish(() => designReport(loadSite(site.document))), [site.document]);
  const isFaultyPaper = useIsFaultyPaper(report.findings, site.document);
  const actions = (
    <>
      <ButtonLink size="small" icon={DraftingCompass} href={`/studio?site=${site.id}`}>
        {t("Open in the studio")}
      </ButtonLink>
      <ButtonLink size="small" icon={Download} href={sitePath(site.id, "/export")} download={`${site.id}.yaml`}>
        {t("Export as YAML")}
      </ButtonLink>
    </>
  );
  return (
    <>
      <Card title={t("The design")} subtitle={isFaultyPaper ? undefined : site.document.description} actions={actions}>
        <EnglishFigures report={report} />
        <EnglishFindings findings={report.findings} document={site.document} />
      </Card>
      <Grid min={440}>
        <Card title={t("Assumed")} subtitle={t("Give the true values, and the expected power will be more accurate")}>
          <Table
            label={t("Assumptions")}
            rows={report.assumptions}
            rowKey={(_, index) => index}
            columns={[
              {
                header: t("Field"),
                cell: ({ field, reason }) => (
                  <>
                    <code className={styles.field}>{field}</code>
                    <p lang="en" className="small faint">
                      {reason}
                    </p>
                  </>
                ),
              },
              { header: t("Taken as"), cell: ({ value }) => <span lang="en">{value}</span> },
            ]}
          />
        </Card>
        <Stack>
          <Revisions site={site} />
          {can("site:manage", site.id) && (
            <Card title={t("Manage")}>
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
