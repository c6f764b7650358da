import { type AgentReport, type AgentSetup, formatAge, type SiteDetail } from "@headrace/protocol";
import { Plus, Search, Trash2 } from "lucide-react";
import { type ReactNode, useState } from "react";
import { useApi, useNow, useSiteChannels } from "@/client";
import { Badge, Button, Card, Loaded, Loading, Notice, Row } from "@/kit";
import { ActionDialog } from "../forms/action-dialog";
import { LogDialog, RawValuesDialog, VersionsDialog } from "./agent-dialogs";
import { AgentUpdate } from "./agent-update";
import { draftOf, modelOf } from "./draft";
import { InstrumentDialog, type Subject } from "./instrument-dialog";
import { InstrumentList, type ListedInstrument } from "./instrument-list";
import { agentPath, NoAnswer, saveInstruments, useAnswer } from "./questions";
import { SearchDialog } from "./search-dialog";

const LOOK_FOR_PORTS_MS = 5000;

type Open =
  { kind: "instrument"; subject: Subject } | { kind: "remove" | "raw"; name: string } | { kind: "search" | "versions" };

function Outcome({ revisions: [newest] }: AgentSetup): ReactNode {
  if (newest?.state === "pending") {
    return (
      <Notice title={`Version ${newest.number} is waiting for the agent`}>
        If the agent is offline, it gets this version when it is back online.
      </Notice>
    );
  }
  if (newest?.state === "refused") {
    return (
      <Notice tone="warning" title={`The agent refused version ${newest.number}, and keeps its earlier settings`}>
        {newest.problem}
      </Notice>
    );
  }
  if (newest?.state !== "rolled-back") return null;
  return (
    <Notice tone="warning" title={`Version ${newest.number} lost a value, so the agent went back`}>
      {newest.problem}
    </Notice>
  );
}

interface SetupProps {
  site: SiteDetail;
  report: AgentReport;
  setup: AgentSetup;
  isOnline: boolean;
}

