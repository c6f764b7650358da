/** The first Ctrl-C or SIGTERM stops cleanly and exits; a later one exits at once. */
export function stopOnSignal(stop: () => Promise<unknown>): void {
  // npm passes on the terminal's Ctrl-C, so one key press can arrive twice.
  const SAME_PRESS_MS = 1000;
  let askedAt: number | undefined;
  for (const signal of ["SIGINT", "SIGTERM"]) {
    process.on(signal, () => {
      if (askedAt === undefined) {
        askedAt = Date.now();
        stop().then(() => process.exit(0));
      } else if (Date.now() - askedAt > SAME_PRESS_MS) {
        process.exit(1);
      }
    });
  }
}
