import type { Writable } from "node:stream";

/** The packet type and a length of 2, with room after them for the message id. */
const PUBACK_HEADER = 0x4002_0000;
const PUBACK_BYTES = 4;

/**
 * Sends each PUBACK once its message is stored, in the order of arrival as MQTT requires. Aedes and MQTT.js would both
 * either acknowledge at once or read nothing more meanwhile.
 */
export class PubackQueue {
  /** Runs of messages that are stored together. */
  private readonly waiting: { messageIds: number[]; handled: Promise<unknown>; isDone: boolean }[] = [];
  private count = 0;
  private isFlushDue = false;

  constructor(private readonly stream: Writable) {}

  get length(): number {
    return this.count;
  }

  /**
   * If `handled` rejects, neither this message nor any later one is acknowledged, and the sender repeats them. One at
   * QoS 0 has no id, and gets no answer.
   */
  acknowledgeAfter(messageId: number | undefined, handled: Promise<unknown>): void {
    if (messageId === undefined) return void handled.catch(() => {});
    this.count++;
    const last = this.waiting.at(-1);
    if (last?.handled === handled) return void last.messageIds.push(messageId);
    const entry = { messageIds: [messageId], handled, isDone: false };
    this.waiting.push(entry);
    handled.then(
      () => {
        entry.isDone = true;
        if (this.isFlushDue) return;
        this.isFlushDue = true;
        process.nextTick(() => this.flush());
      },
      () => setImmediate(() => this.stream.end()),
    );
  }

  private flush(): void {
    this.isFlushDue = false;
    const pending = this.waiting.findIndex(({ isDone }) => !isDone);
    const done = this.waiting.splice(0, pending < 0 ? this.waiting.length : pending);
    const count = done.reduce((sum, { messageIds }) => sum + messageIds.length, 0);
    this.count -= count;
    if (count === 0 || !this.stream.writable) return;
    const packets = Buffer.allocUnsafe(PUBACK_BYTES * count);
    let offset = 0;
    for (const { messageIds } of done) {
      for (const messageId of messageIds) offset = packets.writeUInt32BE(PUBACK_HEADER + messageId, offset);
    }
    this.stream.write(packets);
  }
}
