import { Global, Module } from "@nestjs/common";
import { DiscoveryModule } from "@nestjs/core";
import { RouteCatalog } from "../http/route-catalog";
import { HealthController } from "./health.controller";
import { Metrics } from "./metrics";
import { Readiness } from "./readiness";

@Global()
@Module({
  imports: [DiscoveryModule],
  controllers: [HealthController],
  providers: [Metrics, Readiness, RouteCatalog],
  exports: [Metrics, Readiness, RouteCatalog],
})
export class HealthModule {}
