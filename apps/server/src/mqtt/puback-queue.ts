import type { Writable } from "node:stream";

const PUBACK = 0x40;

/**
 * Sends each PUBACK once its message is stored, in the order of arrival as MQTT requires. Aedes and MQTT.js would both
 * either acknowledge at once or read nothing more meanwhile.
 */
export class PubackQueue {
  private readonly waiting: { messageId: number; isDone: boolean }[] = [];
  private isFlushDue = false;

  constructor(private readonly stream: Writable) {}

  get length(): number {
    return this.waiting.length;
  }

  /** If `handled` rejects, neither this message nor any later one is acknowledged, and the sender repeats them. */
  acknowledgeAfter(messageId: number, handled: Promise<void>): void {
    const entry = { messageId, isDone: false };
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
    if (done.length === 0 || !this.stream.writable) return;
    this.stream.write(Buffer.from(done.flatMap(({ messageId }) => [PUBACK, 2, messageId >> 8, messageId & 0xff])));
  }
}
