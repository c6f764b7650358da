import { type AgentHealth, type AgentReport, agentHealthSchema, DAY, parseMessage } from "@headrace/protocol";
import { type BeforeApplicationShutdown, Injectable, NotFoundException, type OnModuleInit } from "@nestjs/common";
import { Database } from "../../platform/database/database";
import type { AgentsTables } from "../../platform/database/tables/agents.tables";
import { isoTime } from "../../platform/http/iso-time";
import { Clock } from "../../platform/runtime/clock";
import { Cluster } from "../../platform/runtime/cluster";
import { EventBus } from "../../platform/runtime/event-bus";
import { overdueAt, SilentInstruments } from "../../records/agents/silent-instruments";
import { SitesService } from "../../registry/sites/sites.service";
import { AgentSettingsService } from "./agent-settings.service";

/** A whole fleet reports as it reconnects, so reports are gathered and written together. */
const WRITE_EVERY_MS = 5000;
const ROWS_PER_STATEMENT = 200;
/** Past this, the agent that has been silent longest is forgotten, so that made-up names fill nothing. */
const MOST_AGENTS_PER_SITE = 8;
/** An agent silent for this long has been replaced or renamed, if another at its site still reports. */
const REPLACED_AFTER_MS = 30 * DAY;

type Row = AgentsTables["agent_reports"];

function toReport({ reported_at, health: json }: Row): AgentReport {
  const health: AgentHealth = JSON.parse(json);
  const { readings, oldest } = health.backlog;
  return {
    ...health,
    overdueAt: isoTime(overdueAt(health, reported_at)),
    instruments: health.instruments?.map(({ since, ...rest }) => ({
      ...rest,
      since: isoTime(since ?? null) ?? undefined,
    })),
    reportedAt: isoTime(reported_at),
    backlog: { readings, oldest: isoTime(oldest) },
    notices: health.notices.map(({ time, message }) => ({ time: isoTime(time), message })),
  };
}

/** Keeps each agent's last report on itself. */
@Injectable()
export class AgentReportsService implements OnModuleInit, BeforeApplicationShutdown {
  /** Each site's agents, the one that reported longest ago first. */
  private readonly names = new Map<string, Set<string>>();
  private readonly unwritten = new Map<string, Row>();
  private readonly forgotten = new Map<string, Pick<Row, "site_id" | "name">>();

  constructor(
    private readonly db: Database,
    private readonly sites: SitesService,
    private readonly settings: AgentSettingsService,
    private readonly silent: SilentInstruments,
    private readonly clock: Clock,
    private readonly events: EventBus,
    cluster: Cluster,
  ) {
    // The newest reports are with the site's owner until they are written.
    const list = this.list.bind(this);
    this.list = cluster.atOwner("agent-reports", list, { otherwise: list });
  }

  async onModuleInit(): Promise<void> {
    const rows = await this.db.selectFrom("agent_reports").select(["site_id", "name"]).orderBy("reported_at").execute();
    for (const { site_id, name } of rows) this.noteName(site_id, name);
    this.events.on("agent-health", ({ siteId, payload }) => this.receive(siteId, payload));
    this.events.on("site.deleted", ({ siteId }) => {
      for (const name of this.names.get(siteId) ?? []) this.unwritten.delete(`${siteId} ${name}`);
      this.names.delete(siteId);
    });
    this.clock.every(WRITE_EVERY_MS, () => this.write());
  }

  beforeApplicationShutdown(): Promise<void> {
    return this.write();
  }

  /** The newest first. */
  async list(siteId: string): Promise<AgentReport[]> {
    const { id } = this.sites.get(siteId);
    await this.write();
    const query = this.db.selectFrom("agent_reports").selectAll().where("site_id", "=", id);
    const rows = await query.orderBy("reported_at", "desc").execute();
    const newest = rows[0]?.reported_at ?? 0;
    return rows.filter(({ reported_at }) => newest - reported_at < REPLACED_AFTER_MS).map(toReport);
  }

  async get(siteId: string, name: string): Promise<AgentReport> {
    const report = (await this.list(siteId)).find((each) => each.name === name);
    if (!report) throw new NotFoundException(`No agent named "${name}" has reported at this site.`);
    return report;
  }

  private async receive(siteId: string, payload: Uint8Array): Promise<void> {
    const health = parseMessage(agentHealthSchema, payload);
    if (!health || !this.sites.find(siteId)) return;
    const row = { site_id: siteId, name: health.name, reported_at: this.clock.now(), health: JSON.stringify(health) };
    this.unwritten.set(`${siteId} ${health.name}`, row);
    this.silent.note(siteId, health, row.reported_at);
    this.noteName(siteId, health.name);
    this.events.emit("changed", { siteId, what: "agent" });
    if (health.remote?.settings) await this.settings.reconcile(siteId, health.name, health.remote);
  }

  private noteName(siteId: string, name: string): void {
    const names = this.names.get(siteId) ?? new Set();
    names.delete(name);
    this.names.set(siteId, names.add(name));
    if (names.size <= MOST_AGENTS_PER_SITE) return;
    const [oldest = ""] = names;
    names.delete(oldest);
    this.silent.forget(siteId, oldest);
    this.unwritten.delete(`${siteId} ${oldest}`);
    this.forgotten.set(`${siteId} ${oldest}`, { site_id: siteId, name: oldest });
  }

  private async write(): Promise<void> {
    const [rows, forgotten] = [[...this.unwritten.values()], [...this.forgotten.values()]];
    if (rows.length + forgotten.length === 0) return;
    this.unwritten.clear();
    this.forgotten.clear();
    await this.db.transaction().execute(async (transaction) => {
      for (const { site_id, name } of forgotten) {
        await transaction.deleteFrom("agent_reports").where("site_id", "=", site_id).where("name", "=", name).execute();
      }
      for (let start = 0; start < rows.length; start += ROWS_PER_STATEMENT) {
        await transaction
          .insertInto("agent_reports")
          .values(rows.slice(start, start + ROWS_PER_STATEMENT))
          .onConflict((conflict) =>
            conflict.columns(["site_id", "name"]).doUpdateSet(({ ref }) => ({
              reported_at: ref("excluded.reported_at"),
              health: ref("excluded.health"),
            })),
          )
          .execute();
      }
    });
  }
}
