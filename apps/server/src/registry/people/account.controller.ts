import {
  type ApiToken,
  apiTokenSchema,
  type BrowserSession,
  browserSessionSchema,
  languageChoiceSchema,
  type NewApiToken,
  newApiTokenSchema,
  type Person,
  type Profile,
  passwordChangeSchema,
  personSchema,
  profileSchema,
  type TokenInput,
  tokenInputSchema,
} from "@headrace/protocol";
import { Controller } from "@nestjs/common";
import type { z } from "zod";
import { noteForAudit } from "../../platform/http/audit-note";
import { Route, type RouteInput } from "../../platform/http/route";
import { SessionsService } from "../auth/sessions.service";
import { AccountService } from "./account.service";

const permission = "signed-in";

@Controller()
export class AccountController {
  constructor(
    private readonly account: AccountService,
    private readonly sessions: SessionsService,
  ) {}

  @Route({
    method: "PUT",
    path: "account",
    permission,
    summary: "Change own name and addresses",
    body: profileSchema,
    response: personSchema,
  })
  changeProfile({ principal, body, request }: RouteInput<{ body: Profile }>): Promise<Person> {
    noteForAudit(request, { detail: [body.name, ...Object.keys(body.contact)].join(", ") });
    return this.account.changeProfile(principal, body);
  }

  @Route({
    method: "PUT",
    path: "account/language",
    permission,
    summary: "Change own language",
    body: languageChoiceSchema,
    response: personSchema,
  })
  changeLanguage({ principal, body }: RouteInput<{ body: z.infer<typeof languageChoiceSchema> }>): Promise<Person> {
    return this.account.changeProfile(principal, body);
  }

  @Route({
    method: "PUT",
    path: "account/password",
    permission,
    summary: "Change own password",
    body: passwordChangeSchema,
    status: 204,
  })
  changePassword({
    principal,
    body,
    reply,
  }: RouteInput<{ body: z.infer<typeof passwordChangeSchema> }>): Promise<void> {
    return this.sessions.changePassword(this.account.owner(principal), body.current, body.password, reply);
  }

  @Route({
    method: "GET",
    path: "account/sessions",
    permission,
    summary: "List own sessions",
    response: browserSessionSchema.array(),
  })
  listSessions({ principal }: RouteInput): BrowserSession[] {
    return this.account.sessions(principal);
  }

  @Route({ method: "DELETE", path: "account/sessions/:id", permission, summary: "End a session", status: 204 })
  async endSession({ principal, params }: RouteInput): Promise<void> {
    await this.account.revoke(principal, "session", params.id);
  }

  @Route({
    method: "GET",
    path: "account/tokens",
    permission,
    summary: "List own API tokens",
    response: apiTokenSchema.array(),
  })
  listTokens({ principal }: RouteInput): ApiToken[] {
    return this.account.tokens(principal);
  }

  @Route({
    method: "POST",
    path: "account/tokens",
    permission,
    summary: "Create an API token",
    body: tokenInputSchema,
    response: newApiTokenSchema,
    status: 201,
  })
  addToken({ principal, body, request }: RouteInput<{ body: TokenInput }>): Promise<NewApiToken> {
    const sites = body.sites?.join(", ") ?? "all own sites";
    noteForAudit(request, { detail: `${body.name}: ${body.scopes.join(", ")} at ${sites}` });
    return this.account.addToken(principal, body);
  }

  @Route({ method: "DELETE", path: "account/tokens/:id", permission, summary: "Revoke an API token", status: 204 })
  async revokeToken({ principal, params, request }: RouteInput): Promise<void> {
    noteForAudit(request, { detail: (await this.account.revoke(principal, "token", params.id)).label });
  }
}
