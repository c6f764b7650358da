export { SignInLinks } from "./auth/sign-in-links";
export { type Account, listAccounts, makeResetLink } from "./people/recovery";
export type { ServerOptions } from "./runtime/settings";
export { type RunningServer, startServer } from "./start-server";
