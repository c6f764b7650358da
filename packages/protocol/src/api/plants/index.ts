export * from "./constants";
export * from "./devices";
export * from "./health";
export * from "./live";
export * from "./readings";
export * from "./series";
export * from "./sites";
