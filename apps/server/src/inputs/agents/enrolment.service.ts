import { randomInt } from "node:crypto";
import { type EnrolmentCode, type EnrolRequest, type EnrolResponse, MINUTE, type TripCode } from "@headrace/protocol";
import { ForbiddenException, Injectable } from "@nestjs/common";
import { Database } from "../../platform/database/database";
import { isoTime } from "../../platform/http/iso-time";
import { Clock } from "../../platform/runtime/clock";
import { hashSecret } from "../../platform/runtime/secrets";
import { Settings } from "../../platform/runtime/settings";
import { DevicesService } from "../../registry/devices/devices.service";
import { SitesService } from "../../registry/sites/sites.service";

/** Long enough to read it out over the phone and find the Pi's keyboard. */
const CODE_LIFE_MS = 30 * MINUTE;
/** Crockford's base 32, which has no letters that pass for digits. Sixteen are 80 bits: too many to guess. */
const ALPHABET = "0123456789ABCDEFGHJKMNPQRSTVWXYZ";
const GROUPS = 4;
const ROWS_PER_STATEMENT = 200;
/** An address that can be pasted into a shell as it is. */
const PLAIN_ADDRESS = /^https?:\/\/[\w.-]+(:\d+)?$/;

function newCode(): string {
  const group = (): string => Array.from({ length: 4 }, () => ALPHABET[randomInt(ALPHABET.length)]).join("");
  return Array.from({ length: GROUPS }, group).join("-");
}

/** Forgives what a person typing it may change. */
const hashCode = (code: string): string =>
  hashSecret(code.toUpperCase().replace(/[\s-]/g, "").replace(/O/g, "0").replace(/[IL]/g, "1"));

/** One-time codes, which an agent exchanges for its own device credentials. */
@Injectable()
export class EnrolmentService {
  constructor(
    private readonly db: Database,
    private readonly sites: SitesService,
    private readonly devices: DevicesService,
    private readonly settings: Settings,
    private readonly clock: Clock,
  ) {}

  async issue(siteId: string, askedAt: string): Promise<EnrolmentCode> {
    const [{ site: _, ...code }] = (await this.issueFor([siteId], CODE_LIFE_MS, askedAt)) as [TripCode];
    return code;
  }

  /** One code for each site. Codes that were issued before stay good. */
  async issueFor(siteIds: string[], lifeMs: number, askedAt: string): Promise<TripCode[]> {
    const now = this.clock.now();
    const codes = [...new Set(siteIds)].map((id) => ({ site: this.sites.get(id).id, code: newCode() }));
    const rows = codes.map(({ site, code }) => ({
      code_hash: hashCode(code),
      site_id: site,
      expires_at: now + lifeMs,
    }));
    await this.db.deleteFrom("enrolment_codes").where("expires_at", "<=", now).execute();
    for (let start = 0; start < rows.length; start += ROWS_PER_STATEMENT) {
      await this.db
        .insertInto("enrolment_codes")
        .values(rows.slice(start, start + ROWS_PER_STATEMENT))
        .execute();
    }
    const address = this.addressFor(askedAt);
    return codes.map(({ site, code }) => ({
      site,
      code,
      expiresAt: isoTime(now + lifeMs),
      command: `headrace agent enroll ${address} ${code}`,
      install: `curl -fsSL ${address}/install.sh | sudo sh -s -- ${code}`,
    }));
  }

  /** Ends the sites' unused codes, and gives how many there were. */
  async cancel(siteIds: string[]): Promise<number> {
    const unused = this.db.deleteFrom("enrolment_codes").where("expires_at", ">", this.clock.now());
    return (await unused.where("site_id", "in", siteIds).returning("site_id").execute()).length;
  }

  /** `askedAt` is the address at which the caller reached the server, the best guess where none is configured. */
  addressFor(askedAt: string): string {
    const isGuessed = this.settings.options.publicUrl === undefined && PLAIN_ADDRESS.test(askedAt);
    return isGuessed ? askedAt : this.settings.publicUrl;
  }

  async redeem({ code, name }: EnrolRequest): Promise<EnrolResponse> {
    // Taken and deleted in one statement, so that of two callers only one can have it.
    const row = await this.db
      .deleteFrom("enrolment_codes")
      .where("code_hash", "=", hashCode(code))
      .where("expires_at", ">", this.clock.now())
      .returningAll()
      .executeTakeFirst();
    if (!row) throw new ForbiddenException("That code is wrong, used or expired. Get a new one from the site's page.");
    const { username, password } = await this.devices.create(row.site_id, `Agent on ${name}`);
    const siteName = this.sites.get(row.site_id).site.name;
    return { site: row.site_id, siteName, username, password, broker: this.outsideBroker() };
  }

  private outsideBroker(): string | null {
    const { env, options, mqttUrl } = this.settings;
    return env.HEADRACE_PUBLIC_BROKER || (options.broker === undefined ? null : mqttUrl);
  }
}