function Setup({ site, report, setup, isOnline }: SetupProps): ReactNode {
  const agent = agentPath(site.id, report.name);
  const channels = useSiteChannels(site.document);
  const [open, setOpen] = useState<Open>();
  const isChoosingPort = open?.kind === "search" || open?.kind === "instrument";
  const described = useAnswer(agent, { kind: "describe" }, { every: isChoosingPort ? LOOK_FOR_PORTS_MS : undefined });
  const description = described.data?.description ?? setup.description;
  const isSilent = described.error instanceof NoAnswer;
  const silence = isSilent && (
    <Notice tone="warning" title="The agent does not answer">
      Its link or its power may be down. It keeps its readings until the link is back.
    </Notice>
  );
  if (!description) return silence || <Loading height={80} />;

  const onClose = (): void => setOpen(undefined);
  const local = description.local.map(
    ({ name, usedByPump, channels: keys }): ListedInstrument => ({
      ...{ name, channels: keys },
      about: usedByPump
        ? "The pump controller uses it. It is set in the agent's own config."
        : "It is set in the agent's own config.",
      actions: (
        <Button size="small" aria-label={`Look at ${name}`} onClick={() => setOpen({ kind: "raw", name })}>
          Look
        </Button>
      ),
    }),
  );
  const remote = setup.instruments.map(
    (entry, index): ListedInstrument => ({
      name: entry.name,
      about: modelOf(entry, description.models)?.title,
      channels: draftOf(entry, description.models).channels.map(({ key }) => key),
      actions: (
        <>
          <Button
            size="small"
            aria-label={`Check or change ${entry.name}`}
            onClick={() => setOpen({ kind: "instrument", subject: { index } })}
          >
            Check or change
          </Button>
          <Button
            size="small"
            variant="quiet"
            icon={Trash2}
            aria-label={`Remove ${entry.name}`}
            onClick={() => setOpen({ kind: "remove", name: entry.name })}
          />
        </>
      ),
    }),
  );
  const instruments = [...local, ...remote];
  const ports = description.ports.map(({ device }) => device);
  return (
    <>
      {silence}
      <Outcome {...setup} />
      {instruments.length === 0 && (
        <p className="soft">It has no instruments yet. Add one by its model, or let the agent search for it.</p>
      )}
      <InstrumentList {...{ site, report, instruments }} isOnline={isOnline && !isSilent} />
      <Row>
        <Button
          variant={instruments.length === 0 ? "primary" : "secondary"}
          icon={Plus}
          onClick={() => setOpen({ kind: "instrument", subject: {} })}
        >
          Add an instrument
        </Button>
        <Button icon={Search} onClick={() => setOpen({ kind: "search" })}>
          Search a line
        </Button>
        {setup.revisions.length > 0 && (
          <Button variant="quiet" onClick={() => setOpen({ kind: "versions" })}>
            Versions
          </Button>
        )}
      </Row>
      <p className="small faint">
        {ports.length === 0 ? "It sees no serial port." : `Serial ports: ${ports.join(", ")}.`}{" "}
        {description.inputs.length > 0 &&
          `Inputs: ${description.inputs.map(({ kind, name }) => (kind === "gpio" ? `GPIO ${name}` : name)).join(", ")}.`}
      </p>
      {open?.kind === "instrument" && (
        <InstrumentDialog {...{ agent, setup, description, onClose }} site={channels} subject={open.subject} />
      )}
      {open?.kind === "search" && (
        <SearchDialog
          {...{ agent, description, onClose }}
          onPick={(subject) => setOpen({ kind: "instrument", subject })}
        />
      )}
      {open?.kind === "versions" && <VersionsDialog {...{ agent, setup, onClose }} timezone={site.timezone} />}
      {open?.kind === "raw" && <RawValuesDialog {...{ agent, onClose }} name={open.name} site={channels} />}
      {open?.kind === "remove" && (
        <ActionDialog
          title={`Stop reading ${open.name}?`}
          submit="Remove"
          danger
          act={() =>
            saveInstruments(
              agent,
              setup.instruments.filter(({ name }) => name !== open.name),
              setup.revisions[0]?.number ?? 0,
            )
          }
          topics={["agent"]}
          onClose={onClose}
        >
          <p>Its past readings stay. You can bring it back from the versions.</p>
        </ActionDialog>
      )}
    </>
  );
}

/** One agent on the Connect page: its instruments, and what its own config lets this page do with it. */
export function AgentCard({ site, agent: report }: { site: SiteDetail; agent: AgentReport }): ReactNode {
  const now = useNow();
  const agent = agentPath(site.id, report.name);
  const setup = useApi<AgentSetup>("agent", report.remote?.settings ? `${agent}/setup` : null, { pollEvery: 10_000 });
  const [showsLog, setShowsLog] = useState(false);
  const isOnline = now <= Date.parse(report.overdueAt);
  const actions = (
    <>
      {!isOnline && <Badge tone="warning">Not reporting</Badge>}
      {report.remote && (
        <Button size="small" variant="quiet" onClick={() => setShowsLog(true)}>
          Log
        </Button>
      )}
    </>
  );
  return (
    <Card
      title={`Agent ${report.name}`}
      subtitle={`Version ${report.version}, reported ${formatAge(report.reportedAt, now)}`}
      actions={actions}
    >
      <AgentUpdate agent={agent} report={report} />
      {report.remote?.settings ? (
        <Loaded query={setup} height={80}>
          {(data) => <Setup {...{ site, report, isOnline }} setup={data} />}
        </Loaded>
      ) : (
        <>
          <InstrumentList
            {...{ site, report, isOnline }}
            instruments={report.instruments?.map(({ name }) => ({ name, channels: [] })) ?? []}
          />
          <p className="small soft">
            This agent's instruments are set in its own config file. To set them here, run the install line on its
            computer with <code>--remote-settings</code>.
          </p>
        </>
      )}
      {showsLog && <LogDialog agent={agent} timezone={site.timezone} onClose={() => setShowsLog(false)} />}
    </Card>
  );
}
