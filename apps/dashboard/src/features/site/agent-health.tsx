import {
  type AgentReport,
  channelLabel,
  formatAge,
  formatBytes,
  formatCount,
  formatDateTime,
  formatDuration,
  msg,
  type SiteDetail,
  t,
} from "@headrace/protocol";
import { Cpu } from "lucide-react";
import type { ReactNode } from "react";
import { sitePath, useApi, useCan, useNow } from "@/client";
import { Badge, ButtonLink, Card, Empty, Facts, Grid, Loaded, Notice, Row, Table } from "@/kit";

const REFUSALS: Record<string, string> = {
  "malformed-message": msg("The message cannot be read"),
  "too-large": msg("The message is too large"),
  "not-a-reading": msg("It is not a reading"),
  "bad-time": msg("Its time cannot be read"),
  "no-values": msg("It has no values"),
  "unknown-channel": msg("Unknown channel"),
  "unknown-unit": msg("Unknown turbine unit"),
  "bad-value": msg("A value cannot be used"),
  "rival-fields": msg("Two fields for one channel"),
  "wrong-topic": msg("Wrong MQTT topic"),
  "future-time": msg("Its time is in the future"),
  expired: msg("It is too old to keep"),
  "store-refused": msg("The store refused it"),
  overloaded: msg("The server was too busy"),
};

function clockOf({ source, errorSeconds }: AgentReport["clock"]): string {
  if (source === "unknown") return t("Not yet known; readings are held back");
  if (errorSeconds === null) return t("The device's own");
  if (Math.abs(errorSeconds) < 2) return t("clock|Correct");
  const values = { duration: formatDuration(errorSeconds * 1000) };
  if (source === "server")
    return t(errorSeconds > 0 ? "{duration} fast, corrected" : "{duration} slow, corrected", values);
  return t(errorSeconds > 0 ? "{duration} fast" : "{duration} slow", values);
}

function problemsOf({ sensorErrors, disk, lost }: AgentReport): string[] {
  const problems = sensorErrors.map(
    ({ instrument, channel, reason }) => `${instrument}${channel ? `, ${channelLabel(channel)}` : ""}: ${reason}`,
  );
  if (disk.full) problems.push(t("The disk is full."));
  if (lost.thinned > 0)
    problems.push(
      t("{count, plural, one {# old reading was} other {# old readings were}} removed to make space.", {
        count: lost.thinned,
      }),
    );
  if (lost.dropped > 0)
    problems.push(
      t("{count, plural, one {# reading was} other {# readings were}} lost because there was no space.", {
        count: lost.dropped,
      }),
    );
  if (lost.refused > 0)
    problems.push(
      t("The server refused all or part of {count, plural, one {# reading} other {# readings}}.", {
        count: lost.refused,
      }),
    );
  return problems;
}

function AgentCard({ agent, timezone }: { agent: AgentReport; timezone: string }): ReactNode {
  const now = useNow();
  const { backlog, disk, pump } = agent;
  const problems = problemsOf(agent);
  const isOld = now > Date.parse(agent.overdueAt);
  const trouble = isOld
    ? t("Not reporting")
    : problems.length > 0 && t("{count, plural, one {# problem} other {# problems}}", { count: problems.length });
  const waiting = backlog.oldest
    ? t("{count, plural, one {# reading} other {# readings}}, from {age}", {
        count: backlog.readings,
        age: formatAge(backlog.oldest, now),
      })
    : t("{count, plural, one {# reading} other {# readings}}", { count: backlog.readings });
  const link: [string, string][] = [
    [
      t("Sends"),
      t(agent.metered ? "Every {duration}, metered" : "Every {duration}", {
        duration: formatDuration(agent.sendEverySeconds * 1000),
      }),
    ],
    [t("Waiting to be sent"), backlog.readings === 0 ? t("Nothing") : waiting],
    [t("Data used this month"), formatBytes(agent.link.bytes)],
    [t("Clock"), clockOf(agent.clock)],
  ];
  const machine: [string, string][] = [
    [t("Version"), agent.version],
    [t("Running for"), formatDuration(agent.uptimeSeconds * 1000)],
    [t("Outbox"), t("{shown} of {all}", { shown: formatBytes(disk.outboxBytes), all: formatBytes(disk.capBytes) })],
    [t("Free disk"), formatBytes(disk.freeBytes)],
  ];
  if (pump) machine.push([t("Pump"), `${pump.running ? t("On") : t("Off")}: ${pump.reason}`]);
  return (
    <Card
      title={t("Agent {name}", { name: agent.name })}
      subtitle={t("Reported {age}", { age: formatAge(agent.reportedAt, now) })}
      actions={<Badge tone={trouble ? "warning" : "good"}>{trouble || t("Healthy")}</Badge>}
    >
      {problems.length > 0 && <Notice tone="warning">{problems.join("\n")}</Notice>}
      <Grid min={280} gap={24}>
        <Facts items={link} />
        <Facts items={machine} />
      </Grid>
      {agent.notices.length > 0 && (
        <Notice tone="neutral">
          <span lang="en">
            {agent.notices.map(({ time, message }) => `${formatDateTime(time, timezone)}: ${message}`).join("\n")}
          </span>
        </Notice>
      )}
    </Card>
  );
}

export function AgentHealth({ site }: { site: SiteDetail }): ReactNode {
  const agents = useApi<AgentReport[]>("agent", sitePath(site.id, "/agents"), { offline: true });
  const canManage = useCan()("site:manage", site.id);
  const connectHref = `/site/connect?id=${site.id}`;
  const connect = canManage && <ButtonLink href={connectHref}>{t("Connect an agent")}</ButtonLink>;
  const none = (
    <Card>
      <Empty icon={Cpu} title={t("No agent has reported")} action={connect}>
        {t("An agent reads the instruments at the plant, and reports here on its link, clock, disk and sensors.")}
      </Empty>
    </Card>
  );
  return (
    <Loaded query={agents}>
      {(reports) =>
        reports.length === 0
          ? none
          : [
              ...reports.map((agent) => <AgentCard key={agent.name} agent={agent} timezone={site.timezone} />),
              canManage && (
                <Row key="">
                  <ButtonLink href={connectHref}>{t("Instruments and log")}</ButtonLink>
                </Row>
              ),
            ]
      }
    </Loaded>
  );
}

export function RefusedData({ site }: { site: SiteDetail }): ReactNode {
  // A birth or a will is no fault; the device's own page counts them.
  const refused = site.refused.filter(({ reason }) => reason !== "ignored");
  if (refused.length === 0) return null;
  return (
    <Card
      title={t("Data set aside")}
      subtitle={t("Since the server started. Good values in the same messages were kept.")}
    >
      <Table
        label={t("Data set aside")}
        rows={refused}
        rowKey={({ reason }) => reason}
        columns={[
          { header: t("Why"), cell: ({ reason }) => t(REFUSALS[reason] ?? reason) },
          { header: t("Example"), cell: ({ example }) => <code>{example}</code> },
          { header: t("Last time"), cell: ({ lastAt }) => formatDateTime(lastAt, site.timezone), wide: true },
          { header: t("How many"), cell: ({ count }) => formatCount(count), numeric: true },
        ]}
      />
    </Card>
  );
}
