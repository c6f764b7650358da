export * from "./alerts";
export * from "./delivery";
export * from "./logbook";
export * from "./routing";
