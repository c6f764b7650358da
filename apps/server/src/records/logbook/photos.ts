import { InputError, t, worded } from "@headrace/protocol";
import { ConflictException, ForbiddenException, Injectable, NotFoundException } from "@nestjs/common";
import { Database } from "../../platform/database/database";
import type { Principal } from "../../platform/http/principal";
import { EventBus } from "../../platform/runtime/event-bus";

const JPEG_START = Buffer.from([0xff, 0xd8, 0xff]);

/** One photo to a logbook entry. It is sent after its entry, so that on a weak link the words arrive first. */
@Injectable()
export class Photos {
  constructor(
    private readonly database: Database,
    private readonly events: EventBus,
  ) {}

  async get(siteId: string, entryId: string): Promise<Buffer> {
    const query = this.database.selectFrom("logbook_photos").select("jpeg").where("site_id", "=", siteId);
    const row = await query.where("entry_id", "=", entryId).executeTakeFirst();
    if (!row) throw new NotFoundException("This entry has no photo.");
    return Buffer.from(row.jpeg);
  }

  /** Sending the same photo again is harmless. Like an entry's words, a photo is never replaced. */
  async add(caller: Principal, siteId: string, entryId: string, jpeg: Buffer): Promise<void> {
    const isNew = await this.database.transaction().execute(async (transaction) => {
      const entries = transaction.selectFrom("logbook").select("author").where("site_id", "=", siteId);
      const entry = await entries.where("id", "=", entryId).executeTakeFirst();
      if (!entry) throw worded(NotFoundException, () => t("The site's logbook has no such entry."));
      if (entry.author !== caller.name && !caller.can("site:manage", siteId)) {
        throw worded(ForbiddenException, () => t("Only the entry's author or a manager can add a photo to it."));
      }
      if (!jpeg.subarray(0, JPEG_START.length).equals(JPEG_START))
        throw worded(InputError, () => t("The photo must be a JPEG file."));
      const added = await transaction
        .insertInto("logbook_photos")
        .values({ entry_id: entryId, site_id: siteId, jpeg })
        .onConflict((conflict) => conflict.column("entry_id").doNothing())
        .returning("entry_id")
        .executeTakeFirst();
      if (!added) return false;
      await transaction.updateTable("logbook").set({ photo_bytes: jpeg.length }).where("id", "=", entryId).execute();
      return true;
    });
    if (isNew) return this.events.emit("changed", { siteId, what: "logbook" });
    if (jpeg.equals(await this.get(siteId, entryId))) return;
    throw worded(ConflictException, () => t("This entry has a photo already. Write another entry for another photo."));
  }
}
