import { Module } from "@nestjs/common";
import { SitesModule } from "../../registry/sites/sites.module";
import { FleetModule } from "../fleet/fleet.module";
import { ManySitesController } from "./many-sites.controller";
import { SiteSheets } from "./site-sheets";

@Module({ imports: [FleetModule, SitesModule], controllers: [ManySitesController], providers: [SiteSheets] })
export class ManySitesModule {}
