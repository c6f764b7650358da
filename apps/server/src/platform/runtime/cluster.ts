import type { ServerShare } from "@headrace/protocol";
import type { Kysely } from "kysely";
import type { Clock } from "./clock";

export type { ServerShare };

/** The fact that names the fleet on NATS. A restored copy gets a new one, so that it cannot talk to the original. */
export const FLEET_ID = "fleet-id";

/** Its arguments and its answer are plain data, since they may cross the network. */
export type Work<Args extends unknown[], Result> = (...args: Args) => Promise<Result>;

export interface Calling<Args extends unknown[], Result> {
  /** Doing it twice does harm, so it fails instead of going to the next owner when its first one dies. */
  once?: boolean;
  /** It waits out any outage, for a sender that cannot be told to try again. */
  patient?: boolean;
  /** Answers on this server when the owner cannot be reached. Where it gives undefined, the call fails. */
  otherwise?(...args: Args): Promise<Result> | undefined;
}

/** What a server does when sites come to it or leave it. */
export interface Holder {
  take(isTaken: (siteId: string) => boolean): Promise<void>;
  /** Without `maySave`, another server may have the sites already. */
  release(isReleased: (siteId: string) => boolean, maySave: boolean): Promise<void>;
}

/**
 * The servers that share the fleet. This class is a server on its own, which holds every site and leads; with `--nats`,
 * `JoinedCluster` takes its place. Code that uses it is the same for both.
 */
export class Cluster {
  readonly isShared: boolean = false;
  /** New at each start. */
  readonly serverId: string = "";

  constructor(protected readonly clock: Clock) {}

  /** Whether this server does the work that is done once for the fleet. */
  get leads(): boolean {
    return true;
  }

  /**
   * Changes each time that the lead comes to this server, so what was read in another term is out of date. Undefined if
   * another leads. While PostgreSQL is down no server leads, but the last one to do so keeps its term.
   */
  get term(): number | undefined {
    return 0;
  }

  /** False while PostgreSQL has not said lately that this server is a member, and while it leaves. */
  get hasLease(): boolean {
    return true;
  }

  /** Whether this server has joined running ones, and was found to use their store. */
  get isVouchedFor(): boolean {
    return false;
  }

  /** Whether as much is waiting for other servers as may. */
  get isBusy(): boolean {
    return false;
  }

  /** Whether this server holds the site's lease at this moment. */
  holds(_siteId: string): boolean {
    return true;
  }

  /** Whether this server takes the site's messages. Unlike `holds`, it is false while the site comes or goes. */
  isHere(_siteId: string): boolean {
    return true;
  }

  /** Each server, with how many of these sites it holds. A server on its own lists none. */
  servers(_siteIds?: string[]): ServerShare[] {
    return [];
  }

  /** As `Clock.every`, but only on the server that leads. The lead can move, so the work keeps its progress in SQL. */
  every(ms: number, work: () => unknown): () => void {
    return this.clock.every(ms, () => this.leads && work());
  }

  /** Call it first in a transaction. It throws unless this server holds the leases, and keeps them until the commit. */
  fence<Tables>(_transaction: Kysely<Tables>, _leases: string[] | "lead"): Promise<void> | undefined {
    return undefined;
  }

  /** Gives a function that runs the work on the server that holds the site. Call it in a constructor. */
  atOwner<Args extends [siteId: string, ...rest: unknown[]], Result>(
    _name: string,
    work: Work<Args, Result>,
    _calling?: Calling<Args, Result>,
  ): Work<Args, Result> {
    return work;
  }

  /** The same for the server with an id. If that server is gone, the function gives undefined. */
  atServer<Args extends unknown[], Result>(
    _name: string,
    work: Work<Args, Result>,
  ): Work<[serverId: string, ...Args], Result | undefined> {
    return async (serverId, ...args) => (serverId === this.serverId ? work(...args) : undefined);
  }

  /** The same for every server. One that does not answer within a moment is left out. */
  atEveryServer<Args extends unknown[], Result>(_name: string, work: Work<Args, Result>): Work<Args, Result[]> {
    return async (...args) => [await work(...args)];
  }

  /** Gives the holder its sites: all at once on a single server, and as leases come and go in a cluster. */
  join(holder: Holder): Promise<void> {
    return holder.take(() => true);
  }
}
