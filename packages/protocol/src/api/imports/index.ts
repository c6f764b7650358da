export * from "./imports";
export * from "./limits";
export * from "./wording";
