import type { AgentHealth, Values } from "@headrace/protocol";
import { Alarm } from "../alarm";
import { type ModbusBuses, PRIORITY } from "../instruments/modbus/bus";
import { type Log, messageOf } from "../log";
import { type PumpDecision, PumpLogic } from "./pump-logic";
import type { PumpSettings } from "./pump-settings";

/** It decides on its own timer too, so that the pump stops even if readings no longer come. */
const TICK_MS = 500;
/** The relay is told again this often, in case it has lost power or been switched by something else. */
const REPEAT_MS = 5000;
/** One lost frame on a noisy bus is no reason to stop a pump, or to leave one running. */
const TRIES = 2;

/** Drives the pump's relay from this agent's own instruments. Nothing from the server reaches it, not even the time. */
export class PumpController {
  private readonly logic: PumpLogic;
  private readonly alarm = new Alarm();
  private readonly working: Promise<void>;
  private state: PumpDecision = { running: false, reason: "starting", isUnsafe: false };
  private written: { isOn: boolean; time: number; failure?: string } | undefined;
  private isStopped = false;

  constructor(
    private readonly settings: PumpSettings,
    private readonly buses: ModbusBuses,
    private readonly log: Log,
    private readonly onChange: (isUnsafe: boolean) => void,
  ) {
    this.logic = new PumpLogic(settings, performance.now());
    this.working = this.run();
  }

  observe(values: Values): void {
    this.logic.observe(values, performance.now());
    this.alarm.ring();
  }

  health(): AgentHealth["pump"] {
    return { running: this.state.running, reason: this.state.reason };
  }

  async stop(): Promise<void> {
    this.isStopped = true;
    this.alarm.ring();
    await this.working;
    const failure = await this.switchRelay(false);
    if (failure !== undefined) this.log(`The pump may still be running: ${failure}`);
  }

  private async run(): Promise<void> {
    while (!this.isStopped) {
      const now = performance.now();
      const decision = this.logic.decide(now);
      if (this.written?.isOn !== decision.running || now - this.written.time >= REPEAT_MS) {
        this.written = { isOn: decision.running, time: now, failure: await this.switchRelay(decision.running) };
      }
      const { failure } = this.written;
      if (failure !== undefined) this.logic.abandon(performance.now());
      const reason = `its relay cannot be switched, so it may be running: ${failure}`;
      this.report(failure === undefined ? decision : { running: false, reason, isUnsafe: true });
      if (!this.isStopped) await this.alarm.wait(TICK_MS);
    }
  }

  /** Gives the reason if it fails. */
  private async switchRelay(isOn: boolean, triesLeft = TRIES): Promise<string | undefined> {
    const { relay, coil } = this.settings;
    try {
      await this.buses.take(relay, PRIORITY.relay, (turn) => turn.writeCoil(coil, isOn));
      return undefined;
    } catch (error) {
      return triesLeft > 1 ? this.switchRelay(isOn, triesLeft - 1) : messageOf(error);
    }
  }

  private report(state: PumpDecision): void {
    if (state.running === this.state.running && state.reason === this.state.reason) return;
    this.state = state;
    this.log(`Pump ${state.running ? "on" : "off"}: ${state.reason}.`);
    this.onChange(state.isUnsafe);
  }
}
