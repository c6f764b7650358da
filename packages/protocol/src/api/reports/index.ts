export * from "./waterfall";
