import { createHmac, timingSafeEqual } from "node:crypto";
import { DAY, type Language } from "@headrace/protocol";
import { Injectable, type OnModuleInit } from "@nestjs/common";
import { Database } from "../../../platform/database/database";
import type { MessageRow } from "../../../platform/database/tables/notifications.tables";
import { Principal } from "../../../platform/http/principal";
import { Clock } from "../../../platform/runtime/clock";
import { Settings } from "../../../platform/runtime/settings";
import { Directory } from "../../../registry/auth/directory";
import { AddressBook } from "../address-book";

/** From the sending of its message. It outlasts a weekend with no signal. */
const LINK_LIFE_MS = 3 * DAY;
const ID_BYTES = 8;
/** 80 bits cannot be guessed by asking a server, and leave room in an SMS. */
const SIGNATURE_BYTES = 10;

export type Addressed = Pick<MessageRow, "id" | "purpose"> &
  Partial<Pick<MessageRow, "site_id" | "alert_id" | "person_id">>;

export type OpenedLink =
  { alertId: string; holder: Principal; language: Language } | { fault: "unknown" | "expired" | "no-access" };

/** Signed links by which a message's recipient can acknowledge its one alert without signing in. */
@Injectable()
export class AcknowledgementLinks implements OnModuleInit {
  private key = "";

  constructor(
    private readonly database: Database,
    private readonly directory: Directory,
    private readonly addressBook: AddressBook,
    private readonly settings: Settings,
    private readonly clock: Clock,
  ) {}

  async onModuleInit(): Promise<void> {
    const query = this.database.selectFrom("signing_keys").select("secret").where("purpose", "=", "acknowledgement");
    this.key = (await query.executeTakeFirstOrThrow()).secret;
  }

  /** Only a message that tells an operator or a manager of one alert has a link. */
  for(message: Addressed): string | undefined {
    const { purpose, alert_id, person_id, site_id } = message;
    if ((purpose !== "alert" && purpose !== "escalation") || !alert_id || !person_id || !site_id) return undefined;
    if (!this.directory.allows(person_id, "site:operate", site_id)) return undefined;
    const token = Buffer.concat([Buffer.from(message.id, "hex"), this.sign(message)]);
    return `${this.settings.publicUrl}/api/ack/${token.toString("base64url")}`;
  }

  /** The holder has the recipient's name, and their present rights at that one site. */
  async open(token: string): Promise<OpenedLink> {
    const bytes = Buffer.from(token, "base64url");
    if (bytes.length !== ID_BYTES + SIGNATURE_BYTES) return { fault: "unknown" };
    const id = bytes.toString("hex", 0, ID_BYTES);
    const message = await this.database.selectFrom("messages").selectAll().where("id", "=", id).executeTakeFirst();
    if (!message?.alert_id || !timingSafeEqual(bytes.subarray(ID_BYTES), this.sign(message)))
      return { fault: "unknown" };
    // A message can arrive although its provider's answer did not, and then has no time of sending.
    if (this.clock.now() >= (message.sent_at ?? message.due_at) + LINK_LIFE_MS) return { fault: "expired" };
    const person = this.directory.find(message.person_id);
    if (!person || !this.directory.allows(person.id, "site:operate", message.site_id ?? ""))
      return { fault: "no-access" };
    const identity = { kind: "link", name: person.name, personId: person.id } as const;
    const holder = new Principal(
      identity,
      (permission, site) => site === message.site_id && (permission === "site:read" || permission === "site:operate"),
    );
    return { alertId: message.alert_id, holder, language: this.addressBook.languageOf(message, message.site_id) };
  }

  private sign({ id, alert_id, person_id }: Addressed): Buffer {
    return createHmac("sha256", this.key)
      .update(`${id} ${alert_id} ${person_id}`)
      .digest()
      .subarray(0, SIGNATURE_BYTES);
  }
}
