import { DAY, MINUTE, SECOND } from "@headrace/protocol";
import { Injectable, type OnModuleInit } from "@nestjs/common";
import { AdministratorMessages } from "../../outputs/notifications/administrator-messages";
import { readFact, writeFact } from "../../platform/database/data-folder";
import { Database } from "../../platform/database/database";
import { Clock } from "../../platform/runtime/clock";
import { Cluster } from "../../platform/runtime/cluster";
import { EventBus } from "../../platform/runtime/event-bus";
import { Log } from "../../platform/runtime/log";
import { Metrics } from "../../platform/runtime/metrics";
import { Readiness } from "../../platform/runtime/readiness";
import { Settings } from "../../platform/runtime/settings";
import { type Trouble, Troubles } from "../../platform/runtime/troubles";
import { failedBackup, failingTasks, partsDown } from "./part-troubles";
import { type MayTell, rightToTell } from "./right-to-tell";
import { allClearMessage, type Lasting, troubleMessage } from "./wording";

const LOOK_EVERY_MS = 10 * SECOND;
/** Longer than a restart of InfluxDB or the broker takes. */
const USUAL_PATIENCE_MS = 5 * MINUTE;
/** A trouble that returns within this time is the same one, so one that comes and goes is told once. */
const CLEAR_FOR_MS = 5 * MINUTE;
const REMIND_EVERY_MS = DAY;
const RETRY_MS = 2 * MINUTE;
const FACT = "troubles";

interface Known extends Lasting {
  /** When it was first found to be gone. */
  clearSince?: number;
  toldAt?: number;
}

/** Tells administrators when a part of the server stays broken, and when it works again. */
@Injectable()
export class Watchdog implements OnModuleInit {
  private known = new Map<string, Known>();
  private saved = "[]";
  /** The term of the lead in which the saved troubles were read. */
  private term: number | undefined;
  private readonly findEverywhere: () => Promise<{ serverId: string; found: Trouble[] }[]>;
  private readonly rightToTell: () => Promise<MayTell>;
  private failedAt: number | undefined;
  private telling: Promise<void> | undefined;

  constructor(
    troubles: Troubles,
    private readonly messages: AdministratorMessages,
    private readonly database: Database,
    private readonly settings: Settings,
    private readonly clock: Clock,
    private readonly events: EventBus,
    private readonly log: Log,
    private readonly cluster: Cluster,
    readiness: Readiness,
    metrics: Metrics,
  ) {
    this.findEverywhere = cluster.atEveryServer("troubles", async () => ({
      serverId: cluster.serverId,
      found: await troubles.find(),
    }));
    this.rightToTell = rightToTell(cluster, database);
    troubles.watch(() => partsDown(readiness));
    troubles.watch(() => failingTasks(clock, readiness));
    troubles.watch(() => failedBackup(settings.dataDir));
    metrics.gauge("troubles", "Things that are wrong with the server itself", () => this.present().length);
  }

  /** What was known is kept, so a server that restarts again and again still tells each trouble, and only once. */
  async onModuleInit(): Promise<void> {
    await this.load();
    this.events.on("listening", () => this.clock.every(LOOK_EVERY_MS, () => this.look()));
  }

  /** Oldest first. */
  present(): Known[] {
    return [...this.known.values()].filter(({ clearSince }) => clearSince === undefined);
  }

  get hasUntoldTrouble(): boolean {
    return this.cluster.term !== undefined && this.failedAt !== undefined && this.due(this.clock.now()).length > 0;
  }

  /** Resolves when the messages that are on their way have been tried. */
  async idle(): Promise<void> {
    await this.telling;
  }

  private async load(): Promise<void> {
    const { term } = this.cluster;
    this.saved = (await readFact(this.database, FACT)) ?? this.saved;
    this.known = new Map((JSON.parse(this.saved) as Known[]).map((trouble) => [trouble.key, trouble]));
    this.term = term;
  }

