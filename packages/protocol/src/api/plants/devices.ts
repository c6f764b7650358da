import { z } from "zod";

export const deviceSchema = z.object({
  username: z.string(),
  site: z.string(),
  label: z.string().nullable(),
  createdAt: z.iso.datetime(),
  rotatedAt: z.iso.datetime().nullable(),
  /** Null with an external broker, whose connections the server cannot see. */
  connected: z.boolean().nullable(),
});
export type Device = z.infer<typeof deviceSchema>;

export const newDeviceSchema = z.object({ label: z.string().trim().min(1).max(100).optional() });

/** Shown once; only a hash of the password is kept. */
export const deviceCredentialsSchema = z.object({ username: z.string(), password: z.string() });
export type DeviceCredentials = z.infer<typeof deviceCredentialsSchema>;
