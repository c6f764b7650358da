import { api, sitePath } from "./api";
import { queryClient } from "./query-client";

/** The topics whose answers hold sentences. The key of each has its path, or for `site` the id. */
const WORDED: unknown[] = ["site", "alerts", "logbook", "fleet-list", "report"];

/**
 * Fetches again what the server has worded, after a change of language. That includes the answers that are kept for
 * offline use and are not on the screen. They may come from storage, with only their key to say where they are from.
 */
export async function fetchReworded(): Promise<void> {
  const kept = queryClient
    .getQueryCache()
    .findAll({ type: "inactive", predicate: ({ meta }) => meta?.offline === true });
  await queryClient.invalidateQueries();
  for (const { queryKey } of kept) {
    const [topic, name] = queryKey;
    if (!WORDED.includes(topic) || typeof name !== "string" || name === "") continue;
    // With no answer, the earlier words are better than none.
    const answer = await api.get(topic === "site" ? sitePath(name) : name).catch(() => undefined);
    if (answer !== undefined) queryClient.setQueryData(queryKey, answer);
  }
}
