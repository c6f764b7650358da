import { createHash } from "node:crypto";
import { existsSync, readdirSync, statSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { join, sep } from "node:path";
import { promisify } from "node:util";
import { brotliCompress, constants, gzip } from "node:zlib";
import type { FastifyReply, FastifyRequest } from "fastify";
import { lookup } from "mrmime";

interface Asset {
  bytes: Buffer;
  type: string;
  etag: string;
  policy: string;
  compressed: Partial<Record<Encoding, Promise<Buffer>>>;
}

const ENCODERS = {
  br: (bytes: Buffer) => promisify(brotliCompress)(bytes, { params: { [constants.BROTLI_PARAM_QUALITY]: 10 } }),
  gzip: (bytes: Buffer) => promisify(gzip)(bytes, { level: 9 }),
};
type Encoding = keyof typeof ENCODERS;

const COMPRESSIBLE = /^text\/|javascript|json|xml/;
const INLINE_SCRIPT = /<script(?![^>]*\ssrc=)[^>]*>([\s\S]*?)<\/script>/g;

const sha256 = (content: string | Buffer): string => createHash("sha256").update(content).digest("base64");

/** Next's pages start from inline scripts; naming each by its hash lets no other inline script run. */
function contentSecurityPolicy(html: string, imageOrigin: string | undefined): string {
  const hashes = new Set([...html.matchAll(INLINE_SCRIPT)].map(([, script = ""]) => `'sha256-${sha256(script)}'`));
  return [
    "default-src 'self'",
    ["script-src 'self'", ...hashes].join(" "),
    "style-src 'self' 'unsafe-inline'",
    `img-src 'self' data: blob: ${imageOrigin ?? ""}`.trim(),
    "object-src 'none'",
    "base-uri 'none'",
    "form-action 'self'",
    "frame-ancestors 'none'",
  ].join("; ");
}

/** The exported dashboard. Only files listed at the start are served, so no request can name another path. */
export class DashboardFiles {
  private readonly names: Set<string>;
  private readonly assets = new Map<string, Promise<Asset>>();

  constructor(
    private readonly folder: string,
    private readonly imageOrigin?: string,
  ) {
    const entries = existsSync(folder) ? readdirSync(folder, { recursive: true, encoding: "utf8" }) : [];
    const files = entries.filter((entry) => statSync(join(folder, entry)).isFile());
    this.names = new Set(files.map((file) => file.replaceAll(sep, "/")));
  }

  async send(path: string, request: FastifyRequest, reply: FastifyReply): Promise<FastifyReply> {
    const page = path.replace(/\/$/, "") || "index";
    const found = [page, `${page}.html`, `${page}/index.html`].find((name) => this.names.has(name));
    if (found === undefined && !this.names.has("404.html")) return reply.status(404).send("Not found");
    const asset = await this.asset(found ?? "404.html");
    const isFixed = found?.startsWith("_next/static/");
    reply.status(found ? 200 : 404).headers({
      "content-type": asset.type,
      "cache-control": isFixed ? "public, max-age=31536000, immutable" : "no-cache",
      vary: "accept-encoding",
    });
    // A policy does nothing on a page's script or stylesheet, and one that never changes is never asked about again.
    const isPagePart = isFixed && /\.(js|css)$/.test(page);
    if (!isPagePart) reply.headers({ "content-security-policy": asset.policy, etag: asset.etag });
    if (found && request.headers["if-none-match"] === asset.etag) return reply.status(304).send();

    const accepted = String(request.headers["accept-encoding"]).split(/\s*,\s*/);
    const encoding = (["br", "gzip"] as const).find((name) => accepted.includes(name));
    if (encoding === undefined || !COMPRESSIBLE.test(asset.type)) return reply.send(asset.bytes);
    asset.compressed[encoding] ??= ENCODERS[encoding](asset.bytes);
    return reply.header("content-encoding", encoding).send(await asset.compressed[encoding]);
  }

  private asset(name: string): Promise<Asset> {
    const asset = this.assets.get(name) ?? this.load(name);
    this.assets.set(name, asset);
    return asset;
  }

  private async load(name: string): Promise<Asset> {
    const bytes = await readFile(join(this.folder, name));
    const type = lookup(name) ?? "application/octet-stream";
    return {
      bytes,
      type: type.startsWith("text/") ? `${type}; charset=utf-8` : type,
      etag: `W/"${sha256(bytes).slice(0, 20)}"`,
      policy: contentSecurityPolicy(type === "text/html" ? bytes.toString() : "", this.imageOrigin),
      // The dashboard's build makes these ahead.
      compressed: this.names.has(`${name}.br`)
        ? { br: Promise.resolve(await readFile(join(this.folder, `${name}.br`))) }
        : {},
    };
  }
}
