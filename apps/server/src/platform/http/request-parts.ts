import { Readable } from "node:stream";
import { InputError, msg, t, worded } from "@headrace/protocol";
import { PayloadTooLargeException } from "@nestjs/common";
import type { FastifyRequest } from "fastify";
import type { ZodType } from "zod";
import { jsonExcess } from "./json-size";

const MOST_FAULTS_LISTED = 10;

export function parsePart(schema: ZodType, input: unknown, part: string): unknown {
  const result = schema.safeParse(input, {
    error: (issue) => (issue.input === undefined ? msg("is required") : undefined),
  });
  if (result.success) return result.data;
  const faults = result.error.issues.slice(0, MOST_FAULTS_LISTED);
  // A schema marks with `msg` the faults that a person can make in a form. The others stay in English.
  throw worded(InputError, () =>
    faults.map(({ path, message }) => `${path.join(".") || part}: ${t(message)}`).join("\n"),
  );
}

export function parseJson(text: string): unknown {
  const excess = jsonExcess(text);
  if (excess) throw new PayloadTooLargeException(`The body has ${excess}; send less at a time.`);
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new InputError(`The body is not JSON: ${(error as Error).message}`);
  }
}

/** UTF-8 unless a byte-order mark says UTF-16, which is what Windows PowerShell writes. */
export function decodeText(bytes: Buffer): string {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return bytes.toString("utf16le", 2);
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return new TextDecoder("utf-16be").decode(bytes);
  const hasMark = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
  return bytes.toString("utf8", hasMark ? 3 : 0);
}

/** The limit counts bytes after decompression. */
export async function readBytes({ body, headers }: FastifyRequest, limit: number): Promise<Buffer> {
  if (!(body instanceof Readable)) return Buffer.alloc(0);
  const tooLarge = (): Error => new PayloadTooLargeException(`The body is over ${limit} bytes; send less at a time.`);
  if (Number(headers["content-length"]) > limit) throw tooLarge();
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    // Destroying the request would also destroy the socket that the refusal must go out on.
    for await (const chunk of body.iterator({ destroyOnReturn: false })) {
      size += chunk.length;
      if (size > limit) break;
      chunks.push(chunk);
    }
  } catch (error) {
    throw new InputError(`The body could not be read: ${(error as Error).message}`);
  }
  if (size > limit) throw tooLarge();
  return Buffer.concat(chunks);
}
