import { Module } from "@nestjs/common";
import { DatabaseModule } from "../../platform/database/database.module";
import { RuntimeModule } from "../../platform/runtime/runtime.module";
import { SilentInstruments } from "./silent-instruments";

@Module({ imports: [DatabaseModule, RuntimeModule], providers: [SilentInstruments], exports: [SilentInstruments] })
export class AgentRecordsModule {}
