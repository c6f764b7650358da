import { parseSite, parseSiteFile, type Site, type SiteDocument } from "@headrace/protocol";

export function loadSite(document: unknown): Site {
  return parseSite(document);
}

export function loadSiteFile(content: string | Uint8Array, fileName?: string): { site: Site; document: SiteDocument } {
  return parseSiteFile(typeof content === "string" ? content : new TextDecoder().decode(content), fileName);
}
