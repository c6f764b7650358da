import "reflect-metadata";
import type { Server } from "node:http";
import { setTimeout as sleep } from "node:timers/promises";
import type { Abstract, INestApplication, Type } from "@nestjs/common";
import { NestFactory } from "@nestjs/core";
import { WsAdapter } from "@nestjs/platform-ws";
import { appModule } from "./app.module";
import { claimPurpose, lockDataFolder } from "./database/data-folder";
import { openDatabase } from "./database/open-database";
import { ErrorFilter } from "./http/error-filter";
import { createHttpAdapter } from "./http/http-adapter";
import { IngestService } from "./ingest/ingest.service";
import { Broker } from "./mqtt/broker";
import { PipelineService } from "./pipeline/pipeline.service";
import { openStore } from "./readings/open-store";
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

/** Long enough for the last acknowledgements to leave before their sockets are closed. */
const LAST_ACKNOWLEDGEMENTS_MS = 50;
/** A download or an upload that takes longer is cut off, so that the service manager never has to kill the server. */
const LAST_REQUESTS_MS = 5000;

async function drain(ingest: IngestService): Promise<void> {
  await ingest.close();
  await sleep(LAST_ACKNOWLEDGEMENTS_MS);
}

async function closeHttp(app: INestApplication): Promise<void> {
  const http: Server = app.getHttpServer();
  const closeIdle = setInterval(() => http.closeIdleConnections(), LAST_ACKNOWLEDGEMENTS_MS);
  const closeAll = setTimeout(() => http.closeAllConnections(), LAST_REQUESTS_MS);
  await app.close().finally(() => {
    clearInterval(closeIdle);
    clearTimeout(closeAll);
  });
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

    const store = openStore({ ...settings, influx: options.influx });
    undo.push(() => store.close());

    const module = appModule({ settings, log, clock, events, db, store });
    const nestOptions = { logger: nestLogger(log), bodyParser: false, abortOnError: false };
    const app = await NestFactory.create(module, await createHttpAdapter(settings), nestOptions);
    const [pipeline, ingest, broker] = [app.get(PipelineService), app.get(IngestService), app.get(Broker)];
    undo.push(() => pipeline.close());
    undo.push(() => clock.stop());
    undo.push(() => closeHttp(app));
    undo.push(() => broker.close());
    undo.push(() => drain(ingest));
    app.useWebSocketAdapter(new WsAdapter(app)).useGlobalFilters(new ErrorFilter(log));
    substitutes.configure?.(app);
    await app.init();
    await app.getHttpAdapter().getInstance().ready();

    await broker.start(app.getHttpServer());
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
