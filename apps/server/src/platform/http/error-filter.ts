import { inLanguage } from "@headrace/languages/catalogues";
import { type ApiErrorBody, InputError, t, wordsOf } from "@headrace/protocol";
import { type ArgumentsHost, Catch, type ExceptionFilter, HttpException } from "@nestjs/common";
import type { FastifyReply, FastifyRequest } from "fastify";
import type { Log } from "../runtime/log";
import { UnavailableError } from "../runtime/unavailable-error";
import { languageOf } from "./request-language";

const RETRY_AFTER_SECONDS = 5;

/** SQLite's codes for a disk that is full or failing, and PostgreSQL's `disk_full`. */
const DISK_FAULT = /^(SQLITE_(FULL|IOERR)|53100$)/;

function describe(error: unknown): ApiErrorBody {
  if (error instanceof InputError) return { statusCode: 400, message: wordsOf(error) };
  if (error instanceof UnavailableError) return { statusCode: 503, message: wordsOf(error) };
  if (error instanceof HttpException) return { statusCode: error.getStatus(), message: wordsOf(error) };
  const { statusCode = 500, message = "", code = "" } = (error ?? {}) as Partial<ApiErrorBody> & { code?: string };
  if (DISK_FAULT.test(code)) {
    return { statusCode: 503, message: t("The server's disk is full or failing. Try again when that is fixed.") };
  }
  if (statusCode >= 400 && statusCode < 500) return { statusCode, message };
  return { statusCode: 500, message: t("The server failed; its log says why.") };
}

@Catch()
export class ErrorFilter implements ExceptionFilter {
  constructor(private readonly log: Log) {}

  catch(error: unknown, host: ArgumentsHost): void {
    const request = host.switchToHttp().getRequest<FastifyRequest>();
    const reply = host.switchToHttp().getResponse<FastifyReply>();
    const body = inLanguage(languageOf(request), () => describe(error));
    if (body.statusCode === 500) {
      // The route's pattern, since a URL may hold a token.
      this.log.error({ err: error, method: request.method, route: request.routeOptions.url }, "a request failed");
    }
    if (reply.raw.headersSent) return void reply.raw.destroy();
    if ([429, 503].includes(body.statusCode) && !reply.hasHeader("retry-after")) {
      reply.header("retry-after", RETRY_AFTER_SECONDS);
    }
    reply.removeHeader("content-disposition").status(body.statusCode).type("application/json").send(body);
  }
}
