export * from "./comparison";
export * from "./limits";
export * from "./report";
export * from "./sharing";
export * from "./upkeep";
export * from "./waterfall";