  /** A trouble that several servers have is one trouble. It names them, unless all have it. */
  private async find(): Promise<Trouble[]> {
    const answers = await this.findEverywhere();
    const byKey = new Map(answers.flatMap(({ found }) => found).map((trouble) => [trouble.key, trouble]));
    const servers = this.cluster.servers();
    return [...byKey.values()].map((trouble) => {
      const having = answers.filter(({ found }) => found.some(({ key }) => key === trouble.key));
      const names = servers.filter(({ id }) => having.some(({ serverId }) => serverId === id)).map(({ name }) => name);
      return names.length === servers.length
        ? trouble
        : { ...trouble, detail: `${trouble.detail} Seen on ${names.join(", ")}.` };
    });
  }

  /** In a cluster, only the server that leads tells and saves. The others follow what it has saved. */
  private async look(): Promise<void> {
    const found = await this.find();
    const { term } = this.cluster;
    if (term === undefined || term !== this.term) await this.load().catch(() => {});
    const now = this.clock.now();
    this.note(found, now);
    if (term === undefined) return;
    // Not awaited: a provider that does not answer must hold up neither the next look nor a shutdown.
    this.telling ??= this.tell(now)
      .catch((err) => this.log.error({ err }, "administrators could not be told"))
      .then(() => this.save())
      .finally(() => {
        this.telling = undefined;
      });
  }

  private note(found: Trouble[], now: number): void {
    for (const known of this.known.values()) {
      if (!found.some(({ key }) => key === known.key)) known.clearSince = Math.min(known.clearSince ?? now, now);
    }
    for (const trouble of found) {
      const known = this.known.get(trouble.key) ?? { ...trouble, since: now };
      if (!this.known.has(trouble.key) && this.cluster.term !== undefined)
        this.log.warn({ detail: trouble.detail }, trouble.summary);
      // The clock may have been set back.
      this.known.set(
        trouble.key,
        Object.assign(known, trouble, { since: Math.min(known.since, now), clearSince: undefined }),
      );
    }
  }

  private due(now: number): Known[] {
    return this.present().filter(({ since, toldAt, endsQuietly, patienceMs = USUAL_PATIENCE_MS }) =>
      toldAt === undefined ? now - since >= patienceMs : !endsQuietly && Math.abs(now - toldAt) >= REMIND_EVERY_MS,
    );
  }

  private async tell(now: number): Promise<void> {
    const { publicUrl } = this.settings;
    const gone = [...this.known.values()].filter(({ clearSince = now }) => now - clearSince >= CLEAR_FOR_MS);
    const mayTell = gone.length + this.due(now).length > 0 ? await this.rightToTell() : () => false;
    const over = gone.filter(({ key }) => mayTell(key));
    for (const { key } of over) this.known.delete(key);
    const fixed = over.filter(({ toldAt, endsQuietly }) => toldAt !== undefined && !endsQuietly);
    if (fixed.length > 0) await this.messages.send(allClearMessage(fixed, publicUrl), false);

    const due = this.due(now).filter(({ key }) => mayTell(key));
    if (due.length === 0) this.failedAt = undefined;
    if (due.length === 0 || Math.abs(now - (this.failedAt ?? 0)) < RETRY_MS) return;
    const isTold = await this.messages.send(troubleMessage(due, now, publicUrl), true);
    this.failedAt = isTold ? undefined : now;
    if (isTold) for (const trouble of due) trouble.toldAt = now;
  }

  private async save(): Promise<void> {
    // A detail holds counts that change at every look, and the next look brings it back.
    const text = JSON.stringify([...this.known.values()].map((trouble) => ({ ...trouble, detail: "" })));
    if (text === this.saved) return;
    try {
      await this.database.transaction().execute(async (transaction) => {
        await this.cluster.fence(transaction, "lead");
        await writeFact(transaction, FACT, text);
      });
      this.saved = text;
    } catch {
      // The disk may be the trouble. The next look tries again.
    }
  }
}
