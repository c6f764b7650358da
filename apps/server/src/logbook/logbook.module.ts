import { Global, Module } from "@nestjs/common";
import { LogbookController } from "./logbook.controller";
import { LogbookService } from "./logbook.service";
import { MaintenanceService } from "./maintenance.service";

const services = [LogbookService, MaintenanceService];

@Global()
@Module({ controllers: [LogbookController], providers: services, exports: services })
export class LogbookModule {}
