import { setTimeout as sleep } from "node:timers/promises";
import { InputError } from "@headrace/protocol";
import type { Settings } from "../runtime/settings";
import type { Calls } from "./calls";
import { differing, type FleetSettings } from "./fleet-settings";
import type { LeaseTable, Member } from "./lease-table";
import { settlingMs } from "./leases";

/** Tells whether two servers reach one store. Their addresses cannot: 127.0.0.1 is another store on each machine. */
export interface StoreMarks {
  /** Writes a new mark, and gives its time. */
  leave(serverId: string): Promise<number>;
  find(serverId: string, time: number): Promise<boolean>;
}

/** What a running server says to one that wants to join. It has no mark while its store is down. */
interface Welcome {
  settings: FleetSettings;
  influx: string;
  markedAt: number | undefined;
}

export interface Applicant {
  serverId: string;
  settings: Settings;
  fleetSettings: FleetSettings;
  marks: StoreMarks;
}

const CALL = "welcome";
const LOOK_AGAIN_MS = 100;
/** A store that takes longer counts as down. */
const STORE_PATIENCE_MS = 5000;
const ANSWER_PATIENCE_MS = 3000;

const orNothing = <Result>(work: Promise<Result>): Promise<Result | undefined> =>
  Promise.race([work.catch(() => undefined), sleep(STORE_PATIENCE_MS, undefined, { ref: false })]);

/**
 * Keeps out a server that is not the equal of those that run. Only running servers count, so a fleet that has been stopped
 * can start again with other settings.
 */
export class Admission {
  /** Servers that this one has been a member with, or has been compared with. */
  private equals = new Set<string>();
  private readonly advised = new Set<string>();
  /** Whether a running server has been found to use the same store. */
  isVouchedFor = false;

  constructor(
    private readonly own: Applicant,
    private readonly table: LeaseTable,
    private readonly calls: Calls,
    /** Reads the roster, so that the calls know its members. */
    private readonly members: () => Promise<Member[]>,
  ) {
    const welcome = async (): Promise<Welcome> => ({
      settings: own.fleetSettings,
      influx: own.settings.options.influx as string,
      markedAt: await orNothing(own.marks.leave(own.serverId)),
    });
    calls.handle(CALL, { work: welcome, accepts: () => true });
  }

  noteMembers(ids: Set<string>): void {
    if (ids.has(this.own.serverId)) this.equals = new Set(ids);
  }

  /** A running server that is this one's equal; undefined if none runs. It throws if this one may not join. */
  async sponsor(): Promise<string | undefined> {
    const { serverId, settings } = this.own;
    const began = performance.now();
    for (; ; await sleep(LOOK_AGAIN_MS)) {
      const others = (await this.members()).filter(({ id }) => id !== serverId);
      if (others.length === 0) return undefined;
      const known = others.find(({ id }) => this.equals.has(id));
      if (known) return known.id;
      const living = others.filter(({ isLate }) => !isLate);
      const answer = await Promise.any(living.map((member) => this.ask(member))).catch(() => undefined);
      if (answer) return this.compare(...answer);
      const waited = performance.now() - began;
      if (living.length === 0) {
        // After an outage of PostgreSQL, all are late until their next renewal.
        if (waited < settlingMs(settings.leaseMs)) continue;
        const among = new Set(others.map(({ name }) => name)).size;
        for (const late of others) await this.table.evict(late, among).catch(() => {});
      } else if (waited > 1.5 * settings.leaseMs + ANSWER_PATIENCE_MS) {
        const names = living.map(({ name }) => name).join(", ");
        throw new InputError(
          `The running servers (${names}) do not answer through NATS; give every server the same --nats.`,
        );
      }
    }
  }

  private async ask(member: Member): Promise<[Member, Welcome]> {
    const call = { name: CALL, args: [], locate: () => member.id, patienceMs: ANSWER_PATIENCE_MS };
    return [member, (await this.calls.call({ ...call, once: true, needsNoLease: true })) as Welcome];
  }

  private async compare({ id, name }: Member, other: Welcome): Promise<string> {
    const { settings, fleetSettings, marks } = this.own;
    const unequal = differing(fleetSettings.required, other.settings.required);
    if (unequal.length > 0) {
      throw new InputError(
        `This server and the running server ${name} differ in ${unequal.join(", ")}. Give every server the same. ` +
          "To change it, stop all servers first.",
      );
    }
    const { influx } = settings.options;
    const isFound = other.markedAt === undefined ? undefined : await orNothing(marks.find(id, other.markedAt));
    if (isFound === false) {
      throw new InputError(
        `--influx ${influx} is not the database that the running server ${name} reaches at ${other.influx}, so the ` +
          "readings would be split. Give every server the same database. To move to another, stop all servers first.",
      );
    }
    if (isFound === undefined && influx !== other.influx) {
      throw new InputError(
        `InfluxDB does not answer, so --influx ${influx} cannot be compared with ${other.influx}, which the running ` +
          `server ${name} uses. Check the address and the password, and that InfluxDB runs.`,
      );
    }
    for (const setting of differing(fleetSettings.advised, other.settings.advised)) {
      if (!this.advised.has(setting))
        settings.announce(`This server and the server ${name} differ in ${setting}, so their answers will differ.`);
      this.advised.add(setting);
    }
    this.equals.add(id);
    this.isVouchedFor = true;
    return id;
  }
}
