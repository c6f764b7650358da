import { type Commissioning, type CommissioningStep, type Facts, MINUTE } from "@headrace/protocol";
import { Injectable } from "@nestjs/common";
import { AgentReportsService } from "../../inputs/agents/agent-reports.service";
import { instrumentTrouble } from "../../monitoring/commissioning/instrument-trouble";
import { doubtsAbout } from "../../monitoring/commissioning/plausibility";
import { ReadingsService } from "../../monitoring/history/readings.service";
import { SiteOwners } from "../../monitoring/owner/site-owners";
import { Clock } from "../../platform/runtime/clock";
import { SilentInstruments } from "../../records/agents/silent-instruments";
import type { Point } from "../../records/readings/point-fields";
import { SitesService } from "../../registry/sites/sites.service";

/** A trial run still counts if the plant was stopped again within this time. */
const TRIAL_MS = 30 * MINUTE;
/** Enough that one odd reading decides nothing, and few enough that a corrected scale soon shows. */
const READINGS_COMPARED = 5;
/** Output over the design's. Built plants fall short of their drawings, but seldom by half. */
const NEAR_DESIGN = { least: 0.5, most: 1.25 };
/** A gate's opening gives its flow only roughly. A meter's wrong ratio is still seen, since that is two or more. */
const NEAR_DESIGN_BY_GATE = { least: 0.4, most: 1.7 };

type State = CommissioningStep["state"];

const isRunning = ({ derived }: Point): boolean => derived.state === "running" && (derived.output ?? 0) > 0;
const ratioOf = ({ derived }: Point): number => (derived.output ?? Number.NaN) / (derived.expectedPower || Number.NaN);
const judged = (isKnown: boolean, isRight: boolean): State => (isKnown ? (isRight ? "done" : "problem") : "waiting");

/** What an installer should see before leaving the plant. It is worked out when asked for, and nothing is stored. */
@Injectable()
export class Checklist {
  constructor(
    private readonly sites: SitesService,
    private readonly owners: SiteOwners,
    private readonly agents: AgentReportsService,
    private readonly silent: SilentInstruments,
    private readonly readings: ReadingsService,
    private readonly clock: Clock,
  ) {}

  async of(siteId: string): Promise<Commissioning> {
    const { site } = this.sites.get(siteId);
    const [reports, { patience }, latest, { obstacleCode }] = await Promise.all([
      this.agents.list(siteId),
      this.owners.send(siteId, "status"),
      this.owners.send(siteId, "latest"),
      this.owners.send(siteId, "baseline"),
    ]);
    const now = this.clock.now();
    const online = reports.filter(({ overdueAt }) => now <= Date.parse(overdueAt));
    const isHeard = latest !== undefined && latest.time >= now - patience;
    const silence = this.silent.of(siteId, { latestTime: latest?.time, isHeard });
    const hasNone = silence?.summary.code === "no-instruments";
    const isStarting = online.some(({ instruments }) => instruments?.some(({ state }) => state === "starting"));
    const misses = silence !== undefined || online.some(({ sensorErrors }) => sensorErrors.length > 0);
    const doubts = latest ? doubtsAbout(site, latest) : [];
    const run = latest ? await this.lastRunning(siteId, latest) : [];
    const compared = run.filter((point) => ratioOf(point) > 0 && point.derived.flowSource !== "power");
    const typical = compared.toSorted((a, b) => ratioOf(a) - ratioOf(b))[Math.floor(compared.length / 2)];
    const ratio = typical ? ratioOf(typical) : Number.NaN;
    const near = typical?.derived.flowSource === "opening" ? NEAR_DESIGN_BY_GATE : NEAR_DESIGN;

    const steps: CommissioningStep[] = [];
    const add = (step: CommissioningStep["step"], state: State, facts: Facts[] = []): void => {
      steps.push({ step, state, troubles: facts.map((each) => instrumentTrouble(each, site)) });
    };
    // A site that a plain device or a person feeds has no agent to ask.
    if (reports.length > 0 || !latest) {
      add("connected", judged(reports.length > 0, online.length > 0));
      const isKnown = online.length > 0 && !hasNone && (misses || !isStarting);
      add("instruments", judged(isKnown, !misses), silence && [silence]);
    }
    add("readings", judged(latest !== undefined, isHeard));
    add("plausible", judged(latest !== undefined, doubts.length === 0), doubts);
    add("running", judged(run.length > 0, true));
    // Where the flow is worked out from the power, the design would only agree with itself.
    if (typical || run.length === 0)
      add("output", judged(typical !== undefined, ratio >= near.least && ratio <= near.most));
    add("detectable", judged(run.length > 0 || obstacleCode === "needs-power", !obstacleCode));
    return { steps, output: typical?.derived.output ?? null, expectedPower: typical?.derived.expectedPower ?? null };
  }

  /** The last few readings in which the plant ran, oldest first. The latest may not be stored yet. */
  private async lastRunning(siteId: string, latest: Point): Promise<Point[]> {
    let run: Point[] = [];
    for await (const page of this.readings.scan(siteId, latest.time - TRIAL_MS, latest.time - 1)) {
      run = [...run, ...page.filter(isRunning)].slice(-READINGS_COMPARED);
    }
    return [...run, latest].filter(isRunning).slice(-READINGS_COMPARED);
  }
}
