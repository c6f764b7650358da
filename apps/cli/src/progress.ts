/** In a log or a pipe, a line for each quarter of a step is enough. */
const STEPS_IN_A_LOG = 4;

/** Shows progress on standard error: one line that is rewritten on a terminal, and a few lines elsewhere. */
export class Progress {
  private last = "";

  show(step: string, share?: number): void {
    const { isTTY } = process.stderr;
    const shown = share !== undefined && !isTTY ? Math.floor(share * STEPS_IN_A_LOG) / STEPS_IN_A_LOG : share;
    const line = shown === undefined ? `${step}…` : `${step}: ${Math.floor(shown * 100)}%`;
    if (line !== this.last) process.stderr.write(isTTY ? `\r\x1b[K${line}` : `${line}\n`);
    this.last = line;
  }

  end(): void {
    if (process.stderr.isTTY) process.stderr.write("\r\x1b[K");
  }
}
