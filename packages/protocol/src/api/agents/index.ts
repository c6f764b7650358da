import { z } from "zod";
import { ID_PATTERN } from "../../channels";
import { agentHealthSchema, instrumentStatusSchema } from "../../wire/messages";

export * from "./setup";

/** The largest export file that the server takes: twice the default outbox, or years of eight channels every 10 s. */
export const LARGEST_EXPORT_BYTES = 512 * 1024 * 1024;

/** Answers `POST /api/sites/:id/enrolments`. */
export const enrolmentCodeSchema = z.object({
  /** Works once, until `expiresAt`. Shown only now. */
  code: z.string(),
  expiresAt: z.iso.datetime(),
  /** What to type on a computer that has the agent. */
  command: z.string(),
  /** The line that installs the agent, enrols it and starts it. */
  install: z.string(),
});
export type EnrolmentCode = z.infer<typeof enrolmentCodeSchema>;

/** An item of the answer to `POST /api/enrolments`. */
export const tripCodeSchema = enrolmentCodeSchema.extend({ site: z.string() });
export type TripCode = z.infer<typeof tripCodeSchema>;

/** The body of `POST /api/enroll`, which needs no other credentials. */
export const enrolRequestSchema = z.object({ code: z.string().max(64), name: z.string().min(1).max(64) });
export type EnrolRequest = z.infer<typeof enrolRequestSchema>;

export const enrolResponseSchema = z.object({
  site: z.string().regex(ID_PATTERN),
  siteName: z.string(),
  username: z.string(),
  password: z.string(),
  /** The broker's address; null for MQTT over WebSocket at `/mqtt` on the address that answered. */
  broker: z.string().nullable(),
});
export type EnrolResponse = z.infer<typeof enrolResponseSchema>;

/** An item of `GET /api/sites/:id/agents`: an agent's last report on itself. */
export const agentReportSchema = agentHealthSchema.extend({
  reportedAt: z.iso.datetime(),
  backlog: z.object({ readings: z.number(), oldest: z.iso.datetime().nullable() }),
  notices: z.array(z.object({ time: z.iso.datetime(), message: z.string() })),
  /** Absent from an agent of the first release, which gives only `sensorErrors`. */
  instruments: z.array(instrumentStatusSchema.extend({ since: z.iso.datetime().optional() })).optional(),
  /** When it has missed two reports, after which this one no longer describes it. */
  overdueAt: z.iso.datetime(),
});
export type AgentReport = z.infer<typeof agentReportSchema>;

/** Answers `POST /api/sites/:id/agent-exports`, whose body is the file as `application/octet-stream`. */
export const exportUploadSchema = z.object({
  stored: z.number(),
  setAside: z.number(),
  from: z.iso.datetime().nullable(),
  to: z.iso.datetime().nullable(),
  warnings: z.array(z.string()),
});
export type ExportUpload = z.infer<typeof exportUploadSchema>;
