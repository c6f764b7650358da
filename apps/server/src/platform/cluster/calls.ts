import { setTimeout as sleep } from "node:timers/promises";
import type { Log } from "../runtime/log";
import { UnavailableError } from "../runtime/unavailable-error";
import type { Bus } from "./bus";
import { type Parcel, type Reply, type Request, unpackError } from "./call-format";
import { attempt, Callee, type Handler } from "./callee";

export interface Call {
  name: string;
  args: unknown[];
  /** The server that should do it now; undefined while there is none. */
  locate(): string | undefined;
  /** It fails when nothing has been heard of it for this long. */
  patienceMs: number;
  once?: boolean;
  /** It is for a named server, and so is worth sending while PostgreSQL cannot say who holds what. */
  needsNoLease?: boolean;
}

interface Pending extends Call {
  id: number;
  bytes: number;
  sentTo: string | undefined;
  heardAt: number;
  askedAt: number;
  resolve(result: unknown): void;
  reject(error: Error): void;
}

/** What the calls need to know of the cluster. */
export interface Peers {
  serverId: string;
  isMember(serverId: string): boolean;
  /** Why waiting for another server is of no use, if it is not. */
  outage(call: Call): UnavailableError | undefined;
}

const SWEEP_EVERY_MS = 250;
/** With this many calls under way, waiting a moment for more spares both servers most of their reads and writes. */
const BUSY = { calls: 32, lingerMs: 10 };
const POLL_AFTER_MS = 1500;
/** What may wait for other servers. Past these, senders wait or are told to retry. */
const MOST = { calls: 50_000, bytes: 64 * 2 ** 20 };

const unreachable = (): Error =>
  new UnavailableError("The server that has this site does not answer; try again later.");

/**
 * Calls to other servers. NATS stores nothing, so the caller keeps a call until it is answered: it asks after one that
 * takes long, sends again one that was lost, and takes it to the site's next owner when the first is gone.
 */
export class Calls {
  private readonly pending = new Map<number, Pending>();
  private readonly outgoing = new Map<string, Required<Parcel>>();
  private readonly callee: Callee;
  private readonly timers: NodeJS.Timeout[];
  private lastId = 0;
  private bytes = 0;
  private isFlushDue = false;
  private isClosed = false;
  sent = 0;

  constructor(
    private readonly bus: Bus,
    private readonly peers: Peers,
    private readonly log: Log,
  ) {
    this.callee = new Callee((to, reply) => this.parcelFor(to).replies.push(reply), log);
    bus.listen<Parcel>(peers.serverId, ({ requests = [], replies = [] }, from) => {
      for (const reply of replies) this.hear(from, reply);
      for (const request of requests) this.callee.receive(from, request);
    });
    this.timers = [
      setInterval(() => this.sweep(), SWEEP_EVERY_MS).unref(),
      setInterval(() => this.callee.tidy(), 60_000).unref(),
    ];
  }

  get waiting(): number {
    return this.pending.size;
  }

  get isFull(): boolean {
    return this.pending.size >= MOST.calls || this.bytes >= MOST.bytes;
  }

  handle(name: string, handler: Handler): void {
    if (this.callee.handlers.has(name)) throw new Error(`Two kinds of work are named "${name}".`);
    this.callee.handlers.set(name, handler);
  }

  call(call: Call): Promise<unknown> {
    if (this.isClosed) return Promise.reject(new UnavailableError("The server is stopping; try again."));
    const bytes = call.args.reduce((sum: number, arg) => sum + (arg instanceof Uint8Array ? arg.length : 0), 0);
    if (call.patienceMs < Infinity) {
      const isRefused = bytes > 0 && this.isFull;
      const error = isRefused ? new UnavailableError("The server is busy; try again later.") : this.peers.outage(call);
      if (error) return Promise.reject(error);
    }
    return new Promise((resolve, reject) => {
      const [id, now] = [++this.lastId, performance.now()];
      const { name, args, locate, patienceMs, once, needsNoLease } = call;
      const pending = {
        name,
        args,
        locate,
        patienceMs,
        once,
        needsNoLease,
        id,
        bytes,
        resolve,
        reject,
        sentTo: undefined,
        heardAt: now,
        askedAt: now,
      };
      this.pending.set(id, pending);
      this.bytes += bytes;
      this.dispatch(pending);
    });
  }

