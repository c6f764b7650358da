export * from "./access";
export * from "./account";
export * from "./audit";
export * from "./people";
export * from "./roles";
