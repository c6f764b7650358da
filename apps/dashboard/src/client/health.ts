import type { ServerHealth } from "@headrace/protocol";
import { useApi } from "./queries";

/** Whether this is the demo, and where map tiles come from. Undefined until the server has said. */
export const useHealth = (): ServerHealth | undefined =>
  useApi<ServerHealth>("health", "/api/health", { offline: true }).data;
