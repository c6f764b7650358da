import { InputError, type ReadingChange, t, type Values, worded } from "@headrace/protocol";
import { Injectable } from "@nestjs/common";
import { CorrectionsService } from "../../monitoring/corrections/corrections.service";
import { Clock } from "../../platform/runtime/clock";
import { newId } from "../../platform/runtime/secrets";
import { SitesService } from "../../registry/sites/sites.service";
import { IngestService } from "../ingest/ingest.service";
import { Refused } from "../ingest/refusals";
import { screenReadings } from "../ingest/screen-readings";

function refuseAny(refused: { example: string }[]): void {
  if (refused.length > 0) throw new InputError(refused.map(({ example }) => example).join("\n"));
}

@Injectable()
export class HandReadingsService {
  constructor(
    private readonly corrections: CorrectionsService,
    private readonly ingest: IngestService,
    private readonly sites: SitesService,
    private readonly clock: Clock,
  ) {}

  /** Stores a new version, and only then undoes the old one, so that a failure between the two loses neither. */
  async edit(
    siteId: string,
    id: string,
    edit: { time?: number; values: Values },
    author: string,
  ): Promise<ReadingChange> {
    const record = this.sites.get(siteId);
    const old = await this.corrections.get(siteId, id);
    if (!old.values)
      throw worded(InputError, () => t("Only a single hand reading can be edited. Undo this change instead."));
    if (old.locked) throw new InputError(`${old.locked} Nothing was changed.`);
    const reading = { time: edit.time ?? Date.parse(old.from), values: edit.values };
    // An edit is taken whole or not at all.
    const refused = new Refused();
    screenReadings(record, [reading], this.clock.now(), refused);
    refuseAny(refused.list);

    const source = { id: newId(), kind: "hand-reading", author, versionOf: old.versionOf ?? old.id } as const;
    refuseAny((await this.ingest.store(siteId, [reading], { origin: "hand", source })).refused);
    return this.corrections.redo(siteId, source.id, author);
  }
}
