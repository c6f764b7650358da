/** Keys of PostgreSQL's advisory locks. The first four bytes spell "race". */
const BASE = 0x7261_6365_00;

export const LOCKS = {
  /** Held while tables or triggers are made. */
  schema: BASE + 1,
  /** Held for a server's life: alone by a single server, and shared by the servers of a cluster. */
  use: BASE + 2,
  /** Held while a server enters the cluster. */
  entry: BASE + 3,
} as const;
