import "reflect-metadata";
import type { Server } from "node:http";
import { setTimeout as sleep } from "node:timers/promises";
import type { Abstract, INestApplication, Type } from "@nestjs/common";
import { NestFactory } from "@nestjs/core";
import { WsAdapter } from "@nestjs/platform-ws";
import { AppModule } from "./app.module";
import { IngestService } from "./inputs/ingest/ingest.service";
import { Broker } from "./inputs/mqtt/broker";
import { SiteOwners } from "./monitoring/owner/site-owners";
import { claimPurpose, lockDataFolder } from "./platform/database/data-folder";
import { Database } from "./platform/database/database";
import { openDatabase } from "./platform/database/open-database";
import { ErrorFilter } from "./platform/http/error-filter";
import { createHttpAdapter } from "./platform/http/http-adapter";
import { Clock } from "./platform/runtime/clock";
import { Cluster } from "./platform/runtime/cluster";
import { EventBus } from "./platform/runtime/event-bus";
import { give } from "./platform/runtime/given";
import { listen } from "./platform/runtime/listen";
import { createLog, Log, nestLogger } from "./platform/runtime/log";
import { Readiness } from "./platform/runtime/readiness";
import { type ServerOptions, Settings } from "./platform/runtime/settings";
import { InfluxMarks } from "./records/readings/influx/influx-marks";
import { openStore } from "./records/readings/open-store";
import { ReadingStore } from "./records/readings/reading-store";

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
  onlyForwards?: boolean;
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

async function openRecords(
  settings: Settings,
  readiness: Readiness,
  log: Log,
): Promise<{ db: Database; close(): Promise<void> }> {
  if (settings.options.database !== undefined) {
    return (await import("./platform/database/postgres")).openPostgres(settings, readiness, log);
  }
  const db = await openDatabase(settings.dataDir);
  return { db, close: () => db.destroy() };
}

export async function startServer(options: ServerOptions, substitutes: Substitutes = {}): Promise<RunningServer> {
  const { onlyForwards } = substitutes;
  const settings = new Settings(options);
  const log = createLog(options.logLevel);
  const clock = substitutes.createClock?.(log) ?? new Clock(log);
  const events = new EventBus(log);
  const readiness = new Readiness();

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
    const { db, close } = await openRecords(settings, readiness, log);
    undo.push(close);
    await claimPurpose(db, settings.dataDir, settings.demo);

    const store = openStore({ ...settings, influx: options.influx });
    undo.push(() => store.close());

    const membership =
      options.nats === undefined
        ? undefined
        : await (await import("./platform/cluster")).joinCluster(
            {
              settings,
              db,
              clock,
              events,
              log,
              onlyForwards,
              marks: new InfluxMarks(options.influx as string, settings.env),
            },
            readiness,
          );
    undo.push(() => membership?.close());
    await membership?.cluster.apply();

    const adapter = await createHttpAdapter(settings);
    give(adapter, [
      [Settings, settings],
      [Log, log],
      [Clock, clock],
      [EventBus, events],
      [Readiness, readiness],
      [Cluster, membership?.cluster ?? new Cluster(clock)],
      [Database, db],
      [ReadingStore, store],
    ]);
    const nestOptions = { logger: nestLogger(log), bodyParser: false, abortOnError: false };
    const app = await NestFactory.create(AppModule, adapter, nestOptions);
    const [owners, ingest, broker] = [app.get(SiteOwners), app.get(IngestService), app.get(Broker)];
    undo.push(() => owners.close());
    undo.push(() => clock.stop());
    undo.push(() => closeHttp(app));
    undo.push(() => broker.close());
    undo.push(() => drain(ingest));
    undo.push(() => membership?.cluster.handOver());
    membership?.configure(app);
    app.useWebSocketAdapter(new WsAdapter(app)).useGlobalFilters(new ErrorFilter(log));
    substitutes.configure?.(app);
    await app.init();
    await app.getHttpAdapter().getInstance().ready();

    await membership?.cluster.start();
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
