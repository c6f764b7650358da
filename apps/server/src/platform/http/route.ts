import { type Locale, type Permission } from "@headrace/protocol";
import {
  applyDecorators,
  createParamDecorator,
  type ExecutionContext,
  HttpCode,
  RequestMapping,
  RequestMethod,
  SetMetadata,
} from "@nestjs/common";
import type { FastifyReply, FastifyRequest } from "fastify";
import type { ZodType } from "zod";
import { LIMITS } from "../runtime/limits";
import type { Principal } from "./principal";
import { languageOf } from "./request-language";
import { decodeText, parseJson, parsePart, readBytes } from "./request-parts";

export interface RouteSpec {
  method: "GET" | "POST" | "PUT" | "PATCH" | "DELETE";
  /** Under /api/. On a path that starts `sites/:id`, the permission is needed for that site. */
  path: string;
  permission: Permission;
  summary: string;
  params?: ZodType;
  query?: ZodType;
  /** A JSON body; an empty one is read as `{}`. With no `body`, `request.body` is a stream for the handler to limit. */
  body?: ZodType;
  /** Hands over the body as a Buffer, for a handler with its own parser; `body` then only describes it. */
  rawBody?: boolean;
  bodyLimit?: number;
  response?: ZodType;
  /** Media types for OpenAPI, where they are not JSON. */
  consumes?: string[];
  produces?: string[];
  /** 200 by default. */
  status?: number;
}

interface Parts {
  params?: unknown;
  query?: unknown;
  body?: unknown;
}

/** The one argument of a route's method. */
export interface RouteInput<Given extends Parts = object> {
  params: Given extends { params: infer Params } ? Params : { id: string };
  query: Given extends { query: infer Query } ? Query : unknown;
  body: Given extends { body: infer Body } ? Body : unknown;
  /** Absent on a public route that is called without credentials. */
  principal: Principal;
  /** The language that the caller reads. */
  language: Locale;
  request: FastifyRequest;
  reply: FastifyReply;
}

const ROUTE = "headrace:route";

export function routeOf(handler: object): RouteSpec | undefined {
  return Reflect.getMetadata(ROUTE, handler);
}

/** Runs after the guard, so a stranger's body is never read. */
async function readBody(spec: RouteSpec, request: FastifyRequest): Promise<unknown> {
  if (!spec.body) return request.body;
  const bytes = await readBytes(request, spec.bodyLimit ?? LIMITS.bodyBytes);
  if (spec.rawBody) return bytes;
  const text = decodeText(bytes);
  return parsePart(spec.body, text.trim() === "" ? {} : parseJson(text), "body");
}

const Input = createParamDecorator(async ({ spec }: { spec: RouteSpec }, context: ExecutionContext) => {
  const request = context.switchToHttp().getRequest<FastifyRequest & { principal?: Principal }>();
  return {
    params: spec.params ? parsePart(spec.params, request.params, "path") : request.params,
    query: spec.query ? parsePart(spec.query, request.query, "query") : request.query,
    body: await readBody(spec, request),
    principal: request.principal,
    language: languageOf(request),
    request,
    reply: context.switchToHttp().getResponse(),
  };
});

/** Declares a route once, for the router, the guard, validation and OpenAPI. */
export function Route(spec: RouteSpec): MethodDecorator {
  return (target, key, descriptor) => {
    Input({ spec })(target, key, 0);
    applyDecorators(
      SetMetadata(ROUTE, spec),
      RequestMapping({ method: RequestMethod[spec.method], path: `api/${spec.path}` }),
      HttpCode(spec.status ?? 200),
    )(target, key, descriptor);
  };
}
