import { Module } from "@nestjs/common";
import { HistoryModule } from "../../monitoring/history/history.module";
import { OwnerModule } from "../../monitoring/owner/owner.module";
import { DatabaseModule } from "../../platform/database/database.module";
import { RuntimeModule } from "../../platform/runtime/runtime.module";
import { LogbookModule } from "../../records/logbook/logbook.module";
import { AuthModule } from "../../registry/auth/auth.module";
import { SitesModule } from "../../registry/sites/sites.module";
import { NotificationsModule } from "../notifications/notifications.module";
import { DaySummer } from "./day-summer";
import { DaySums } from "./day-sums";
import { Histories } from "./histories";
import { PublicPages } from "./public-pages";
import { ReportsController } from "./reports.controller";
import { ReportsService } from "./reports.service";
import { SharingController } from "./sharing.controller";
import { Subscriptions } from "./subscriptions";
import { UpkeepBalances } from "./upkeep-balances";
import { WaterfallService } from "./waterfall.service";

@Module({
  imports: [
    AuthModule,
    DatabaseModule,
    HistoryModule,
    LogbookModule,
    NotificationsModule,
    OwnerModule,
    RuntimeModule,
    SitesModule,
  ],
  controllers: [ReportsController, SharingController],
  providers: [
    DaySummer,
    DaySums,
    Histories,
    PublicPages,
    ReportsService,
    Subscriptions,
    UpkeepBalances,
    WaterfallService,
  ],
  exports: [DaySums, Subscriptions],
})
export class ReportsModule {}
