import type { AgentHealth, Values } from "@headrace/protocol";
import { version } from "../../../package.json";
import type { Clock } from "./clock/clock";
import { type AgentConfig, loadConfig } from "./config/config";
import type { AgentConfigDocument } from "./config/schema";
import { type ControlRequest, claimFolder } from "./control-socket";
import { openOutbox, prepareFolder } from "./data-folder";
import { Instrument } from "./instruments/instrument";
import { ModbusBuses } from "./instruments/modbus/bus";
import { type Log, RecentLog } from "./log";
import type { Outbox } from "./outbox/outbox";
import { PumpController } from "./pump/pump-controller";
import { Recorder } from "./recorder";
import { Guards } from "./remote/guards";
import { type Restored, restoreSettings } from "./remote/kept-settings";
import { RemoteDesk } from "./remote/remote-desk";
import { type Installation, Updater } from "./remote/updater";
import { openLog, Replay } from "./replay";
import { Sampler } from "./sampler";
import { Trips } from "./uplink/trips";
import { type LinkState, Uplink } from "./uplink/uplink";

/** The most that a health report may hold: see `agentHealthSchema`. */
const REPORTED = { errors: 50, characters: 300 };

/** Time for the next version to start on a slow Raspberry Pi. */
const RESTART_MS = 30_000;

export interface AgentOptions {
  /** Takes each line that the agent has to say. By default it says nothing. */
  log?: Log;
  /** Given by the launcher of an installed agent, which starts it again after an update. */
  installation?: Installation | undefined;
}

export interface Agent {
  health(): AgentHealth;
  /** Resolves once a replayed log is stored in full, or the agent has stopped. */
  finished: Promise<void>;
  /** Switches the pump off, commits what is in memory, and closes everything. */
  stop(): Promise<void>;
}

/** What a running agent tells `agent status`. */
export interface AgentStatus {
  health: AgentHealth;
  link: LinkState;
  now: number;
  values: Values;
}

/** The agent's parts, wired together. */
class Station {
  readonly outbox: Outbox;
  readonly uplink: Uplink;
  readonly recorder: Recorder;
  private readonly clock: Clock;
  private readonly buses = new ModbusBuses();
  private readonly started = performance.now();
  private sampler: Sampler | undefined;
  private pump: PumpController | undefined;
  private desk: RemoteDesk | undefined;
  private restored: Restored | undefined;
  private readonly updater: Updater;
  private readonly recentLog = new RecentLog();
  private readonly log: Log;

  constructor(
    private readonly config: AgentConfig,
    { log: print, installation }: AgentOptions,
    stopAgent: () => Promise<void>,
  ) {
    const log: Log = (line) => {
      this.recentLog.add(line);
      print?.(line);
    };
    this.log = log;
    for (const warning of config.warnings) log(warning);
    const { outbox, clock } = openOutbox(config, log);
    this.outbox = outbox;
    this.clock = clock;
    const handOver = async (): Promise<void> => {
      await this.sampler?.lull(RESTART_MS);
      await stopAgent();
    };
    this.updater = new Updater({ config, installation, log, handOver, report: () => this.uplink.reportNow() });
    this.uplink = new Uplink({
      ...{ config, outbox, clock, log },
      health: () => this.health(),
      hasReadings: () => this.hasReadings,
      onWatch: () => this.sampler?.wake(),
      onUp: () => this.updater.confirm(),
      onRequest: this.allowsRemote ? (payload) => this.desk?.receive(payload) : undefined,
    });
    outbox.onNotice = () => this.uplink.healthChanged();
    const trips = config.link.metered ? new Trips(config.link.trips) : undefined;
    this.recorder = new Recorder(outbox, this.uplink, trips, config.outbox.commitEvery);
  }

  private get allowsRemote(): boolean {
    return this.config.remote.settings || this.config.remote.updatesFrom !== undefined;
  }

  private get hasReadings(): boolean {
    return this.sampler?.health().some(({ state }) => state !== "silent") ?? true;
  }

