import { Global, Module } from "@nestjs/common";
import { Settings } from "../runtime/settings";
import { Broker } from "./broker";
import { DeviceMessages } from "./device-messages";
import { EmbeddedBroker } from "./embedded-broker";
import { MosquittoController } from "./mosquitto.controller";
import { MosquittoFiles } from "./mosquitto-files";
import { OutsideBroker } from "./outside-broker";

@Global()
@Module({
  controllers: [MosquittoController],
  providers: [
    DeviceMessages,
    MosquittoFiles,
    EmbeddedBroker,
    OutsideBroker,
    {
      provide: Broker,
      inject: [Settings, EmbeddedBroker, OutsideBroker],
      useFactory: ({ options }: Settings, embedded: Broker, outside: Broker) => (options.broker ? outside : embedded),
    },
  ],
  exports: [Broker],
})
export class MqttModule {}
