import { randomBytes } from "node:crypto";
import {
  type AgentDescription,
  type AgentHealth,
  type AgentReport,
  type AgentSetup,
  type AgentSetupChange,
  InputError,
  LONGEST_SETTINGS,
  type RemoteSettings,
} from "@headrace/protocol";
import { ConflictException, Injectable, type OnModuleInit } from "@nestjs/common";
import { Database } from "../../platform/database/database";
import type { AgentsTables } from "../../platform/database/tables/agents.tables";
import { isoTime } from "../../platform/http/iso-time";
import { Clock } from "../../platform/runtime/clock";
import { EventBus } from "../../platform/runtime/event-bus";
import { SecretKeys } from "../../platform/runtime/secret-keys";
import { Settings } from "../../platform/runtime/settings";
import {
  type Opened,
  openPasswords,
  sealPasswords,
  storedPasswords,
  whyPasswordsLocked,
} from "../../records/agents/broker-passwords";
import { SitesService } from "../../registry/sites/sites.service";
import { DeviceMessages } from "../mqtt/device-messages";

const KEPT_REVISIONS = 30;

type Row = AgentsTables["agent_settings"];
type RemoteStatus = NonNullable<AgentHealth["remote"]>;

/** The version that the agent should have; undefined if there is none, or the agent's is newer than a restored backup's. */
function targetOf(rows: Row[], running: RemoteStatus["revision"]): Row | undefined {
  const pending = rows.find(({ state }) => state === "pending");
  const applied = rows.find(({ state }) => state === "applied");
  const isAhead = running && !rows.some(({ id }) => id === running.id) && running.number > (applied?.number ?? 0);
  return pending ?? (isAhead ? undefined : applied);
}

/** Keeps each version of what an agent is to read, and sends the right one whenever the agent reports another. */
@Injectable()
export class AgentSettingsService implements OnModuleInit {
  private readonly keys: SecretKeys;

  constructor(
    private readonly db: Database,
    private readonly sites: SitesService,
    private readonly messages: DeviceMessages,
    private readonly clock: Clock,
    private readonly events: EventBus,
    private readonly server: Settings,
  ) {
    this.keys = new SecretKeys(server.env);
  }

  async onModuleInit(): Promise<void> {
    if (this.server.options.lostSecretKey) return;
    const stored = await storedPasswords(this.db, this.keys);
    if (stored.some(({ isLocked }) => isLocked)) throw new InputError(whyPasswordsLocked(this.keys));
  }

  async get(siteId: string, { name, remote }: AgentReport): Promise<AgentSetup> {
    const rows = await this.rows(siteId, name);
    const query = this.db.selectFrom("agent_descriptions").select("description");
    const described = await query.where("site_id", "=", siteId).where("name", "=", name).executeTakeFirst();
    const description = described
      ? openPasswords<AgentDescription>(this.keys, siteId, described.description).value
      : null;
    const target = targetOf(rows, remote?.revision);
    return {
      instruments: target
        ? this.open(target).value.instruments
        : ((remote?.revision && description?.instruments) ?? []),
      revisions: rows.map((row) => {
        const { number, author, state, problem } = row;
        return {
          number,
          createdAt: isoTime(row.created_at),
          author,
          state,
          problem,
          instruments: this.open(row).value.instruments,
        };
      }),
      description,
    };
  }

