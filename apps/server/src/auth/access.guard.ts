import { type CanActivate, type ExecutionContext, ForbiddenException, Injectable } from "@nestjs/common";
import { AuditLog } from "../audit/audit-log";
import { routeOf } from "../http/route";
import { Authenticator } from "./authenticator";
import type { CallerRequest } from "./decorators";
import { isChanging, siteInPath } from "./request-scope";

/** Stands before every route. One that declares no permission is closed to all. */
@Injectable()
export class AccessGuard implements CanActivate {
  constructor(
    private readonly authenticator: Authenticator,
    private readonly audit: AuditLog,
  ) {}

  async canActivate(context: ExecutionContext): Promise<boolean> {
    // Sockets are admitted at the upgrade, and checked at each subscription and message.
    if (context.getType() !== "http") return true;
    const request = context.switchToHttp().getRequest<CallerRequest>();
    const permission = routeOf(context.getHandler())?.permission;
    if (!permission) throw new ForbiddenException("This route declares no permission, so nobody may use it.");
    if (isChanging(request)) this.authenticator.checkOrigin(request.raw);
    if (permission === "public") return true;

    const principal = this.authenticator.authenticate(request.raw);
    request.principal = principal;
    const site = siteInPath(request);
    if (!principal.can(permission, site)) await this.audit.recordRequest(context, "refused");
    principal.require(permission, site);
    return true;
  }
}
