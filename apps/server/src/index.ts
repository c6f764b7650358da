export { SignInLinks } from "./auth/sign-in-links";
export * from "./backup";
export * from "./demo";
export * from "./doctor";
export { type Account, listAccounts, makeResetLink } from "./people/recovery";
export type { ServerOptions } from "./runtime/settings";
export { type RunningServer, startServer } from "./start-server";
