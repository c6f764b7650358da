export * from "./alerts";
export * from "./delivery";
export * from "./labels";
export * from "./logbook";
export * from "./routing";
