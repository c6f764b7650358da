import { isDeepStrictEqual } from "node:util";
import { formatDateTime, InputError, type Reading, t, type Values } from "@headrace/protocol";
import { newId } from "../../platform/runtime/secrets";
import { alters, type Change, type Correction, type Source } from "../../records/corrections/change";
import { Overlay, overwrites, TAKEN_OUT } from "../../records/corrections/overlay";
import { measuredPart } from "../../records/readings/point-fields";
import { scanStore } from "../../records/readings/reading-store";
import type { SiteRecord } from "../../registry/sites/site-record";
import type { Hole } from "./holes";
import { BEFORE_ALL } from "./judge";
import { storedAt } from "./late-readings";
import type { PipelineServices } from "./pipeline-services";
import { sharesChannel } from "./presence";

/** Where a site's raw readings are gone. */
interface Losses {
  expiredUntil: number;
  holes: readonly Hole[];
}

/** What changes need of their site's pipeline. */
export interface ChangedHistory {
  span: { last: number | null; writtenUntil: number; expiredUntil: number };
  holes: readonly Hole[];
  rewind(time: number, cause: "late data" | "a person"): Promise<void>;
}

/** Readings that are ready to be written. */
export interface Prepared {
  /** Absent if they count as they are. */
  overlay?: Overlay;
  /** What the store holds at their times, if it has been asked. */
  stored?: Map<number, Values>;
  /** The times of stored readings that now count otherwise, even where the store already holds the same numbers. */
  altered: number[];
}

/** Why a period's figures cannot be worked out again, or null if they can. */
export function whyLocked(
  { from, to }: Pick<Change, "from" | "to">,
  { expiredUntil, holes }: Losses,
  zone: string,
): string | null {
  const at = (time: number): string => formatDateTime(time, zone);
  if (from <= expiredUntil) {
    const expired = t("Raw readings up to {time} have expired, so the figures up to then cannot be changed.", {
      time: at(expiredUntil),
    });
    return to > expiredUntil ? `${expired} ${t("You can still take out or rescale the time after that.")}` : expired;
  }
  const hole = holes.find((hole) => hole.from <= to && from < hole.to);
  if (!hole) return null;
  return t(
    "The store has lost the raw readings from {from} to {to}, so the figures for that time cannot be changed. Restore those readings first.",
    { from: at(hole.from), to: at(hole.to) },
  );
}

/**
 * Makes and undoes the changes to one site's readings. Each first sends the analysis back and is only then saved, so a
 * crash between the two cannot leave figures that ignore it. The site's owner runs these methods one at a time.
 */
export class SiteChanges {
  constructor(
    private readonly record: SiteRecord,
    private readonly services: PipelineServices,
    private readonly history: ChangedHistory,
    private changedUntil = BEFORE_ALL,
  ) {}

  /** No change covers a later sample time, so present readings need not look for one. */
  get reach(): number {
    return this.changedUntil;
  }

  /** A correction ends at the present, or at the last reading if a clock that ran ahead has left a later one. */
  async correct(correction: Correction): Promise<Change> {
    const to = Math.min(correction.to, Math.max(this.services.clock.now(), this.history.span.last ?? 0));
    if (correction.from > to) throw new InputError("This period lies in the future.");
    const change = await this.create({ ...correction, to, id: newId(), versionOf: null });
    await this.enact([change]);
    return change;
  }

  async undo(id: string, author: string): Promise<Change> {
    const change = await this.services.changes.get(this.record.id, id);
    if (change.undone) return change;
    const undone = { ...change, undone: { by: author, at: this.services.clock.now() } };
    await this.enact([undone]);
    return undone;
  }

  /** Makes a change stand, in place of any other version of it. */
  async redo(id: string, author: string): Promise<Change> {
    const { changes, clock } = this.services;
    const change = await changes.get(this.record.id, id);
    const others = (await changes.versions(this.record.id, change)).filter((other) => other.id !== id && !other.undone);
    const redone = { ...change, undone: null };
    const replaced = others.map((other) => ({ ...other, undone: { by: author, at: clock.now() } }));
    await this.enact(change.undone ? [redone, ...replaced] : replaced);
    return redone;
  }