  startSampling(): void {
    const { config, log, buses, clock, uplink, recorder, outbox } = this;
    const onChange = (isUrgent: boolean): void => {
      uplink.healthChanged();
      if (isUrgent) recorder.urge();
    };
    this.restored = restoreSettings(config, (message) => outbox.notice(message, clock.now()));
    const remote = this.restored?.plans.map((plan) => new Instrument(plan, buses)) ?? [];
    if (config.instruments.length + remote.length === 0)
      log("There are no instruments yet, so there is nothing to record.");
    if (config.pump) this.pump = new PumpController(config.pump, buses, log, onChange);
    this.sampler = new Sampler({
      plans: config.instruments,
      remote,
      interval: config.sampleEvery,
      buses,
      clock,
      log,
      isWatched: () => uplink.isWatched,
      onValues: (values) => this.pump?.observe(values),
      onReading: (time, values, boot) => recorder.record({ time, values }, boot),
      onLiveReading: (time, values) => uplink.show({ time, values }),
      onErrorsChanged: onChange,
    });
  }

  openDesk(): void {
    const { config, sampler, buses, restored, updater, log, uplink, clock } = this;
    if (!this.allowsRemote) return;
    this.desk = new RemoteDesk({
      ...{ config, restored, updater, log },
      workshop: sampler && { sampler, buses, guards: new Guards(config) },
      recentLog: () => this.recentLog.lines(clock.now()),
      reply: (message) => uplink.reply(message),
      report: () => uplink.reportNow(),
    });
  }

  health(): AgentHealth {
    const { name, link, sampleEvery, outbox } = this.config;
    const { notices, ...stock } = this.outbox.health();
    const errors = this.sampler?.errors.slice(0, REPORTED.errors) ?? [];
    const shorten = (text: string): string => text.slice(0, REPORTED.characters);
    const pump = this.pump?.health();
    return {
      name,
      version,
      uptimeSeconds: Math.round((performance.now() - this.started) / 1000),
      metered: link.metered,
      sendEverySeconds: Math.max(sampleEvery, link.metered ? link.sendEvery : outbox.commitEvery) / 1000,
      ...stock,
      clock: this.clock.health(),
      sensorErrors: errors.map((error) => ({ ...error, reason: shorten(error.reason) })),
      notices: notices.map(({ time, message }) => ({ time, message: shorten(message) })),
      link: this.uplink.usage.health(),
      pump: pump && { ...pump, reason: shorten(pump.reason) },
      reportEverySeconds: this.uplink.healthEvery / 1000,
      instruments: this.sampler?.health(),
      build: this.updater.release?.build,
      remote: this.desk?.health(),
    };
  }

  answer({ commit, time }: ControlRequest): AgentStatus {
    if (time !== undefined) this.clock.tell(time);
    if (commit) this.recorder.commit();
    const values = this.sampler?.lastValues ?? {};
    return { health: this.health(), link: this.uplink.link, now: this.clock.now(), values };
  }

  async stop(): Promise<void> {
    this.updater.stop();
    await this.pump?.stop();
    await this.desk?.stop();
    await this.sampler?.stop();
    await Promise.all([this.buses.close(), this.uplink.stop()]);
    this.recorder.close();
  }
}

/**
 * Starts an agent from a config file's path or the same document as an object. Several may run in one process, each
 * with its own `data` folder. Throws an `InputError` for a bad config; a dead link or instrument is no error.
 */
export async function startAgent(source: AgentConfigDocument | string, options: AgentOptions = {}): Promise<Agent> {
  const { log = () => {} } = options;
  const config = loadConfig(source);
  prepareFolder(config.data);
  const logFile = config.replay && (await openLog(config.replay));
  let station: Station;
  const socket = await claimFolder(config.data);
  try {
    station = new Station(config, options, stop);
  } catch (error) {
    socket.close();
    logFile?.close();
    throw error;
  }
  const { outbox, recorder, uplink } = station;
  socket.answerWith((request) => station.answer(request));
  uplink.start();
  const parts = { config, outbox, recorder, log, flush: () => uplink.flush() };
  const replay = config.replay && logFile && new Replay(logFile, config.replay, parts);
  if (!replay) station.startSampling();
  station.openDesk();

  let markStopped = (): void => {};
  const stopped = new Promise<void>((resolve) => {
    markStopped = resolve;
  });
  let stopping: Promise<void> | undefined;
  async function shutDown(): Promise<void> {
    await replay?.stop();
    await station.stop();
    socket.close();
    markStopped();
  }
  function stop(): Promise<void> {
    stopping ??= shutDown();
    return stopping;
  }
  return { health: () => station.health(), finished: replay?.finished ?? stopped, stop };
}
