"use client";

import { InputError, type SiteDetail } from "@headrace/protocol";
import { useRouter } from "next/navigation";
import { type ReactNode, useState } from "react";
import { api, fromWallClock, serverNow, siteHref, sitePath, toWallClock, useAction, withQuery } from "@/client";
import { Card, Grid, Page, SelectField, TextField } from "@/kit";
import { SiteGate } from "../site/site-gate";
import { Editor } from "./editor";

const WHEN = [
  { value: "now", label: "From now: the plant was changed" },
  { value: "date", label: "From a past date" },
  { value: "start", label: "All history: it corrects a mistake" },
];

function EditSite({ site }: { site: SiteDetail }): ReactNode {
  const router = useRouter();
  const [document, setDocument] = useState(site.document);
  const [when, setWhen] = useState("now");
  const [date, setDate] = useState(() => toWallClock(serverNow(), site.timezone));
  const [note, setNote] = useState("");

  function effectiveFrom(): string | undefined {
    if (when !== "date") return when === "start" ? when : undefined;
    const time = fromWallClock(date, site.timezone);
    if (Number.isNaN(time)) throw new InputError("Give the date and time from which this design applies.");
    return new Date(time).toISOString();
  }

  const save = useAction(
    async () => api.put(withQuery(sitePath(site.id), { from: effectiveFrom(), note }), document),
    "site",
    "fleet",
    "revisions",
    "history",
  );
  const back = siteHref(site.id, "design");
  return (
    <Page title={`Edit ${site.name}`} back={{ href: back, label: site.name }}>
      <Editor
        document={document}
        onChange={setDocument}
        omit={["id"]}
        saveLabel="Save the revision"
        saving={save}
        onSave={() => save.mutate(undefined, { onSuccess: () => router.push(back) })}
      >
        <Card
          title="This revision"
          subtitle="Each reading is compared with the design that was in use when it was taken."
        >
          <Grid min={240}>
            <SelectField label="It holds" options={WHEN} value={when} onValue={setWhen} />
            {when === "date" && (
              <TextField label="From" type="datetime-local" hint={site.timezone} value={date} onValue={setDate} />
            )}
            <TextField label="What changed" maxLength={500} value={note} onValue={setNote} />
          </Grid>
        </Card>
      </Editor>
    </Page>
  );
}

export function EditSitePage(): ReactNode {
  return (
    <SiteGate needs="site:manage" fresh>
      {(site) => <EditSite site={site} />}
    </SiteGate>
  );
}
