import { Module } from "@nestjs/common";
import { ImportsController } from "./imports.controller";
import { ImportsService } from "./imports.service";
import { Uploads } from "./uploads";

@Module({ controllers: [ImportsController], providers: [Uploads, ImportsService] })
export class ImportsModule {}
