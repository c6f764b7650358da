import { Global, Module } from "@nestjs/common";
import { APP_INTERCEPTOR } from "@nestjs/core";
import { RollupsRepository } from "../rollups/rollups.repository";
import { SitesService } from "../sites/sites.service";
import { BaselineController } from "./baseline.controller";
import { FreshReads } from "./fresh-reads";
import { PipelineService } from "./pipeline.service";
import { Replayer } from "./replayer";
import { Retention } from "./retention";
import { Rewinder } from "./rewinder";
import { SilenceWatch } from "./silence-watch";
import { TrackRepository } from "./track-repository";
import { Tracks } from "./tracks";

@Global()
@Module({
  controllers: [BaselineController],
  providers: [
    {
      provide: Tracks,
      inject: [SitesService, TrackRepository],
      useFactory: (sites: SitesService, repository: TrackRepository) => new Tracks(sites).load(repository),
    },
    { provide: APP_INTERCEPTOR, useClass: FreshReads },
    PipelineService,
    Replayer,
    Retention,
    Rewinder,
    RollupsRepository,
    SilenceWatch,
    TrackRepository,
  ],
  exports: [PipelineService, Rewinder, RollupsRepository, Tracks],
})
export class PipelineModule {}
