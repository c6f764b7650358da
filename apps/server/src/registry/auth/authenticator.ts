import { timingSafeEqual } from "node:crypto";
import type { IncomingMessage } from "node:http";
import type { Permission } from "@headrace/protocol";
import { ForbiddenException, Injectable, UnauthorizedException } from "@nestjs/common";
import { parse as parseCookies } from "cookie";
import { Principal } from "../../platform/http/principal";
import { hashSecret } from "../../platform/runtime/secrets";
import { Settings } from "../../platform/runtime/settings";
import { DevicesService } from "../devices/devices.service";
import { Directory } from "./directory";
import { type Credential, Keyring } from "./keyring";
import { isCrossOrigin } from "./origin";

function isWithinScope({ scopes, sites }: Credential, permission: Permission, site: string | undefined): boolean {
  if (permission === "signed-in") return true;
  if (scopes && !scopes.includes(permission as (typeof scopes)[number]) && !scopes.includes("admin")) return false;
  if (!sites) return true;
  return site === undefined ? permission !== "admin" : sites.includes(site);
}

/** Turns a request's cookie or Authorization header into a `Principal`. */
@Injectable()
export class Authenticator {
  constructor(
    private readonly settings: Settings,
    private readonly directory: Directory,
    private readonly keyring: Keyring,
    private readonly devices: DevicesService,
  ) {}

  /** Browsers share cookies between ports, so a demo must not sign anyone out of a real server on the same host. */
  get cookieName(): string {
    return this.settings.demo ? "headrace_demo_session" : "headrace_session";
  }

  /** Throws 401 for a request with no valid credentials. */
  authenticate(request: IncomingMessage): Principal {
    const { authorization = "", cookie = "" } = request.headers;
    const [, scheme = "", value = ""] = /^(\S+) +(.*)$/.exec(authorization) ?? [];
    if (scheme.toLowerCase() === "bearer") {
      const principal = this.isAdminToken(value) ? ADMIN_TOKEN_HOLDER : this.holderOf("token", value);
      if (!principal) throw new UnauthorizedException("This token is wrong, expired or revoked.");
      return principal;
    }
    // A proxy in front may add Basic credentials of its own, so those do not rule out the cookie.
    const device = scheme.toLowerCase() === "basic" ? this.deviceWith(value) : undefined;
    const principal = device ?? this.holderOf("session", parseCookies(cookie)[this.cookieName]);
    if (!principal) throw new UnauthorizedException("Sign in, or send a token as Authorization: Bearer.");
    return principal;
  }

  /** Throws 403 for a request made by another site's page. */
  checkOrigin(request: IncomingMessage): void {
    if (!isCrossOrigin(request.headers, this.settings.options.publicUrl)) return;
    throw new ForbiddenException(
      "This request came from another site's page. Behind a proxy, set --public-url to the address people use.",
    );
  }

  /** Admits a WebSocket upgrade, or throws 401 or 403. */
  upgrade(request: IncomingMessage): Principal {
    this.checkOrigin(request);
    const principal = this.authenticate(request);
    principal.require("site:read");
    return principal;
  }

  /** Calls back when the principal's session or token ends. Gives the function that stops watching. */
  watch(principal: Principal, onEnd: () => void): () => void {
    return principal.credentialId ? this.keyring.watch(principal.credentialId, onEnd) : () => {};
  }

  private isAdminToken(given: string): boolean {
    const { adminToken } = this.settings;
    if (!adminToken) return false;
    return timingSafeEqual(Buffer.from(hashSecret(given)), Buffer.from(hashSecret(adminToken)));
  }

  private holderOf(kind: Credential["kind"], secret: string | undefined): Principal | undefined {
    const credential = secret ? this.keyring.use(kind, secret) : undefined;
    const person = this.directory.find(credential?.personId);
    if (!credential || !person) return undefined;
    const name = kind === "token" ? `${person.name} (token ${credential.label})` : person.name;
    const identity = { kind, name, personId: person.id, credentialId: credential.id, onlySites: credential.sites };
    return new Principal(
      { ...identity, language: kind === "session" ? person.language : null },
      (permission, site) =>
        this.keyring.holds(credential) &&
        isWithinScope(credential, permission, site) &&
        this.directory.allows(person.id, permission, site),
    );
  }

  private deviceWith(encoded: string): Principal | undefined {
    const [username = "", ...password] = Buffer.from(encoded, "base64").toString().split(":");
    const device = this.devices.authenticate(username, password.join(":"));
    if (!device) return undefined;
    return new Principal(
      { kind: "device", name: `Device ${username}`, credentialId: username },
      (permission, site) => permission === "readings:write" && site === device.siteId,
    );
  }
}

const ADMIN_TOKEN_HOLDER = new Principal({ kind: "admin-token", name: "Admin token" }, () => true);
