import { Module } from "@nestjs/common";
import { OwnerModule } from "../../monitoring/owner/owner.module";
import { RuntimeModule } from "../../platform/runtime/runtime.module";
import { AuthModule } from "../../registry/auth/auth.module";
import { SitesModule } from "../../registry/sites/sites.module";
import { FleetModule } from "../fleet/fleet.module";
import { Audience } from "./audience";
import { FleetFeed } from "./fleet-feed";
import { ListFeed } from "./list-feed";
import { LiveGateway } from "./live.gateway";
import { SiteFeed } from "./site-feed";

@Module({
  imports: [AuthModule, FleetModule, OwnerModule, RuntimeModule, SitesModule],
  providers: [Audience, FleetFeed, ListFeed, LiveGateway, SiteFeed],
})
export class LiveModule {}
