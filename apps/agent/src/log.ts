/** Takes one line for a person to read. The agent logs changes of state only, so as not to wear the SD card. */
export type Log = (line: string) => void;

export function messageOf(error: unknown): string {
  const { message, code } = Object(error) as { message?: string; code?: string };
  return message || code || String(error);
}
