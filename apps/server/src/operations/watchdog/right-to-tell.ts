import type { Database } from "../../platform/database/database";
import type { Cluster } from "../../platform/runtime/cluster";

/** Which troubles a server may tell of, by their keys. */
export type MayTell = (key: string) => boolean;

/** A server that is cut off has these, and no other server can know of them. */
const OWN_LINKS = new Set(["postgresql", "nats"]);

/**
 * The server that led last must speak when PostgreSQL is down for all. But if it alone is cut off, another leads by now and
 * would say the same. So where PostgreSQL does not confirm its lead, it asks the others.
 */
export function rightToTell(cluster: Cluster, db: Database): () => Promise<MayTell> {
  if (!cluster.isShared) return async () => () => true;
  const askAll = cluster.atEveryServer("has-lease", async () => ({ id: cluster.serverId, hasLease: cluster.hasLease }));
  const isConfirmed = (): Promise<boolean> =>
    db
      .transaction()
      .execute(async (transaction) => cluster.fence(transaction, "lead"))
      .then(
        () => true,
        () => false,
      );

  return async () => {
    if (cluster.leads && (await isConfirmed())) return () => true;
    const answers = await askAll();
    if (answers.some(({ id, hasLease }) => hasLease && id !== cluster.serverId)) return () => false;
    return answers.length >= cluster.servers().length ? () => true : (key) => OWN_LINKS.has(key);
  };
}
