import { DELIVERY_TYPES, type DeliveryType, type Language, type Recipient } from "@headrace/protocol";
import { Injectable } from "@nestjs/common";
import type { Database } from "../../platform/database/database";
import type { MessageRow } from "../../platform/database/tables/notifications.tables";
import { Directory } from "../../registry/auth/directory";
import { SitesService } from "../../registry/sites/sites.service";
import { ChannelsService } from "./channels.service";
import { PushDevices } from "./push-devices";

export type Envelope = Pick<MessageRow, "channel_id" | "channel_name" | "person_id" | "recipient" | "address">;

/** Where a recipient's messages go, and whether they may still have them. */
@Injectable()
export class AddressBook {
  constructor(
    private readonly channels: ChannelsService,
    private readonly directory: Directory,
    private readonly devices: PushDevices,
    private readonly sites: SitesService,
  ) {}

  /** Undefined if the channel is off, or the person is gone, has no such address or may not see the site. */
  envelope(recipient: Recipient, siteId: string): Envelope | undefined {
    const channel = this.channels.find(recipient.channel);
    if (!channel?.enabled) return undefined;
    const through = { channel_id: channel.id, channel_name: channel.name };
    const { contact } = DELIVERY_TYPES[channel.type];
    if (contact === null) return { ...through, person_id: null, recipient: channel.name, address: "" };
    const person = this.directory.find(recipient.person);
    const address = contact === "devices" ? person?.id : person?.contact[contact];
    if (!person || !address || !this.directory.allows(person.id, "site:read", siteId)) return undefined;
    return { ...through, person_id: person.id, recipient: person.name, address };
  }

  /** As `envelope`, but one for each device. A person with none keeps their one, which fails and so is noticed. */
  async envelopes(transaction: Database, recipient: Recipient, siteId: string): Promise<Envelope[]> {
    const envelope = this.envelope(recipient, siteId);
    if (!envelope) return [];
    const isPush = this.channels.find(envelope.channel_id)?.type === "webpush";
    const devices = isPush ? await this.devices.of(envelope.address, transaction) : [];
    return devices.length > 0 ? devices.map(({ id }) => ({ ...envelope, address: id })) : [envelope];
  }

  /** The person's own, or else the site's. A webhook is read by a program, which gets English. */
  languageOf({ person_id }: Pick<Envelope, "person_id">, siteId: string | null): Language {
    const person = this.directory.find(person_id);
    return (person && (person.language ?? this.sites.find(siteId ?? "")?.site.language)) ?? "en";
  }

  /** Follows a change of address that the provider has announced, for all who have the old one. */
  async move(type: DeliveryType, from: string, to: string): Promise<void> {
    const { contact } = DELIVERY_TYPES[type];
    if (contact === null || contact === "devices") return;
    for (const person of this.directory.list().filter((one) => one.contact[contact] === from)) {
      await this.directory.change(person, { contact: { ...person.contact, [contact]: to } });
    }
  }

  /** Access can be withdrawn while a message waits. */
  isStillAllowed({ person_id, site_id }: Pick<MessageRow, "person_id" | "site_id">): boolean {
    return person_id === null || this.directory.allows(person_id, "site:read", site_id ?? undefined);
  }
}
