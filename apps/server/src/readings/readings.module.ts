import { Global, Module } from "@nestjs/common";
import { ReadingsController } from "./readings.controller";
import { ReadingsService } from "./readings.service";
import { SeriesService } from "./series.service";
import { StoreWriter } from "./store-writer";

@Global()
@Module({
  controllers: [ReadingsController],
  providers: [ReadingsService, SeriesService, StoreWriter],
  exports: [ReadingsService, StoreWriter],
})
export class ReadingsModule {}
