import { parseDocument } from "yaml";
import { InputError } from "../input-error";
import { type Site, type SiteDocument, siteSchema } from "./site";

/** Checks a site given as data. Throws an `InputError` that lists every fault. */
export function parseSite(document: unknown): Site {
  const result = siteSchema.safeParse(document);
  if (result.success) return result.data;
  throw new InputError(result.error.issues.map(({ path, message }) => `${path.join(".")} ${message}`).join("\n"));
}

/** Reads a site file, YAML or JSON. Throws an `InputError` that lists every fault. */
export function parseSiteFile(text: string, fileName = "site file"): { site: Site; document: SiteDocument } {
  const yaml = parseDocument(text);
  if (yaml.errors[0]) throw new InputError(`${fileName}: ${yaml.errors[0].message}`);
  const document = yaml.toJS();
  return { site: parseSite(document), document };
}
