import { Global, Module } from "@nestjs/common";
import { Database } from "../database/database";
import { Clock } from "../runtime/clock";
import { EventBus } from "../runtime/event-bus";
import { SitesService } from "./sites.service";

@Global()
@Module({
  providers: [
    {
      // Loaded before anything that injects it is built.
      provide: SitesService,
      inject: [Database, Clock, EventBus],
      useFactory: (db: Database, clock: Clock, events: EventBus) => new SitesService(db, clock, events).load(),
    },
  ],
  exports: [SitesService],
})
export class SitesModule {}
