import { Global, Module } from "@nestjs/common";
import { DaySums } from "./day-sums";
import { Histories } from "./histories";
import { PublicPages } from "./public-pages";
import { ReportsController } from "./reports.controller";
import { ReportsService } from "./reports.service";
import { SharingController } from "./sharing.controller";
import { Subscriptions } from "./subscriptions";
import { WaterfallService } from "./waterfall.service";

@Global()
@Module({
  controllers: [ReportsController, SharingController],
  providers: [DaySums, Histories, PublicPages, ReportsService, Subscriptions, WaterfallService],
  exports: [DaySums],
})
export class ReportsModule {}
