"use client";

import type { ReactNode } from "react";
import { Needs } from "@/features/forms/needs";
import { Page } from "@/kit";
import { Channels } from "./channels";
import { Deliveries } from "./deliveries";
import { Rules } from "./rules";
import { ServerTroubles } from "./server-troubles";

export function NotificationsPage(): ReactNode {
  return (
    <Page
      title="Notifications"
      subtitle="Who is told about an alert, how they are told, and whether the message was sent."
    >
      <Needs permission="site:manage">
        <ServerTroubles />
        <Rules />
        <Channels />
        <Deliveries />
      </Needs>
    </Page>
  );
}
