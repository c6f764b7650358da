import { z } from "zod";
import { siteSchema } from "./site";

/** The site file's JSON Schema, from which editors complete and explain its fields. */
export function siteJsonSchema(): z.core.JSONSchema.JSONSchema {
  return { title: "Headrace site file", ...z.toJSONSchema(siteSchema, { io: "input", target: "draft-7" }) };
}
