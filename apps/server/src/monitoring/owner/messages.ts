import type { BaselineStatus, Reading, SiteDeletion, SiteDocument } from "@headrace/protocol";
import type { Change, Correction, Source } from "../../records/corrections/change";
import type { Point } from "../../records/readings/point-fields";
import type { RollupChange } from "../../records/rollups/rollups.repository";
import type { Revising } from "../../registry/sites/sites.service";
import type { BaselineReset, Lesson, TaughtCondition } from "../pipeline/guidance";
import type { Hole } from "../pipeline/holes";

/**
 * All that may be sent to a site's owner, each with its answer. Both are plain data, and the sender keeps no hold on the
 * owner, so nothing here depends on the owner being in the same process.
 */
export interface Messages {
  // Changes. They wait in the site's mailbox, and are carried out one at a time in the order of their arrival.

  /** Answered once the readings are stored. An `UnavailableError` means that they should be sent again. */
  store(message: Delivery): Stored;
  /** Saves a revision of the site file, and has history judged again from when it takes effect. */
  revise(message: { document: SiteDocument; revising: Revising }): void;
  resetBaseline(message: { period: BaselineReset["period"] }): void;
  /** Makes an alert's condition normal from the next reading on, and undoes that. */
  teach(message: Lesson): void;
  unteach(message: { alertId: string; author: string }): TaughtCondition;
  /**
   * Has history judged again from a time on, since all that follows depends on it. Answered once that is certain to
   * happen, even across a crash; `catchUp` waits for the result.
   */
  recompute(message: { from: number }): void;
  /** These three are answered as `recompute` is. They fail where the raw readings are gone. */
  correct(message: Correction): Change;
  undo(message: { id: string; author: string }): Change;
  redo(message: { id: string; author: string }): Change;
  /** Deletes the site's raw readings. From then on the owner takes no change, and its site is to be removed. */
  erase(): SiteDeletion;

  // The live view and questions. They are answered at once, whatever waits in the mailbox, and write nothing.

  /** Shows a message's newest readings, oldest first. A device is missed when it falls silent. */
  show(message: { readings: Reading[]; isDevice: boolean }): void;
  status(): SiteState;
  latest(): Point | undefined;
  baseline(): BaselineStatus;
  /** Oldest first, with those that were undone. */
  knownConditions(): TaughtCondition[];
  /** The newest rollups, which stand in place of the table's. */
  unsavedRollups(): RollupChange | undefined;
  /** Wh delivered since a time, and the mean output in each hour since another; both within the last day. */
  recentOutput(message: { since: number; firstHour: number }): { deliveredWh: number | null; hours: (number | null)[] };
  /** Answered when a replay has ended. With `briefly`, one that is long is not waited for. */
  catchUp(message: { briefly: boolean }): void;
}

export interface Delivery {
  /** In time order, and no more than `READINGS_PER_TURN`. */
  readings: Reading[];
  /** False for an import, whose alerts page no one. */
  live: boolean;
  /** Waits out an outage of the store, instead of failing. */
  patient: boolean;
  /** Given for an import or a hand reading, so that it can be undone. */
  source?: Source;
}

/** Takes the processor for some tens of milliseconds, which is as long as other sites should wait. */
export const READINGS_PER_TURN = 2000;

export interface Stored {
  /** How many of the readings changed the store. */
  changed: number;
  /** Those that will never be stored. */
  refused?: { reason: "expired" | "store-refused"; count: number; example: string }[];
}

export interface SiteState {
  /** The span of sample times stored, expired ones included. */
  firstTime: number | null;
  lastTime: number | null;
  /** No stored reading is later than this. */
  writtenUntil: number;
  /** Raw readings up to this time are deleted. */
  expiredUntil: number;
  holes: readonly Hole[];
  /** Every channel key that has been stored. */
  channels: string[];
  /** How long the site may be silent, in ms. */
  patience: number;
  /** How far its clock is known to be behind, in ms. */
  lag: number;
  /** The reading before the latest, where the owner still has it. */
  pointBefore: Point | undefined;
  /** The time of the newest reading that the analysis has taken. */
  judgedTime: number;
  recomputing: boolean;
}

export type Answer<Type extends keyof Messages> = ReturnType<Messages[Type]>;

export type Handlers = {
  [Type in keyof Messages]: (...message: Parameters<Messages[Type]>) => Answer<Type> | Promise<Answer<Type>>;
};

/** These write nothing, so they may be asked twice, and a stand-in can answer them. */
export const QUESTIONS: ReadonlySet<keyof Messages> = new Set([
  "status",
  "latest",
  "baseline",
  "knownConditions",
  "unsavedRollups",
  "recentOutput",
] as const);
