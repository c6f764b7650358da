"use client";

import {
  type AgentReport,
  channelLabel,
  formatAge,
  formatChannel,
  formatTime,
  type SiteDetail,
} from "@headrace/protocol";
import { Radio } from "lucide-react";
import { type ReactNode, useState } from "react";
import { siteChannelsOf, siteHref, sitePath, useApi, useLiveSite, useNow } from "@/client";
import { Button, Card, Empty, Facts, Link, Loaded, Notice, Page, Row } from "@/kit";
import { RefusedData } from "../site/agent-health";
import { SiteGate } from "../site/site-gate";
import { AgentCard } from "./agent-card";
import { ChecklistCard } from "./checklist-card";
import { InstallCard } from "./install-card";

function FirstReading({
  site: { reading, timezone, document, instrumentTrouble, status },
}: {
  site: SiteDetail;
}): ReactNode {
  const channels = siteChannelsOf(document);
  const now = useNow(5000);
  if (!reading) {
    return (
      <Empty icon={Radio} title="Waiting for the first reading">
        {instrumentTrouble?.summary ?? "It will appear here the moment that it arrives."}
      </Empty>
    );
  }
  return (
    <>
      {instrumentTrouble || status === "offline" ? (
        <Notice tone="warning" title={instrumentTrouble?.summary ?? "No readings are arriving"}>
          The latest reading was taken {formatAge(reading.time, now)}.
        </Notice>
      ) : (
        <Notice tone="good" title="Readings are arriving">
          Check that these look right. The latest was taken at {formatTime(reading.time, timezone, { seconds: true })}.
        </Notice>
      )}
      <Facts
        items={Object.entries(reading.values).map(([key, value]) => [
          channelLabel(key, channels),
          formatChannel(key, value, channels),
        ])}
      />
    </>
  );
}

function Agents({ site, agents }: { site: SiteDetail; agents: AgentReport[] }): ReactNode {
  const [isInstalling, setInstalling] = useState(false);
  return (
    <>
      {agents
        .toSorted((a, b) => a.name.localeCompare(b.name))
        .map((agent) => (
          <AgentCard key={agent.name} site={site} agent={agent} />
        ))}
      {agents.length === 0 || isInstalling ? (
        <InstallCard site={site} hasAgent={agents.length > 0} />
      ) : (
        <Row>
          <Button size="small" variant="quiet" onClick={() => setInstalling(true)}>
            Show the install line
          </Button>
        </Row>
      )}
    </>
  );
}

function Connect({ site }: { site: SiteDetail }): ReactNode {
  useLiveSite(site.id);
  const agents = useApi<AgentReport[]>("agent", sitePath(site.id, "/agents"), { pollEvery: 10_000 });
  return (
    <Page title={`Connect ${site.name}`} back={{ href: siteHref(site.id), label: site.name }} narrow>
      <Loaded query={agents}>{(reports) => <Agents site={site} agents={reports} />}</Loaded>
      <Card>
        <FirstReading site={site} />
      </Card>
      <ChecklistCard site={site} />
      <RefusedData site={site} />
      <p className="small soft">
        No computer at the plant? <Link href={`/hand-reading?site=${site.id}`}>Take readings by hand</Link>,{" "}
        <Link href={`/import?site=${site.id}`}>import a log</Link>, or{" "}
        <Link href={siteHref(site.id, "health")}>get credentials for any MQTT or HTTP device</Link>.
      </p>
    </Page>
  );
}

export function ConnectPage(): ReactNode {
  return <SiteGate needs="site:manage">{(site) => <Connect site={site} />}</SiteGate>;
}
