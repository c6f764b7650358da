// No zod here: the dashboard's import page loads this file.
import type { ImportJob } from "./imports";

/** Whether the import has been started, and has neither finished nor failed. */
export const isImporting = ({ state }: ImportJob): boolean => ["reading", "storing", "analysing"].includes(state);
