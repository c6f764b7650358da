import { Module } from "@nestjs/common";
import { Audience } from "./audience";
import { FleetFeed } from "./fleet-feed";
import { LiveGateway } from "./live.gateway";
import { SiteFeed } from "./site-feed";

@Module({ providers: [Audience, FleetFeed, LiveGateway, SiteFeed] })
export class LiveModule {}
