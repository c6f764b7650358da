export { analyseTrials, type TrialOptions, type Trials } from "./trials";