  /** Call it before readings, oldest first, are written. It keeps what is needed to undo the write, or one under it. */
  async prepare(given: Reading[], source: Source | undefined): Promise<Prepared> {
    const { store, changes, clock } = this.services;
    const { id } = this.record;
    const { expiredUntil, writtenUntil } = this.history.span;
    const readings = given.filter(({ time }) => time > expiredUntil);
    if (readings.length === 0) return { altered: [] };
    const [from, to] = [(readings[0] as Reading).time, (readings.at(-1) as Reading).time];
    const near = await changes.within(id, from, to);
    if (!source && near.length === 0) return { altered: [] };

    const change = source && (await this.changeOf(source, readings, near));
    const stored = await storedAt(store, id, readings, writtenUntil);
    const overlay = new Overlay(near, stored.size > 0 || near.some(alters) ? await changes.layers(id, from, to) : []);
    const isFresh = ({ time, values }: Reading): boolean =>
      !change && overlay.isAfterItsCorrections(time, clock.now()) && !sharesChannel(values, stored.get(time) ?? {});
    const isTelling = (reading: Reading): boolean =>
      stored.has(reading.time) &&
      (overwrites(reading.values, stored.get(reading.time)) || overlay.isOverChange(reading));
    const fresh = new Set(readings.filter(isFresh));
    const kept = change ? readings : readings.filter((reading) => fresh.has(reading) || isTelling(reading));
    const replaced = kept
      .filter((reading) => stored.has(reading.time) && !fresh.has(reading))
      .map(({ time }) => ({ time, values: stored.get(time) as Values }));
    const layer = { changeId: change?.id ?? null, after: await changes.lastSequence(id), given: kept, replaced };

    const before = replaced.map(overlay.apply);
    const written = new Map(kept.map(({ time, values }) => [time, values]));
    const isAltering = near.some(alters) || Boolean(change?.undone);
    if (isAltering) overlay.add(layer, change);
    const altered = replaced
      .map(({ time, values }) => overlay.apply({ time, values: { ...values, ...written.get(time) } }))
      .filter((reading, index) => !isDeepStrictEqual(reading, before[index]))
      .map(({ time }) => time);
    if (altered[0] !== undefined) await this.history.rewind(altered[0], "late data");
    if (kept.length > 0) await changes.save(id, change ? [change] : [], layer);
    if (change) this.changedUntil = Math.max(this.changedUntil, change.to);
    if (source?.kind === "hand-reading") this.announce();
    return { overlay: isAltering ? overlay : undefined, stored, altered };
  }

  /** Raw readings, oldest first, as they count. One that is taken out keeps its place. */
  async applyTo(readings: Reading[]): Promise<Reading[]> {
    if ((readings[0]?.time ?? 0) > this.changedUntil) return readings;
    const overlay = await this.services.changes.overlayFor(this.record.id, readings);
    return overlay ? readings.map(overlay.apply) : readings;
  }

  /** The readings of a short span that count. */
  async standing(from: number, to: number): Promise<Reading[]> {
    const raw: Reading[] = [];
    for await (const page of scanStore(this.services.store, this.record.id, from, to))
      raw.push(...page.map(measuredPart));
    return (await this.applyTo(raw)).filter(({ values }) => values !== TAKEN_OUT);
  }

  private async enact(changes: Change[]): Promise<void> {
    if (changes.length === 0) return;
    const losses = { expiredUntil: this.history.span.expiredUntil, holes: this.history.holes };
    for (const change of changes) {
      const problem = whyLocked(change, losses, this.record.site.timezone);
      if (problem) throw new InputError(`${problem} Nothing was changed.`);
    }
    await this.history.rewind(Math.min(...changes.map(({ from }) => from)), "a person");
    await this.services.changes.save(this.record.id, changes);
    this.changedUntil = Math.max(this.changedUntil, ...changes.map(({ to }) => to));
    this.announce();
  }

  /** The source's change, grown by these readings. */
  private async changeOf({ note, versionOf, ...source }: Source, readings: Reading[], near: Change[]): Promise<Change> {
    const [from, to] = [(readings[0] as Reading).time, (readings.at(-1) as Reading).time];
    const known = await this.services.changes.find(this.record.id, source.id);
    if (known) {
      const detail = { note, readings: (known.detail.readings ?? 0) + readings.length };
      return { ...known, from: Math.min(known.from, from), to: Math.max(known.to, to), detail };
    }
    const values = source.kind === "hand-reading" && from === to ? (readings[0] as Reading).values : undefined;
    // A phone sends a reading again until it hears that it is stored. That is still one reading.
    const twin =
      values && !versionOf && near.find((other) => !other.undone && isDeepStrictEqual(other.detail.values, values));
    const detail = { note, readings: readings.length, values };
    return twin || this.create({ ...source, from, to, detail, versionOf: versionOf ?? null });
  }

  private async create(change: Omit<Change, "sequence" | "madeAt" | "undone">): Promise<Change> {
    const { changes, clock } = this.services;
    return { ...change, sequence: (await changes.lastSequence(this.record.id)) + 1, madeAt: clock.now(), undone: null };
  }

  private announce(): void {
    this.services.events.emit("changed", { siteId: this.record.id, what: "history" });
  }
}
