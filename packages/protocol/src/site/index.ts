export * from "./economics";
export * from "./monitoring";
export * from "./quantity";
export * from "./site";
export * from "./site-file";
