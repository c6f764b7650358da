import type { Permission } from "@headrace/protocol";
import { type CustomDecorator, createParamDecorator, SetMetadata } from "@nestjs/common";
import type { FastifyRequest } from "fastify";
import type { Principal } from "./principal";

export const PERMISSION_KEY = "headrace:permission";
export const AUDIT_KEY = "headrace:audit";

export interface CallerRequest extends FastifyRequest {
  principal?: Principal;
}

/** Declares a route's permission. The guard refuses a route that declares none. */
export const Requires = (permission: Permission): CustomDecorator => SetMetadata(PERMISSION_KEY, permission);

/** The audit log's words for a changing route, or false for one that changes no setting, such as ingest. */
export const Audited = (action: string | false): CustomDecorator => SetMetadata(AUDIT_KEY, action);

/** The request's `Principal`. Undefined on a public route. */
export const Caller = createParamDecorator(
  (_data, context) => context.switchToHttp().getRequest<CallerRequest>().principal,
);
