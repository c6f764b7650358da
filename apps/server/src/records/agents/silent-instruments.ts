import { type AgentHealth, DAY, type Facts, HOUR } from "@headrace/protocol";
import { Injectable, type OnModuleInit } from "@nestjs/common";
import { Database } from "../../platform/database/database";
import { follow } from "../../platform/database/follow";
import { Clock } from "../../platform/runtime/clock";
import { EventBus } from "../../platform/runtime/event-bus";

/** Two missed reports, and time for the third to arrive. The first release reports at least every hour. */
const REPORTS_UNTIL_OVERDUE = 2.5;
/** An agent that reports this many of its own sending intervals after the last reading has had nothing to send. */
const SENDS_WITH_NOTHING = 2;

/** When a report no longer describes its agent. */
export function overdueAt({ reportEverySeconds = HOUR / 1000 }: AgentHealth, reportedAt: number): number {
  return Math.round(reportedAt + REPORTS_UNTIL_OVERDUE * Math.min(DAY, reportEverySeconds * 1000));
}

/** What is kept of a report that tells of an instrument with no values, or of no instruments. */
interface Complaint {
  overdueAt: number;
  silent: string[];
  /** Those with a value missing. The first release says no more than this. */
  failing: string[];
  /** It reads nothing at all, if the site's last reading is older than this. */
  emptyAfter: number;
}

function complaintOf(health: AgentHealth, reportedAt: number): Complaint | undefined {
  const { instruments, sensorErrors, backlog, sendEverySeconds } = health;
  const silent = (instruments ?? []).filter(({ state }) => state === "silent").map(({ name }) => name);
  const failing = [...new Set([...silent, ...sensorErrors.map(({ instrument }) => instrument)])];
  if (failing.length === 0 && instruments?.length !== 0) return undefined;
  const mayRead = backlog.readings > 0 || instruments?.some(({ state }) => state === "reading" || state === "starting");
  let emptyAfter = mayRead ? -Infinity : reportedAt - SENDS_WITH_NOTHING * sendEverySeconds * 1000;
  if (instruments?.length === silent.length) emptyAfter = Infinity;
  return { overdueAt: overdueAt(health, reportedAt), silent, failing, emptyAfter };
}

export interface Hearing {
  /** The time of the site's latest reading, if it has one. */
  latestTime: number | undefined;
  /** Whether readings are still arriving. */
  isHeard: boolean;
}

/** Knows, on every server, which agents are online with instruments that give nothing. Healthy agents take no memory. */
@Injectable()
export class SilentInstruments implements OnModuleInit {
  private readonly complaints = new Map<string, Map<string, Complaint>>();

  constructor(
    private readonly db: Database,
    private readonly clock: Clock,
    private readonly events: EventBus,
  ) {
    events.on("site.deleted", ({ siteId }) => this.complaints.delete(siteId));
  }

  onModuleInit(): Promise<void> {
    return follow(this.db, "agent_reports", {
      by: "site_id",
      held: () => this.complaints.keys(),
      apply: (siteId, rows) => {
        const hadAny = this.complaints.delete(siteId);
        for (const { health, reported_at } of rows) this.note(siteId, JSON.parse(health), reported_at);
        // The report was announced when it was heard, which is some seconds before it is in the table.
        if (hadAny || this.complaints.has(siteId)) this.events.emitHere("changed", { siteId, what: "agent" });
      },
    });
  }

  note(siteId: string, health: AgentHealth, reportedAt: number): void {
    const complaint = complaintOf(health, reportedAt);
    if (!complaint) this.forget(siteId, health.name);
    else this.complaints.set(siteId, (this.complaints.get(siteId) ?? new Map()).set(health.name, complaint));
  }

  forget(siteId: string, agent: string): void {
    const agents = this.complaints.get(siteId);
    if (agents?.delete(agent) && agents.size === 0) this.complaints.delete(siteId);
  }

  /** What to say of the site's instruments, if an agent that is known to be online has none that answer, or some. */
  of(siteId: string, { latestTime = 0, isHeard }: Hearing): Facts | undefined {
    const agents = this.complaints.get(siteId);
    if (!agents) return undefined;
    const now = this.clock.now();
    const current = [...agents.values()].filter((complaint) => now <= complaint.overdueAt);
    // An agent that has values to send, and is not heard, has lost its link, whatever it last said.
    const names = current.flatMap(({ silent, failing, emptyAfter }) =>
      latestTime < emptyAfter ? failing : isHeard ? silent : [],
    );
    if (names.length > 0) {
      const summary = { code: "instruments-silent", names: [...new Set(names)].sort() as string[] } as const;
      return { summary, evidence: [], advice: [{ code: "check-instruments" }] };
    }
    if (isHeard || !current.some(({ failing }) => failing.length === 0)) return undefined;
    return { summary: { code: "no-instruments" }, evidence: [], advice: [{ code: "add-instruments" }] };
  }
}
