import type { RollupChange } from "../../records/rollups/rollups.repository";
import type { SiteRecord } from "../../registry/sites/site-record";
import type { Guidance } from "./guidance";
import type { PipelineServices } from "./pipeline-services";
import type { Presence } from "./presence";
import type { PresentAnalysis } from "./present-analysis";
import type { StoredSpan } from "./stored-span";

/** What a pipeline tells its owner. */
export interface PipelineListener {
  fellBehind(): void;
  savedRollups(changes: RollupChange[]): void;
}

/** What the stages of one site's pipeline share. Each part changes only through its own methods. */
export interface SiteParts {
  readonly record: SiteRecord;
  readonly services: PipelineServices;
  readonly listener: PipelineListener;
  readonly presence: Presence;
  readonly stored: StoredSpan;
  readonly guidance: Guidance;
  readonly present: PresentAnalysis;
}
