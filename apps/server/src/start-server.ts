import "reflect-metadata";
import type { Abstract, INestApplication, Type } from "@nestjs/common";
import { NestFactory } from "@nestjs/core";
import { WsAdapter } from "@nestjs/platform-ws";
import { appModule } from "./app.module";
import { claimPurpose, lockDataFolder } from "./database/data-folder";
import { openDatabase } from "./database/open-database";
import { ErrorFilter } from "./http/error-filter";
import { createHttpAdapter } from "./http/http-adapter";
import { Clock } from "./runtime/clock";
import { EventBus } from "./runtime/event-bus";
import { listen } from "./runtime/listen";
import { createLog, type Log, nestLogger } from "./runtime/log";
import { type ServerOptions, Settings } from "./runtime/settings";

export interface RunningServer {
  url: string;
  mqttUrl: string;
  /** One of the server's services, by its class. */
  get<Service>(service: Type<Service> | Abstract<Service>): Service;
  /** Stores and acknowledges what has arrived, saves all state, and frees the ports and the folder. */
  close(): Promise<void>;
}

/** What tests put in place of the real thing. */
export interface Substitutes {
  createClock?(log: Log): Clock;
  configure?(app: INestApplication): void;
}

export async function startServer(options: ServerOptions, substitutes: Substitutes = {}): Promise<RunningServer> {
  const settings = new Settings(options);
  const log = createLog(options.logLevel);
  const clock = substitutes.createClock?.(log) ?? new Clock(log);
  const events = new EventBus(log);

  // Undone last first, whether the server stops or fails to start.
  const undo: (() => unknown)[] = [lockDataFolder(settings.dataDir)];
  let closing: Promise<void> | undefined;
  async function unwind(): Promise<void> {
    for (const step of undo.reverse()) {
      try {
        await step();
      } catch (err) {
        log.error({ err }, "a step of the shutdown failed");
      }
    }
  }

  try {
    const db = await openDatabase(settings.dataDir);
    undo.push(() => db.destroy());
    await claimPurpose(db, settings.dataDir, settings.demo);

    const module = appModule({ settings, log, clock, events, db });
    const nestOptions = { logger: nestLogger(log), bodyParser: false, abortOnError: false };
    const app = await NestFactory.create(module, await createHttpAdapter(settings), nestOptions);
    undo.push(() => clock.stop());
    undo.push(() => app.close());
    app.useWebSocketAdapter(new WsAdapter(app)).useGlobalFilters(new ErrorFilter(log));
    substitutes.configure?.(app);
    await app.init();
    await app.getHttpAdapter().getInstance().ready();

    settings.port = await listen(app.getHttpServer(), settings.host, settings.port, "--port");
    events.emit("listening");
    return {
      url: settings.url,
      mqttUrl: settings.mqttUrl,
      get: (service) => app.get(service),
      close() {
        closing ??= unwind();
        return closing;
      },
    };
  } catch (error) {
    await unwind();
    throw error;
  }
}
