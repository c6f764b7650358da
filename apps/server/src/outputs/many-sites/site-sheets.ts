import { createHash } from "node:crypto";
import { type applySheetQuerySchema, InputError, type SiteSheetPlan } from "@headrace/protocol";
import { ConflictException, Injectable } from "@nestjs/common";
import type { z } from "zod";
import { SitesService } from "../../registry/sites/sites.service";
import { SiteEditor } from "../fleet/site-editor";
import { type PlannedRow, RowPlanner } from "./plan-rows";
import { readSheet } from "./read-sheet";

/** How many rows are checked before other work gets a turn. */
const ROWS_AT_ONCE = 25;

export type Applying = z.output<typeof applySheetQuerySchema>;

/** Creates and revises sites from a spreadsheet. Saving one again changes nothing, so one that was cut short can be. */
@Injectable()
export class SiteSheets {
  constructor(
    private readonly sites: SitesService,
    private readonly editor: SiteEditor,
  ) {}

  async preview(file: Uint8Array): Promise<SiteSheetPlan> {
    return (await this.plan(file)).plan;
  }

  async apply(file: Uint8Array, { previewed, skipProblems, from }: Applying, author: string): Promise<SiteSheetPlan> {
    const { plan, planned } = await this.plan(file);
    if (previewed !== undefined && previewed !== plan.digest) {
      throw new ConflictException("Some of these sites have changed since the preview. Choose the file again.");
    }
    const faulty = plan.rows.find(({ outcome }) => outcome === "problem");
    if (faulty && !skipProblems) throw new InputError(`Nothing was saved. Row ${faulty.line}: ${faulty.problems[0]}`);

    const revising = { author, note: "From a spreadsheet", from: from === "start" ? from : undefined };
    const members = new Map<string, string[]>();
    for (const { shown, document, group } of planned) {
      if (document) await this.editor.save(shown.id, JSON.stringify(document), revising);
      if (group !== undefined) members.set(group, [...(members.get(group) ?? []), shown.id]);
      await new Promise(setImmediate);
    }
    for (const [group, ids] of members) await this.sites.setGroups(ids, group);
    return plan;
  }

  private async plan(file: Uint8Array): Promise<{ plan: SiteSheetPlan; planned: PlannedRow[] }> {
    const { rows, warnings } = await readSheet(file);
    const planner = new RowPlanner(this.sites.list());
    const planned: PlannedRow[] = [];
    const hash = createHash("sha256");
    for (const row of rows) {
      const next = planner.plan(row);
      hash.update(JSON.stringify(next));
      if (planned.push(next) % ROWS_AT_ONCE === 0) await new Promise(setImmediate);
    }
    return { planned, plan: { rows: planned.map(({ shown }) => shown), warnings, digest: hash.digest("base64url") } };
  }
}
