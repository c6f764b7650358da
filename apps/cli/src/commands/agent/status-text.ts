import type { StatusReport } from "@headrace/agent";
import { countOf, formatAge, formatBytes, formatChannel, formatDuration } from "@headrace/protocol";

type Running = Extract<StatusReport, { running: true }>;

export const formatUtc = (time: number): string => `${new Date(time).toISOString().slice(0, 16).replace("T", " ")} UTC`;

const readings = (count: number): string => countOf(count, "reading");

function describeLink({ server, link, now, health }: Running): string[] {
  const stored = link.lastStored === null ? "" : `; last stored ${formatAge(link.lastStored, now)}`;
  const pace = health.metered ? `, metered: sends every ${formatDuration(health.sendEverySeconds * 1000)}` : "";
  return [
    `${link.state} (${server})${stored}`,
    ...(link.problem === null ? [] : [link.problem]),
    `about ${formatBytes(health.link.bytes)} used this month${pace}`,
  ];
}

function describeClock({ now, health: { clock } }: Running): string {
  if (clock.source === "unknown") return `not confirmed (${formatUtc(now)}); readings are held until it is`;
  const error = clock.errorSeconds ?? 0;
  const drift = `${formatDuration(Math.abs(error) * 1000)} ${error > 0 ? "fast" : "slow"}`;
  return `${formatUtc(now)}, from the ${clock.source}${Math.abs(error) > 1 ? `; this computer's is ${drift}` : ""}`;
}

function rowsOf(status: Running): Record<string, string[]> {
  const { version, uptimeSeconds, backlog, disk, lost, sensorErrors, notices, pump } = status.health;
  const oldest = backlog.oldest === null ? "" : `, the oldest from ${formatUtc(backlog.oldest)}`;
  const free = disk.full ? "the disk CANNOT BE WRITTEN" : `${formatBytes(disk.freeBytes)} free on the disk`;
  const losses = Object.entries(lost).filter(([, count]) => count > 0);
  return {
    Agent: [`running for ${formatDuration(uptimeSeconds * 1000)}, site ${status.site}, version ${version}`],
    Link: describeLink(status),
    Backlog: [`${readings(backlog.readings)}${oldest}`],
    Clock: [describeClock(status)],
    Outbox: [`${formatBytes(disk.outboxBytes)} of ${formatBytes(disk.capBytes)}; ${free}`],
    Lost: losses.map(([how, count]) => `${readings(count)} ${how}`),
    Values: Object.entries(status.values).map(([key, value]) => `${key} ${formatChannel(key, value)}`),
    Missing: sensorErrors.map(({ instrument, channel, reason }) => `${channel} (${instrument}): ${reason}`),
    Pump: pump ? [`${pump.running ? "on" : "off"}: ${pump.reason}`] : [],
    Notices: notices.map(({ time, message }) => `${formatUtc(time)}: ${message}`),
  };
}

export function describeStatus(status: StatusReport): string[] {
  const rows = status.running
    ? rowsOf(status)
    : { Agent: [`NOT RUNNING, site ${status.site}`], Backlog: [readings(status.backlog)] };
  return Object.entries(rows).flatMap(([label, lines]) =>
    lines.map((line, index) => (index === 0 ? label : "").padEnd(9) + line),
  );
}