  sweep(): void {
    const now = performance.now();
    for (const call of this.pending.values()) {
      const outage = call.patienceMs < Infinity ? this.peers.outage(call) : undefined;
      if (call.sentTo !== undefined && !this.peers.isMember(call.sentTo)) {
        if (call.once) this.fail(call, unreachable());
        else this.dispatch(call);
      } else if (now - call.heardAt > call.patienceMs) this.fail(call, unreachable());
      else if (outage) this.fail(call, outage);
      else if (call.sentTo === undefined) this.dispatch(call);
      // A server that has lost NATS is still a member, but hands its sites on.
      else if (!call.once && (call.locate() ?? call.sentTo) !== call.sentTo && now - call.heardAt > 2 * POLL_AFTER_MS)
        this.dispatch(call);
      else if (now - call.askedAt > POLL_AFTER_MS) this.ask(call, ["poll", call.id]);
    }
    this.flush();
  }

  /** Gives the calls that are under way a moment, and fails the rest. */
  async settle(ms: number): Promise<void> {
    for (const deadline = performance.now() + ms; this.pending.size > 0 && performance.now() < deadline; )
      await sleep(20);
    this.isClosed = true;
    for (const call of this.pending.values())
      this.fail(call, new UnavailableError("The server is stopping; try again."));
  }

  async close(): Promise<void> {
    for (const timer of this.timers) clearInterval(timer);
    await this.settle(0);
    this.flush();
  }

  private dispatch(call: Pending): void {
    const target = call.locate();
    call.sentTo = undefined;
    if (target === this.peers.serverId) {
      this.remove(call);
      attempt(this.callee.handlers.get(call.name) as Handler, call.args).then(call.resolve, call.reject);
    } else if (target !== undefined && this.bus.isUp) {
      call.sentTo = target;
      this.sent++;
      this.ask(call, ["call", call.id, call.name, call.args]);
    }
  }

  private ask(call: Pending, request: Request): void {
    call.askedAt = performance.now();
    this.parcelFor(call.sentTo as string).requests.push(request);
  }

  private hear(from: string, reply: Reply): void {
    const [kind, id] = reply;
    // This can wait for the next parcel, or the next sweep.
    if (kind === "done" || kind === "failed") this.parcelFor(from, false).requests.push(["forget", id]);
    const call = this.pending.get(id);
    if (call?.sentTo !== from) return;
    if (reply[0] === "working") call.heardAt = performance.now();
    else if (reply[0] === "failed") this.fail(call, unpackError(reply[2]));
    else if (reply[0] === "done") {
      this.remove(call);
      call.resolve(reply[2]);
    } else call.sentTo = undefined;
  }

  private fail(call: Pending, error: Error): void {
    this.remove(call);
    call.reject(error);
  }

  private remove({ id, bytes }: Pending): void {
    this.pending.delete(id);
    this.bytes -= bytes;
  }

  private parcelFor(to: string, isUrgent = true): Required<Parcel> {
    const parcel = this.outgoing.get(to) ?? { requests: [], replies: [] };
    this.outgoing.set(to, parcel);
    if (isUrgent && !this.isFlushDue) {
      this.isFlushDue = true;
      if (this.pending.size > BUSY.calls) setTimeout(() => this.flush(), BUSY.lingerMs);
      else setImmediate(() => this.flush());
    }
    return parcel;
  }

  private flush(): void {
    this.isFlushDue = false;
    for (const [to, parcel] of this.outgoing) {
      this.outgoing.delete(to);
      try {
        this.bus.send(to, parcel);
      } catch (err) {
        this.log.error({ err }, "a message to another server could not be sent");
      }
    }
  }
}
