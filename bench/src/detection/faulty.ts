import { CAUSES, type Cause, type Reading } from "@headrace/protocol";
import { type Fault, Random } from "@headrace/simulator";
import { figure, percentile } from "../figures";
import { DAY, HOUR, type Kit, logOf, type Scenario, START, scenarioFor } from "./scenario";
import { runTrial } from "./trial";

export interface Result {
  scenario: Scenario;
  cause: Cause;
  size: number;
  /** Hours to the alert, and to the fixed threshold's alarm; Infinity for a miss. */
  delay: number;
  fixedDelay: number;
  named: Cause | null;
  isListed: boolean;
  alerts: number;
}

const SIZES = [0.02, 0.03, 0.05, 0.1, 0.25];
const KITS: Kit[] = ["full", "usual", "least"];
const HEALTHY_DAYS = 9;
const FAULTY_DAYS = 3;
const INTERVAL_SECONDS = 300;
const LARGEST_BLOCKAGE = 0.7;

/** Whether the fault can happen at this plant, and costs something that its instruments can see. */
function isVisible({ kit, isFixed, hasBelt }: Scenario, cause: Cause): boolean {
  if (cause === "belt-slip") return hasBelt;
  // With no opening sensor, blocked vanes look like a lower river; with no flow meter, a leak costs only water.
  if (cause === "nozzle-blocked") return isFixed || kit === "full";
  return cause !== "penstock-leak" || kit !== "least";
}

const onsetOf = ({ seed }: Scenario): number => START + (HEALTHY_DAYS + new Random(seed).next()) * DAY;

function logWith(scenario: Scenario, faults: Fault[], daysAfter: number): Iterable<Reading> {
  const days = (onsetOf(scenario) - START) / DAY + daysAfter;
  return logOf(scenario, { days, intervalSeconds: INTERVAL_SECONDS, faults, troubledDays: HEALTHY_DAYS - 1 });
}

/** The mean square of the share of design flow in the six hours from the onset; zero if the plant then stands. */
function squaredLoadOf(scenario: Scenario): number {
  const readings = [...logWith(scenario, [], 0.25)].filter(({ time }) => time >= onsetOf(scenario));
  const isRunning = readings.filter(({ values }) => (values.rpm ?? 0) > 0).length > 0.9 * readings.length;
  if (!isRunning || scenario.isFixed) return Number(isRunning);
  const flows = readings.flatMap(({ values }) => values.flow ?? []);
  const designFlow = scenario.site.units[0]?.designFlow as number;
  return flows.reduce((sum, flow) => sum + (flow / designFlow) ** 2, 0) / flows.length;
}

/** The simulator sizes faults at design flow; a blockage and a leak are scaled to cost `size` at the flow of the day. */
function sizeAtDesignFlow(cause: Cause, size: number, squaredLoad: number): number {
  if (cause === "intake-blocked") return Math.min(LARGEST_BLOCKAGE, size / squaredLoad);
  return cause === "penstock-leak" ? size * Math.sqrt(squaredLoad) : size;
}

function tryFault(scenario: Scenario, cause: Cause, size: number, squaredLoad: number): Result {
  const onset = onsetOf(scenario);
  const fault = { kind: cause, from: onset, size: sizeAtDesignFlow(cause, size, squaredLoad) };
  const { alerts, fixedAlarms } = runTrial(scenario.site, logWith(scenario, [fault], FAULTY_DAYS));
  const alert = alerts.find(({ kind, raisedAt }) => kind === "efficiency-drop" && raisedAt >= onset);
  return {
    scenario,
    cause,
    size,
    delay: ((alert?.raisedAt ?? Infinity) - onset) / HOUR,
    fixedDelay: ((fixedAlarms.find((time) => time >= onset) ?? Infinity) - onset) / HOUR,
    named: alert?.cause ?? null,
    isListed: alert?.candidates.includes(cause) ?? false,
    alerts: alerts.length,
  };
}

