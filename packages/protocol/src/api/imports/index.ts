export * from "./imports";
export * from "./limits";
export * from "./progress";
export * from "./wording";
