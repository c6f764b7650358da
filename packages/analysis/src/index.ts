export { type Analysis, type AnalysisOptions, type AnalysisState, createAnalysis, type StepResult } from "./analysis";
export * from "./energy";
export * from "./report";
