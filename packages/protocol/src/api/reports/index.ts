export * from "./report";
export * from "./sharing";
export * from "./waterfall";
