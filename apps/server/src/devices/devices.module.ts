import { Global, Module } from "@nestjs/common";
import { DevicesService } from "./devices.service";

@Global()
@Module({ providers: [DevicesService], exports: [DevicesService] })
export class DevicesModule {}
