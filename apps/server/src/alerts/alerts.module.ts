import { Global, Module } from "@nestjs/common";
import { AlertActions } from "./alert-actions";
import { AlertStore } from "./alert-store";
import { AlertViews } from "./alert-views";
import { AlertsController } from "./alerts.controller";
import { AlertsService } from "./alerts.service";
import { Lingering } from "./lingering";

const services = [AlertsService, AlertStore, AlertViews];

@Global()
@Module({ controllers: [AlertsController], providers: [...services, AlertActions, Lingering], exports: services })
export class AlertsModule {}
