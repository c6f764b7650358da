import { Module, type OnModuleInit } from "@nestjs/common";
import { Database } from "../database/database";
import { Settings } from "../runtime/settings";
import { EMBEDDED, noteStore, storesUsed } from "./stores-used";

/** Backups are taken by another process. All that the server does for them is to record where its readings go. */
@Module({})
export class BackupModule implements OnModuleInit {
  constructor(
    private readonly db: Database,
    private readonly settings: Settings,
  ) {}

  async onModuleInit(): Promise<void> {
    const store = this.settings.options.influx ?? EMBEDDED;
    const earlier = (await storesUsed(this.db)).at(-1);
    await noteStore(this.db, store);
    if (earlier === undefined || earlier === store) return;
    const place = earlier === EMBEDDED ? "the embedded store" : earlier;
    this.settings.announce(
      `This folder's earlier readings went to ${place}. To bring them along, use headrace backup and headrace restore.`,
    );
  }
}
