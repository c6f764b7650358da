/** A sleep that can be cut short. A ring with nobody waiting is not remembered, so check the condition and then wait. */
export class Alarm {
  private wake: (() => void) | undefined;

  wait(milliseconds: number): Promise<void> {
    return new Promise((resolve) => {
      const timer = setTimeout(() => this.ring(), Math.max(0, milliseconds));
      this.wake = () => {
        clearTimeout(timer);
        resolve();
      };
    });
  }

  ring(): void {
    this.wake?.();
    this.wake = undefined;
  }
}

export class Timeout extends Error {}

/** The promise's result, or a `Timeout` with this message. The signal ends the wait early. */
export function within<T>(
  milliseconds: number,
  message: string,
  promise: Promise<T>,
  signal?: AbortSignal,
): Promise<T> {
  let timer: NodeJS.Timeout;
  let abort: () => void;
  return new Promise<T>((resolve, reject) => {
    // After a slow disk write, timers run before sockets are read. One more turn lets an answer that has come count.
    timer = setTimeout(() => setImmediate(() => reject(new Timeout(message))), milliseconds);
    abort = () => reject(signal?.reason);
    signal?.addEventListener("abort", abort);
    promise.then(resolve, reject);
  }).finally(() => {
    clearTimeout(timer);
    signal?.removeEventListener("abort", abort);
  });
}
