"use client";

import type { SiteDocument } from "@headrace/protocol";
import { idFor } from "@headrace/protocol";
import { Lock } from "lucide-react";
import { useRouter } from "next/navigation";
import { type ReactNode, useState } from "react";
import { api, setParams, sitePath, useAction, useCan, useParam } from "@/client";
import { ButtonLink, Card, Empty, Page } from "@/kit";
import { Editor } from "./editor";
import { StartingPoint } from "./starting-point";

/** Kept for the tab's life, so that a reload loses no typing. The design studio hands its design over here too. */
const DRAFT_KEY = "headrace.draft";

function savedDraft(): SiteDocument | null {
  try {
    return JSON.parse(sessionStorage.getItem(DRAFT_KEY) ?? "null");
  } catch {
    return null;
  }
}

export function NewSitePage(): ReactNode {
  const router = useRouter();
  const [from] = useParam("from");
  const [draft, setDraft] = useState(savedDraft);
  const isAllowed = useCan()("admin");
  const save = useAction((document: SiteDocument) => api.put(sitePath(document.id, "?create=true"), document), "fleet");

  function keep(document: SiteDocument): void {
    setDraft(document);
    sessionStorage.setItem(DRAFT_KEY, JSON.stringify(document));
  }

  function start(document: SiteDocument): void {
    keep(document);
    setParams({ from: "draft" }, { push: true });
    scrollTo(0, 0);
  }

  /** The id follows the name until it is given one of its own. */
  function change(next: SiteDocument): void {
    const isFollowing = next.name !== draft?.name && (draft?.id ?? "") === idFor(draft?.name ?? "");
    keep(isFollowing ? { ...next, id: idFor(next.name ?? "") } : next);
  }

  function connect({ id }: SiteDocument): void {
    sessionStorage.removeItem(DRAFT_KEY);
    router.replace(`/site/connect?id=${id}`);
  }

  const isEditing = from === "draft" && draft !== null;
  return (
    <Page
      title="Add a site"
      subtitle={isEditing ? "Step 2 of 3: describe the plant as it was built" : "Step 1 of 3: choose where to start"}
      back={isEditing ? { href: "/site/new", label: "Start again" } : { href: "/", label: "Fleet" }}
      actions={isAllowed && !isEditing && <ButtonLink href="/many-sites">Add many from a spreadsheet</ButtonLink>}
    >
      {!isAllowed && (
        <Card>
          <Empty icon={Lock} title="Only an administrator can add a site" />
        </Card>
      )}
      {isAllowed && !isEditing && <StartingPoint onStart={start} />}
      {isAllowed && isEditing && (
        <Editor
          document={draft}
          onChange={change}
          saveLabel="Save the site"
          saving={save}
          onSave={() => save.mutate(draft, { onSuccess: () => connect(draft) })}
        />
      )}
    </Page>
  );
}
