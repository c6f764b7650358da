import type { AgentHealth } from "@headrace/protocol";

/** The report of a healthy agent named `pi`, as it travels. */
export function agentHealth(changes: Partial<AgentHealth> = {}): Buffer {
  const health: AgentHealth = {
    name: "pi",
    version: "0.1.0",
    uptimeSeconds: 5,
    metered: false,
    sendEverySeconds: 10,
    backlog: { readings: 0, oldest: null },
    clock: { source: "server", errorSeconds: 0 },
    disk: { outboxBytes: 1, capBytes: 2, freeBytes: null, full: false },
    lost: { thinned: 0, dropped: 0, refused: 0 },
    sensorErrors: [],
    notices: [],
    link: { month: "2026-02", bytes: 9 },
  };
  return Buffer.from(JSON.stringify({ ...health, ...changes }));
}
