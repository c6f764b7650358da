"use client";

import type { ReactNode } from "react";
import { useFleet } from "@/client";
import { Loaded, Page } from "@/kit";

export default function FleetPage(): ReactNode {
  return (
    <Page title="Fleet">
      <Loaded query={useFleet()}>{(sites) => <p className="lede">{sites.length} sites</p>}</Loaded>
    </Page>
  );
}