/** The first plants from a seed on that have the kit. */
function scenariosWith(kit: Kit, firstSeed: number, plants: number): Scenario[] {
  const scenarios: Scenario[] = [];
  for (let seed = firstSeed; scenarios.length < plants; seed++) {
    const scenario = scenarioFor(seed);
    if (scenario.kit === kit) scenarios.push(scenario);
  }
  return scenarios;
}

export function tryFaults(firstSeed: number, plantsAKit: number): Result[] {
  const scenarios = KITS.flatMap((kit) => scenariosWith(kit, firstSeed, plantsAKit));
  return scenarios.flatMap((scenario) => {
    const squaredLoad = squaredLoadOf(scenario);
    const causes = squaredLoad > 0 ? CAUSES.filter((cause) => isVisible(scenario, cause)) : [];
    return causes.flatMap((cause) => SIZES.map((size) => tryFault(scenario, cause, size, squaredLoad)));
  });
}

const shareOf = (results: Result[], counts: (result: Result) => boolean): number =>
  (100 * results.filter(counts).length) / results.length;
const spellShare = (share: number): string => (Number.isNaN(share) ? "–" : `${Math.round(share)}%`);
const spellHours = (hours: number): string => (Number.isFinite(hours) ? `${hours.toFixed(1)} h` : "missed");
const isFound = ({ delay }: Result): boolean => delay < Infinity;
const isRight = ({ cause, named }: Result): boolean => named === cause;
const canTell = (result: Result): boolean => isFound(result) && result.scenario.kit !== "least";

function printTable(heading: string, groups: [string, Result[]][]): void {
  const titles = [
    "Trials",
    "In 6 h",
    "In 3 days",
    "Median delay",
    "Right cause",
    "Wrong cause",
    "Fixed: in 6 h",
    "Fixed: median",
  ];
  console.log(`\n| ${[heading, ...titles].join(" | ")} |\n|${"---|".repeat(titles.length + 1)}`);
  for (const [name, results] of groups) {
    const median = (field: "delay" | "fixedDelay"): string =>
      spellHours(
        percentile(
          results.map((each) => each[field]),
          0.5,
        ),
      );
    const cells = [
      name,
      results.length,
      spellShare(shareOf(results, ({ delay }) => delay <= 6)),
      spellShare(shareOf(results, isFound)),
      median("delay"),
      spellShare(shareOf(results.filter(canTell), isRight)),
      spellShare(shareOf(results.filter(isFound), (each) => each.named !== null && !isRight(each))),
      spellShare(shareOf(results, ({ fixedDelay }) => fixedDelay <= 6)),
      median("fixedDelay"),
    ];
    console.log(`| ${cells.join(" | ")} |`);
  }
}

export function printFaults(results: Result[]): void {
  const promised = results.filter(({ size }) => size >= 0.03);
  const smallest = results.filter(({ size }) => size === 0.03);

  printTable(
    "Loss",
    SIZES.map((size) => [`${100 * size}%`, results.filter((each) => each.size === size)]),
  );
  printTable(
    "Cause, 3% and up",
    CAUSES.map((cause) => [cause, promised.filter((each) => each.cause === cause)]),
  );
  printTable(
    "Instruments, 3% loss",
    KITS.map((kit) => [kit, smallest.filter(({ scenario }) => scenario.kit === kit)]),
  );
  console.log("");
  figure(
    "median delay at 3%",
    percentile(
      smallest.map(({ delay }) => delay),
      0.5,
    ),
    "h",
    { atMost: 6 },
  );
  figure("right cause where the sensors allow", shareOf(promised.filter(canTell), isRight), "%", { atLeast: 90 });
  figure(
    "true cause among the candidates",
    shareOf(promised.filter(isFound), ({ isListed }) => isListed),
    "%",
  );
  figure(
    "faults that gave more than one alert",
    shareOf(results, ({ alerts }) => alerts > 1),
    "%",
  );
}
