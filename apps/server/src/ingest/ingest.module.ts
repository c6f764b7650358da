import { Global, Module } from "@nestjs/common";
import { IngestController } from "./ingest.controller";
import { IngestService } from "./ingest.service";
import { RateLimiter } from "./rate-limiter";
import { Refusals } from "./refusals";

@Global()
@Module({
  controllers: [IngestController],
  providers: [IngestService, RateLimiter, Refusals],
  exports: [IngestService, RateLimiter, Refusals],
})
export class IngestModule {}
