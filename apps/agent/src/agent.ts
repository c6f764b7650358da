import type { AgentHealth, Values } from "@headrace/protocol";
import { version } from "../../../package.json";
import type { Clock } from "./clock/clock";
import { type AgentConfig, loadConfig } from "./config/config";
import type { AgentConfigDocument } from "./config/schema";
import { type ControlRequest, claimFolder } from "./control-socket";
import { openOutbox, prepareFolder } from "./data-folder";
import { ModbusBuses } from "./instruments/modbus/bus";
import type { Log } from "./log";
import type { Outbox } from "./outbox/outbox";
import { PumpController } from "./pump/pump-controller";
import { Recorder } from "./recorder";
import { openLog, Replay } from "./replay";
import { Sampler } from "./sampler";
import { Trips } from "./uplink/trips";
import { type LinkState, Uplink } from "./uplink/uplink";

/** The most that a health report may hold: see `agentHealthSchema`. */
const REPORTED = { errors: 50, characters: 300 };

export interface AgentOptions {
  /** Takes each line that the agent has to say. By default it says nothing. */
  log?: Log;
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

  constructor(
    private readonly config: AgentConfig,
    private readonly log: Log,
  ) {
    const { outbox, clock } = openOutbox(config, log);
    this.outbox = outbox;
    this.clock = clock;
    const onWatch = (): void => this.sampler?.wake();
    this.uplink = new Uplink({ config, outbox, clock, log, health: () => this.health(), onWatch });
    outbox.onNotice = () => this.uplink.healthChanged();
    const trips = config.link.metered ? new Trips(config.link.trips) : undefined;
    this.recorder = new Recorder(outbox, this.uplink, trips, config.outbox.commitEvery);
  }

  startSampling(): void {
    const { config, log, buses, clock, uplink, recorder } = this;
    const onChange = (isUrgent: boolean): void => {
      uplink.healthChanged();
      if (isUrgent) recorder.urge();
    };
    if (config.instruments.length === 0) log("The config lists no instruments yet, so there is nothing to record.");
    if (config.pump) this.pump = new PumpController(config.pump, buses, log, onChange);
    this.sampler = new Sampler({
      plans: config.instruments,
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
    };
  }

  answer({ commit, time }: ControlRequest): AgentStatus {
    if (time !== undefined) this.clock.tell(time);
    if (commit) this.recorder.commit();
    const values = this.sampler?.lastValues ?? {};
    return { health: this.health(), link: this.uplink.link, now: this.clock.now(), values };
  }

  async stop(): Promise<void> {
    await this.pump?.stop();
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
    station = new Station(config, log);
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
  return {
    health: () => station.health(),
    finished: replay?.finished ?? stopped,
    stop() {
      stopping ??= shutDown();
      return stopping;
    },
  };
}
