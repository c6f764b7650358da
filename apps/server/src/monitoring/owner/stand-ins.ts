import { SECOND } from "@headrace/protocol";
import { GroupCommit } from "../../platform/runtime/group-commit";
import { LIMITS } from "../../platform/runtime/limits";
import { TAKEN_OUT } from "../../records/corrections/overlay";
import { fromStored } from "../../records/readings/point-fields";
import type { SavedPipeline, SiteRow } from "../pipeline/pipeline.repository";
import { COMPANION_MS, Presence } from "../pipeline/presence";
import { type Messages, QUESTIONS, type SiteState } from "./messages";
import { type OwnerServices, SiteOwner } from "./site-owner";

/** One page asks many questions, and each stand-in costs several queries. */
const KEPT_MS = 10 * SECOND;
const SITES_AT_ONCE = 50;
/** Enough for the last report of each of a site's devices. */
const NEWEST_READINGS = 100;

/**
 * Answers for owners that cannot be reached, so that people can still read what is stored. A stand-in is made from the
 * owner's last save and the store's newest readings. It lacks only the rollups that the owner has not saved yet.
 */
export class StandIns {
  private readonly bySite = new Map<string, Promise<SiteOwner>>();
  private readonly loads = new GroupCommit<string, SavedPipeline>({
    commit: (siteIds) => this.load(siteIds),
    weigh: () => 1,
    fullWeight: SITES_AT_ONCE,
    concurrency: 1,
  });

  constructor(private readonly services: OwnerServices) {}

  /** Undefined for a message that only the owner can take. */
  answer(siteId: string, type: keyof Messages, ...message: unknown[]): Promise<unknown> | undefined {
    if (type === "catchUp" && (message[0] as { briefly: boolean }).briefly) return Promise.resolve();
    if (!QUESTIONS.has(type)) return undefined;
    return this.of(siteId).then((standIn) =>
      type === "status" ? this.statusOf(standIn) : Reflect.apply(standIn[type], standIn, message),
    );
  }

  /** The owner may be storing more. */
  private statusOf(standIn: SiteOwner): SiteState {
    const state = standIn.status();
    const horizon = this.services.pipeline.clock.now() + LIMITS.futureMs;
    return { ...state, writtenUntil: Math.max(state.writtenUntil, horizon) };
  }

  private of(siteId: string): Promise<SiteOwner> {
    let standIn = this.bySite.get(siteId);
    if (!standIn) {
      const { services } = this;
      standIn = this.loads.add(siteId).then((saved) => new SiteOwner(services.sites.get(siteId), services, saved));
      const forget = (): unknown => this.bySite.delete(siteId);
      standIn.then(() => setTimeout(forget, KEPT_MS).unref(), forget);
      this.bySite.set(siteId, standIn);
    }
    return standIn;
  }

  private async load(siteIds: string[]): Promise<(SavedPipeline | undefined)[]> {
    const { repository, writer } = this.services.pipeline;
    const saved = await repository.read(siteIds);
    return Promise.all(
      siteIds.map(async (siteId) => {
        const site = saved.get(siteId);
        if (!site || writer.outage) return site;
        return { ...site, row: await this.withNewest(siteId, site.row).catch(() => site.row) };
      }),
    );
  }

  private async withNewest(siteId: string, row: SiteRow): Promise<SiteRow> {
    const { store, changes, clock } = this.services.pipeline;
    const last = await store.lastTime(siteId, clock.now() + LIMITS.futureMs);
    if (last === undefined || last <= (row.last_time ?? -1)) return row;
    let stored = await store.read(siteId, Math.max(0, last - COMPANION_MS), last, NEWEST_READINGS);
    if (stored.at(-1)?.time !== last) stored = [...stored, ...(await store.read(siteId, last, last, 1))];
    const points = stored.map(fromStored);
    const overlay = await changes.overlayFor(siteId, points);
    const presence = new Presence(row.presence);
    presence.noteChannels(points);
    for (const point of points) {
      const reading = overlay?.apply(point) ?? point;
      if (reading.values === TAKEN_OUT) continue;
      presence.recall([reading]);
      presence.explain(reading, point.derived);
    }
    return { ...row, last_time: last, presence: presence.serialise() };
  }
}
