export { type Agent, type AgentOptions, startAgent } from "./agent";
export type { AgentConfigDocument } from "./config/schema";
