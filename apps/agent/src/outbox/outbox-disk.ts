import { basename, join } from "node:path";
import { InputError } from "@headrace/protocol";
import { messageOf } from "../log";
import { CHUNK_READINGS, type Chunk } from "./chunk";
import { fitWithin, type Loss, packLooseChunks } from "./compaction";
import { absorbLedger, type Ledger } from "./ledger";
import { isDamage, LOG_ALLOWANCE_BYTES, OutboxFile } from "./outbox-file";
import { salvage, setAsideDamaged } from "./set-aside";

export const outboxPath = (folder: string): string => join(folder, "outbox.db");

export interface Changes {
  /** Chunks up to this id are acknowledged. */
  removeThrough: number;
  add: Chunk[];
  withLedger: boolean;
}

export interface DiskOwner {
  ledger: Ledger;
  notice(message: string): void;
  /** The file is another than before, so ids given out earlier mean nothing in it. */
  reopened(file: OutboxFile): void;
}

/** The outbox's file as it fails: absent while the disk is full, and replaced when it is damaged. */
export class OutboxDisk {
  /** Why the last write failed; undefined once one succeeds. */
  failure: string | undefined;
  private file: OutboxFile | undefined;
  private hasLedger = false;
  private looseReadings = CHUNK_READINGS;

  constructor(
    private readonly folder: string,
    private readonly capBytes: number,
    private readonly owner: DiskOwner,
  ) {}

  /** Opens the file unless it is open. Only an outbox that must not be touched throws. */
  open(): void {
    if (this.file) return;
    let file: OutboxFile | undefined;
    try {
      file = new OutboxFile(outboxPath(this.folder));
      file.prepare();
      this.adopt(file);
    } catch (error) {
      file?.close();
      if (error instanceof InputError) throw error;
      this.recover(error);
    }
  }

  /** Reads from the file; undefined if there is none or it fails. Damage gets it replaced. */
  read<T>(query: (file: OutboxFile) => T): T | undefined {
    try {
      return this.file && query(this.file);
    } catch (error) {
      this.recover(error);
      return undefined;
    }
  }

  /** Makes the changes in one transaction. Gives what was lost to keep within the cap, or undefined on failure. */
  write({ removeThrough, add, withLedger }: Changes): Loss | undefined {
    const { file } = this;
    if (!file) return undefined;
    const { ledger } = this.owner;
    const loss = { thinned: 0, dropped: 0, damaged: 0 };
    try {
      ledger.lost = file.transaction(() => {
        file.remove(0, removeThrough);
        for (const chunk of add) file.put(chunk);
        this.compact(file, add, loss);
        const { thinned, dropped, refused } = ledger.lost;
        const lost = { thinned: thinned + loss.thinned, dropped: dropped + loss.dropped, refused };
        if (withLedger || loss.thinned + loss.dropped > 0) file.writeLedger({ ...ledger, lost });
        return lost;
      });
    } catch (error) {
      this.recover(error);
      return undefined;
    }
    if (this.failure !== undefined) this.owner.notice("The outbox can be written again.");
    this.failure = undefined;
    return loss;
  }

  close(): void {
    this.read((file) => file.checkpoint());
    this.file?.close();
    this.file = undefined;
  }

  private compact(file: OutboxFile, added: Chunk[], loss: Loss): void {
    for (const { count } of added) this.looseReadings += count;
    if (this.looseReadings >= CHUNK_READINGS) {
      packLooseChunks(file, loss);
      this.looseReadings = 0;
    }
    fitWithin(file, this.capBytes - LOG_ALLOWANCE_BYTES, loss);
  }

  private adopt(file: OutboxFile): void {
    const { ledger } = this.owner;
    const stored = this.hasLedger ? undefined : file.readLedger();
    if (stored && stored.site !== ledger.site && file.newest()) {
      const mend = "give each site its own data folder";
      throw new InputError(`${this.folder} holds readings of site "${stored.site}", not "${ledger.site}"; ${mend}`);
    }
    if (stored) absorbLedger(ledger, stored);
    this.hasLedger = true;
    this.owner.reopened(file);
    this.file = file;
  }

  private replace(damage: unknown): void {
    this.file?.close();
    this.file = undefined;
    const path = outboxPath(this.folder);
    const aside = setAsideDamaged(path);
    let saved = 0;
    try {
      const file = salvage(aside, path);
      this.adopt(file);
      saved = file.readingsBetween(0);
    } finally {
      const outcome = `is set aside as ${basename(aside)}; ${saved} readings were saved from it`;
      this.owner.notice(`The outbox was damaged (${messageOf(damage)}) and ${outcome}.`);
    }
  }

  private recover(error: unknown): void {
    try {
      if (isDamage(error)) {
        this.replace(error);
      } else {
        this.fail(error);
        this.file?.checkpoint();
      }
    } catch (further) {
      this.fail(further);
    }
  }

  private fail(error: unknown): void {
    const isNew = this.failure === undefined;
    this.failure = messageOf(error);
    if (isNew) {
      const outcome = "Readings wait in memory and are still sent, but a power cut would lose them.";
      this.owner.notice(`The outbox cannot be written (${this.failure}); the disk may be full. ${outcome}`);
    }
  }
}
