export { Authenticator } from "./authenticator";
export { Audited } from "./decorators";
export { Principal } from "./principal";
export { SignInLinks } from "./sign-in-links";
