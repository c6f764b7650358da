import { inLanguage } from "@headrace/languages/catalogues";
import { describe } from "@headrace/messages";
import { hasChannel, InputError, type Locale, type ReadingChange } from "@headrace/protocol";
import { Injectable } from "@nestjs/common";
import { isoTime } from "../../platform/http/iso-time";
import type { Change, Correction } from "../../records/corrections/change";
import { ChangesRepository } from "../../records/corrections/changes.repository";
import { SitesService } from "../../registry/sites/sites.service";
import type { SiteState } from "../owner/messages";
import { SiteOwners } from "../owner/site-owners";
import { whyLocked } from "../pipeline/site-changes";

function toApi(change: Change, state: SiteState, zone: string): ReadingChange {
  const { id, kind, from, to, detail, versionOf, author, madeAt, undone } = change;
  const { channels = null, factor = null, offset = null, note = null, readings = null, values = null } = detail;
  return {
    ...{ id, kind, from: isoTime(from), to: isoTime(to), channels, factor, offset, note, readings, values, versionOf },
    author,
    madeAt: isoTime(madeAt),
    undone: undone && { by: undone.by, at: isoTime(undone.at) },
    locked: whyLocked(change, state, zone),
  };
}

/** Lists the changes to a site's readings, and asks its owner for new ones. */
@Injectable()
export class CorrectionsService {
  constructor(
    private readonly changes: ChangesRepository,
    private readonly owners: SiteOwners,
    private readonly sites: SitesService,
  ) {}

  async list(
    siteId: string,
    kinds: Change["kind"][] | undefined,
    limit: number,
    language: Locale = "en",
  ): Promise<ReadingChange[]> {
    const { timezone } = this.sites.get(siteId).site;
    const state = await this.owners.send(siteId, "status");
    const changes = await this.changes.list(siteId, kinds, limit);
    return inLanguage(language, () => changes.map((change) => toApi(change, state, timezone)));
  }

  async get(siteId: string, id: string): Promise<ReadingChange> {
    return this.show(siteId, await this.changes.get(siteId, id));
  }

  async correct(siteId: string, correction: Correction): Promise<ReadingChange> {
    if (correction.from > correction.to) throw new InputError("from must not come after to.");
    await this.checkChannels(siteId, correction.detail.channels ?? []);
    return this.onceJudged(siteId, await this.owners.send(siteId, "correct", correction));
  }

  async undo(siteId: string, id: string, author: string): Promise<ReadingChange> {
    return this.onceJudged(siteId, await this.owners.send(siteId, "undo", { id, author }));
  }

  async redo(siteId: string, id: string, author: string): Promise<ReadingChange> {
    return this.onceJudged(siteId, await this.owners.send(siteId, "redo", { id, author }));
  }

  /** Correcting a channel that was never measured, such as a power made from volts and amps, would silently do nothing. */
  private async checkChannels(siteId: string, keys: string[]): Promise<void> {
    const { channels } = await this.owners.send(siteId, "status");
    const unknown = keys.find((key) => !channels.includes(key));
    if (unknown === undefined) return;
    const problem = hasChannel(this.sites.get(siteId).site, unknown) ? "was never measured here" : "is not a channel";
    throw new InputError(
      `${describe(unknown)} ${problem}. This site has readings of ${channels.join(", ") || "nothing"}.`,
    );
  }

  private async onceJudged(siteId: string, change: Change): Promise<ReadingChange> {
    await this.owners.send(siteId, "catchUp", { briefly: true });
    return this.show(siteId, change);
  }

  private async show(siteId: string, change: Change): Promise<ReadingChange> {
    return toApi(change, await this.owners.send(siteId, "status"), this.sites.get(siteId).site.timezone);
  }
}
