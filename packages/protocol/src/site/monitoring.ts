import { z } from "zod";
import { positive } from "./quantity";

/** How the site is watched. */
export const monitoringSchema = z.strictObject({
  /** How long the site may be silent before a `no-data` alert. */
  noDataAfter: positive("duration").optional(),
});

export type Monitoring = z.output<typeof monitoringSchema>;
