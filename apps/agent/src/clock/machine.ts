import { randomUUID } from "node:crypto";
import { existsSync, readFileSync } from "node:fs";
import { uptime } from "node:os";

/** What the computer knows of time. */
export interface Machine {
  /** Differs at each boot. */
  boot: string;
  /** Milliseconds since boot. It never jumps, and carries on across restarts of the agent. */
  sinceBoot(): number;
  /** The system clock, which may be years wrong. */
  systemTime(): number;
  /** Whether NTP has set the system clock in this boot. */
  isSynchronised(): boolean;
}

/** Uptime may be given in whole seconds, so only a larger gap from the process's timer shows a suspend. */
const SUSPEND_MS = 2000;

function readBootId(): string {
  try {
    return readFileSync("/proc/sys/kernel/random/boot_id", "utf8").trim();
  } catch {
    // Without Linux's boot id, each start counts as a boot, which is the cautious reading.
    return randomUUID();
  }
}

export function thisMachine(): Machine {
  let origin = uptime() * 1000 - performance.now();
  return {
    boot: readBootId(),
    sinceBoot() {
      const byUptime = uptime() * 1000 - performance.now();
      if (byUptime - origin > SUSPEND_MS) origin = byUptime;
      return Math.round(origin + performance.now());
    },
    systemTime: () => Date.now(),
    isSynchronised: () => existsSync("/run/systemd/timesync/synchronized"),
  };
}
