import { randomBytes } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import {
  type AgentOutcome,
  type AgentQuestion,
  agentReplySchema,
  LONGEST_REPLY,
  MINUTE,
  parseMessage,
} from "@headrace/protocol";
import { Injectable, type OnModuleDestroy } from "@nestjs/common";
import { Database } from "../../platform/database/database";
import { Clock } from "../../platform/runtime/clock";
import { Log } from "../../platform/runtime/log";
import { SecretKeys } from "../../platform/runtime/secret-keys";
import { Settings } from "../../platform/runtime/settings";
import { DeviceMessages } from "../mqtt/device-messages";

/** A search or a diagnosis waits out many silences on a bus. All else is one trip over the link. */
const PATIENCE_MS = { bus: 30_000, link: 10_000 };
const LOOK_AGAIN_MS = { first: 40, longest: 400 };
/** More than a few people at one site can ask at once. */
const MOST_OPEN_PER_SITE = 12;

/** Asks an agent something and waits. The answer passes through the database, since another server may be the one to hear it. */
@Injectable()
export class AgentQuestionsService implements OnModuleDestroy {
  private isClosing = false;
  /** An answer may hold the passwords of the agent's instruments. */
  private readonly keys: SecretKeys;

  constructor(
    private readonly db: Database,
    private readonly messages: DeviceMessages,
    private readonly clock: Clock,
    log: Log,
    settings: Settings,
  ) {
    this.keys = new SecretKeys(settings.env);
    messages.onReply = (siteId, payload) => {
      this.receive(siteId, payload).catch((err) => log.error({ err }, "an agent's answer was not stored"));
    };
  }

  onModuleDestroy(): void {
    this.isClosing = true;
  }

  async ask(siteId: string, agent: string, question: AgentQuestion): Promise<AgentOutcome> {
    const { db } = this;
    const [id, now] = [randomBytes(9).toString("base64url"), this.clock.now()];
    // Left by a server that stopped while it waited.
    await db
      .deleteFrom("agent_questions")
      .where("asked_at", "<", now - MINUTE)
      .execute();
    const open = await db.selectFrom("agent_questions").select("id").where("site_id", "=", siteId).execute();
    if (open.length >= MOST_OPEN_PER_SITE) return { kind: "busy" };
    await db.insertInto("agent_questions").values({ id, site_id: siteId, asked_at: now, answer: null }).execute();
    try {
      this.messages.request(siteId, { agent, id, question });
      const usesBus = question.kind === "search" || (question.kind === "read" && question.draft !== undefined);
      return await this.awaitAnswer(id, PATIENCE_MS[usesBus ? "bus" : "link"]);
    } finally {
      await db.deleteFrom("agent_questions").where("id", "=", id).execute();
    }
  }

  private async awaitAnswer(id: string, patience: number): Promise<AgentOutcome> {
    const end = this.clock.uptime() + patience;
    for (let pause = LOOK_AGAIN_MS.first; this.clock.uptime() < end && !this.isClosing; pause *= 1.5) {
      await sleep(Math.min(pause, LOOK_AGAIN_MS.longest));
      const row = await this.db.selectFrom("agent_questions").select("answer").where("id", "=", id).executeTakeFirst();
      if (row?.answer) return JSON.parse(this.keys.open(row.answer, id)?.text ?? row.answer);
    }
    return { kind: "no-answer" };
  }

  private async receive(siteId: string, payload: Buffer): Promise<void> {
    const reply = parseMessage(agentReplySchema, payload, LONGEST_REPLY);
    if (!reply) return;
    const answer = JSON.stringify(reply.answer);
    await this.db
      .updateTable("agent_questions")
      .set({ answer: this.keys.seal(answer, reply.id) ?? answer })
      .where("id", "=", reply.id)
      .where("site_id", "=", siteId)
      .where("answer", "is", null)
      .execute();
  }
}