  /** Gives the new version's number. */
  async save(
    siteId: string,
    agent: AgentReport,
    { instruments, basedOn }: AgentSetupChange,
    author: string,
  ): Promise<number> {
    const { name, remote } = agent;
    if (!remote?.settings) {
      throw new ConflictException("This agent's own config does not allow settings from the server.");
    }
    const settings = { instruments, channels: this.sites.get(siteId).site.channels } satisfies RemoteSettings;
    if (Buffer.byteLength(JSON.stringify(settings)) > LONGEST_SETTINGS) {
      throw new InputError(
        `The settings are over ${LONGEST_SETTINGS} bytes; share the instruments between two agents.`,
      );
    }
    const newest = (await this.rows(siteId, name))[0]?.number ?? 0;
    const number = Math.max(newest, remote.revision?.number ?? 0) + 1;
    const id = randomBytes(6).toString("base64url");
    const row: Row = {
      site_id: siteId,
      name,
      number,
      id,
      created_at: this.clock.now(),
      author,
      settings: sealPasswords(this.keys, siteId, settings),
      state: "pending",
      problem: null,
    };
    await this.db.transaction().execute(async (transaction) => {
      const insert = transaction
        .insertInto("agent_settings")
        .values(row)
        .onConflict((conflict) => conflict.doNothing());
      if ((basedOn ?? newest) !== newest || !(await insert.returning("id").executeTakeFirst())) {
        throw new ConflictException(
          "Someone else has changed these instruments meanwhile. Look at them, and try again.",
        );
      }
      const skip = transaction.updateTable("agent_settings").set({ state: "skipped" }).where("state", "=", "pending");
      await skip.where("site_id", "=", siteId).where("name", "=", name).where("number", "<", number).execute();
      const forget = transaction.deleteFrom("agent_settings").where("site_id", "=", siteId).where("name", "=", name);
      await forget
        .where("number", "<=", number - KEPT_REVISIONS)
        .where("state", "!=", "applied")
        .execute();
    });
    this.send(row);
    this.events.emit("changed", { siteId, what: "agent" });
    return number;
  }

  async keepDescription(siteId: string, name: string, given: AgentDescription): Promise<void> {
    const description = sealPasswords(this.keys, siteId, given);
    await this.db
      .insertInto("agent_descriptions")
      .values({ site_id: siteId, name, description })
      .onConflict((conflict) => conflict.columns(["site_id", "name"]).doUpdateSet({ description }))
      .execute();
  }

  /** An agent reports each time that it connects, which is how settings reach one that was offline. */
  async reconcile(siteId: string, name: string, { revision, failed }: RemoteStatus): Promise<void> {
    const rows = await this.rows(siteId, name);
    const changes = new Map<Row, Pick<Row, "state" | "problem">>();
    const applied = rows.find(({ state }) => state === "applied");
    const running = rows.find(({ id }) => id === revision?.id);
    if (running && running.number > (applied?.number ?? 0)) {
      changes.set(running, { state: "applied", problem: null });
      if (applied) changes.set(applied, { state: "replaced", problem: null });
    }
    const spoilt = rows.find(({ id }) => id === failed?.id);
    if (failed && spoilt && spoilt.state !== failed.outcome)
      changes.set(spoilt, { state: failed.outcome, problem: failed.problem });
    if (changes.size > 0) {
      await this.db.transaction().execute(async (transaction) => {
        for (const [row, change] of changes) {
          const update = transaction.updateTable("agent_settings").set(change).where("site_id", "=", siteId);
          await update.where("name", "=", name).where("number", "=", row.number).execute();
          Object.assign(row, change);
        }
      });
      this.events.emit("changed", { siteId, what: "agent" });
    }
    const target = targetOf(rows, revision);
    if (target && target.id !== revision?.id) this.send(target);
  }

  private send(row: Row): void {
    const { site_id, name, id, number } = row;
    const { value: settings, isLocked } = this.open(row);
    // Without its passwords, it would replace settings that work.
    if (!isLocked) this.messages.request(site_id, { agent: name, revision: { id, number }, settings });
  }

  private open({ site_id, settings }: Row): Opened<RemoteSettings> {
    return openPasswords(this.keys, site_id, settings);
  }

  private rows(siteId: string, name: string): Promise<Row[]> {
    const query = this.db
      .selectFrom("agent_settings")
      .selectAll()
      .where("site_id", "=", siteId)
      .where("name", "=", name);
    return query.orderBy("number", "desc").execute();
  }
}
