import { Injectable } from "@nestjs/common";
import { Database } from "../../platform/database/database";
import type { MessageRow } from "../../platform/database/tables/notifications.tables";
import { Cluster } from "../../platform/runtime/cluster";
import { newId } from "../../platform/runtime/secrets";
import { Settings } from "../../platform/runtime/settings";
import { AddressBook } from "./address-book";
import { contentIn } from "./content";
import { digestMessage } from "./wording";

export const ACCESS_WITHDRAWN = "The recipient no longer has access";

/** Lets held messages go when their time comes: one alone as it is, several to one address as one digest. */
@Injectable()
export class Digests {
  constructor(
    private readonly database: Database,
    private readonly addressBook: AddressBook,
    private readonly settings: Settings,
    private readonly cluster: Cluster,
  ) {}

  async release(now: number): Promise<void> {
    const due = await this.database
      .selectFrom("messages")
      .selectAll()
      .where("state", "=", "held")
      .where("due_at", "<=", now)
      .orderBy("sequence")
      .execute();
    if (due.length === 0) return;
    await this.database.transaction().execute(async (transaction) => {
      await this.cluster.fence(transaction, "lead");
      // The lead may have been away and back since they were read.
      const stillHeld = transaction.selectFrom("messages").select("id").where("state", "=", "held");
      const ids = new Set((await stillHeld.where("due_at", "<=", now).execute()).map(({ id }) => id));
      const mark = ({ id }: MessageRow, change: Partial<MessageRow>): Promise<unknown> =>
        transaction.updateTable("messages").set(change).where("id", "=", id).execute();
      const byRecipient = new Map<string, MessageRow[]>();
      for (const message of due.filter(({ id }) => ids.has(id))) {
        if (!this.addressBook.isStillAllowed(message)) {
          await mark(message, { state: "cancelled", reason: ACCESS_WITHDRAWN });
          continue;
        }
        const key = `${message.channel_id} ${message.person_id} ${message.address}`;
        const held = byRecipient.get(key) ?? [];
        byRecipient.set(key, held);
        held.push(message);
      }

      for (const held of byRecipient.values()) {
        const [first] = held as [MessageRow];
        if (held.length === 1) {
          await mark(first, { state: "queued", reason: null });
          continue;
        }
        for (const message of held) await mark(message, { state: "digested" });
        const { channel_id, channel_name, person_id, recipient, address } = first;
        const contents = held.map(({ content }) => JSON.parse(content));
        const language = this.addressBook.languageOf(first, first.site_id);
        const digest = {
          channel_id,
          channel_name,
          person_id,
          recipient,
          address,
          id: newId(),
          site_id: held.every(({ site_id }) => site_id === first.site_id) ? first.site_id : null,
          critical: 0,
          content: JSON.stringify(contentIn(language, () => digestMessage(contents, this.settings.publicUrl))),
        };
        await transaction
          .insertInto("messages")
          .values({ ...digest, purpose: "digest", state: "queued", created_at: now, due_at: now })
          .execute();
      }
    });
  }
}
