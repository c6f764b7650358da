import { Global, Module } from "@nestjs/common";
import { FleetController } from "./fleet.controller";
import { SiteEditor } from "./site-editor";
import { SiteFilesController } from "./site-files.controller";
import { SiteSummaries } from "./site-summaries";

@Global()
@Module({
  controllers: [FleetController, SiteFilesController],
  providers: [SiteEditor, SiteSummaries],
  exports: [SiteEditor, SiteSummaries],
})
export class FleetModule {}
