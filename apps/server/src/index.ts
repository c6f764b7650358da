export type { ServerOptions } from "./runtime/settings";
export { type RunningServer, startServer } from "./start-server";
