import { Readable } from "node:stream";
import { InputError } from "@headrace/protocol";
import { PayloadTooLargeException } from "@nestjs/common";
import type { FastifyRequest } from "fastify";
import type { ZodType } from "zod";

const MOST_FAULTS_LISTED = 10;

export function parsePart(schema: ZodType, input: unknown, part: string): unknown {
  const result = schema.safeParse(input, { error: (issue) => (issue.input === undefined ? "is required" : undefined) });
  if (result.success) return result.data;
  const faults = result.error.issues.slice(0, MOST_FAULTS_LISTED);
  throw new InputError(faults.map(({ path, message }) => `${path.join(".") || part}: ${message}`).join("\n"));
}

export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new InputError(`The body is not JSON: ${(error as Error).message}`);
  }
}

/** The body as UTF-8. The limit counts bytes after decompression. */
export async function readText({ body, headers }: FastifyRequest, limit: number): Promise<string> {
  if (!(body instanceof Readable)) return "";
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
  return new TextDecoder().decode(Buffer.concat(chunks));
}
