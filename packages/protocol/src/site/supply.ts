import { z } from "zod";
import { between, efficiency, powerRating } from "./quantity";

export const loadSchema = z.strictObject({
  power: powerRating().describe("Peak demand."),
  profile: z
    .array(between("ratio", "0%", "100%", "%"))
    .length(24)
    .optional()
    .describe("Share of the peak in each hour from midnight. Default: steady."),
});

export const solarSchema = z.strictObject({
  ratedPower: powerRating().describe("Of the whole array."),
  sunHours: between("duration", "0.5 h", "12 h", "h").optional().describe("Peak sun a day. Default: 5 h."),
  derating: efficiency().optional().describe("Share left after heat, dust and wiring. Default: 80%."),
});

export const batterySchema = z.strictObject({
  capacity: between("energy", "0.001 Wh", "100 GWh").describe("Nameplate energy."),
  depthOfDischarge: efficiency().optional().describe("Default: 80%."),
  efficiency: efficiency().optional().describe("Round trip. Default: 85%."),
});

export const inverterSchema = z.strictObject({
  ratedPower: powerRating().optional().describe("Default: no limit."),
  efficiency: efficiency().optional().describe("Default: 95%."),
});
