"use client";

import type { SiteDocument } from "@headrace/protocol";
import type { ReactNode } from "react";
import { setParams, useParam, useSite } from "@/client";
import { Loaded, Page } from "@/kit";
import { StartingPoint } from "../site-editor/starting-point";
import { Bench } from "./bench";
import { SolarStart } from "./solar-start";
import { useVariants } from "./variants";

function Studio({ bench, start }: { bench: string; start?: SiteDocument }): ReactNode {
  const [variants, setVariants] = useVariants(bench, start);

  function begin(design: SiteDocument): void {
    const document = { ...design, name: design.name || "New design", id: design.id || "new-design" };
    setVariants([{ document, sound: document }]);
    scrollTo(0, 0);
  }

  function startAgain(): void {
    setVariants([]);
    setParams({ site: null, tab: null });
  }

  if (variants.length > 0) return <Bench variants={variants} onVariants={setVariants} onStartAgain={startAgain} />;
  return (
    <Page
      title="Design studio"
      subtitle="Size, cost and check a plant. Nothing here changes a site that is being watched."
    >
      <StartingPoint onStart={begin} />
      <SolarStart onStart={begin} />
    </Page>
  );
}

export function StudioPage(): ReactNode {
  const [id] = useParam("site");
  const site = useSite(id);
  if (id === "") return <Studio key="" bench="" />;
  if (site.data) {
    const bench = `${id}.${site.data.revision}`;
    return <Studio key={bench} bench={bench} start={site.data.document} />;
  }
  return (
    <Page title="Design studio">
      <Loaded query={site}>{() => null}</Loaded>
    </Page>
  );
}
