import { z } from "zod";

/** The demo's simulated plants: which faults each can be given, and which it has now. */
export const demoStateSchema = z.object({
  sites: z.array(z.object({ id: z.string(), faults: z.array(z.string()), active: z.string().nullable() })),
});
export type DemoState = z.infer<typeof demoStateSchema>;

/** Null mends the plant. */
export const demoFaultSchema = z.strictObject({ fault: z.string().max(64).nullable() });
export type DemoFault = z.infer<typeof demoFaultSchema>;
