"use client";

import { type AuditEntry, formatDateTime } from "@headrace/protocol";
import { ScrollText } from "lucide-react";
import { type ReactNode, useState } from "react";
import { setParams, useApi, useCan, useParam, withQuery } from "@/client";
import { FieldLine } from "@/features/forms/field-group";
import { Item, ItemList } from "@/features/forms/item-list";
import { Needs } from "@/features/forms/needs";
import { usePlaces } from "@/features/forms/places";
import { Badge, Button, Card, Empty, Form, Loaded, Page, Row, SelectField, TextField } from "@/kit";

const PAGE_LENGTH = 50;

export function AuditPage(): ReactNode {
  return (
    <Page title="Audit log" subtitle="Who changed what, newest first, in your own time zone.">
      <Needs permission="site:manage">
        <AuditEntries />
      </Needs>
    </Page>
  );
}

function AuditEntries(): ReactNode {
  const can = useCan();
  const { sites, siteName } = usePlaces((id) => can("site:manage", id));
  const [site] = useParam("site");
  const [search] = useParam("search");
  const [before, setBefore] = useParam("before");
  const [typed, setTyped] = useState(search);
  const path = withQuery("/api/audit", { site, search, before, limit: PAGE_LENGTH });
  const query = useApi<AuditEntry[]>("audit", path, { keepPrevious: true, pollEvery: 30_000 });
  const oldest = query.data?.[PAGE_LENGTH - 1];

  const item = (entry: AuditEntry): ReactNode => (
    <Item
      key={entry.id}
      title={entry.action}
      badges={
        <>
          {entry.site && <Badge>{siteName(entry.site)}</Badge>}
          {entry.outcome === "refused" && <Badge tone="warning">Refused</Badge>}
        </>
      }
    >
      <span className="soft">{entry.detail ?? entry.request}</span>
      <span className="small faint">
        {[entry.actor, formatDateTime(entry.time), entry.address].filter(Boolean).join(" · ")}
      </span>
    </Item>
  );

  return (
    <Card>
      <Form onSubmit={() => setParams({ search: typed || null, before: null })}>
        <FieldLine>
          <SelectField
            label="Site"
            hideLabel
            options={[{ value: "", label: "All sites" }, ...sites]}
            value={site}
            onValue={(id) => setParams({ site: id || null, before: null })}
          />
          <TextField
            label="Person or change"
            hideLabel
            type="search"
            placeholder="Person or change"
            maxLength={100}
            value={typed}
            onValue={setTyped}
          />
          <Button type="submit">Search</Button>
        </FieldLine>
      </Form>
      <Loaded query={query}>
        {(entries) =>
          entries.length > 0 ? (
            <ItemList label="Changes">{entries.map(item)}</ItemList>
          ) : (
            <Empty icon={ScrollText} title="No entries">
              Every change made through the dashboard or the API is listed here.
            </Empty>
          )
        }
      </Loaded>
      {(before || oldest) && (
        <Row justify="center">
          {before && <Button onClick={() => setBefore("")}>Newest</Button>}
          {oldest && <Button onClick={() => setBefore(String(oldest.id))}>Older</Button>}
        </Row>
      )}
    </Card>
  );
}
