import type { Scheme } from "@headrace/protocol";
import type { Station } from "../observation/observation";
import { DAY, HOUR, MINUTE } from "../time";
import { about, idFor, type Rule, type RuleContext, type RuleMaker } from "./rule";

/** Where the water keeps, a stop is a choice, and is news only once it has lasted a day. */
const STANDBY_SCHEMES: Scheme[] = ["storage", "closed-loop", "pumped-storage"];
const LONGEST_STANDBY = DAY;
/** A stop is routine if this many of the last week's began within this long of the same time of day. */
const ROUTINE = { stops: 2, within: 1.25 * HOUR, memory: 7 * DAY, remembered: 12 };
const SHORTEST_STOP = 10 * MINUTE;

function isRoutine(stops: number[], start: number): boolean {
  const alike = stops.filter((earlier) => {
    const age = start - earlier;
    const offset = Math.abs(((age + DAY / 2) % DAY) - DAY / 2);
    return age > DAY / 2 && age < ROUTINE.memory && offset <= ROUTINE.within;
  });
  return alike.length >= ROUTINE.stops;
}

/** Whether a machine that stands is ready but not needed, as far as the scheme and its habits show. */
export function isStandingBy({ observer, memory }: RuleContext, station: Station): boolean {
  const { changedAt } = station.motion;
  if (observer.time - changedAt > LONGEST_STANDBY) return false;
  if (STANDBY_SCHEMES.includes(observer.plant.site.scheme)) return true;
  return isRoutine(memory.stops[idFor("stopped", station)] ?? [], changedAt);
}

function stopRule(context: RuleContext, station: Station): Rule {
  const { observer, alerts, memory } = context;
  const id = idFor("stopped", station);
  const { motion, now, machine } = station;
  const overspeedId = idFor("overspeed", station);
  const mayStandBy = STANDBY_SCHEMES.includes(observer.plant.site.scheme);
  const isSpare = (): boolean => machine.name !== null;
  return {
    id,
    kind: "stopped",
    raiseAfter: SHORTEST_STOP,
    clearAfter: 5 * MINUTE,
    fewestSamples: 2,
    holds(isRaised) {
      if (now.state === "unknown") return undefined;
      if (motion.isGenerating) return false;
      // Low water and overspeed have their own alerts, and a whole plant's stop is not told again for each unit.
      const isExplained = now.state === "no-water" || alerts.has(overspeedId) || alerts.has("low-water");
      if (isRaised || isExplained || !motion.hasRun || (isSpare() && !observer.site.motion.isGenerating))
        return undefined;
      const stoppedFor = observer.time - motion.changedAt;
      memory.stops[id] ??= [];
      const stops = memory.stops[id];
      if (stoppedFor >= SHORTEST_STOP && stops.at(-1) !== motion.changedAt) {
        if (stops.push(motion.changedAt) > ROUTINE.remembered) stops.shift();
      }
      return !isStandingBy(context, station);
    },
    describe: () => ({
      severity: mayStandBy || isSpare() ? "warning" : "critical",
      start: motion.changedAt,
      unit: machine.name,
      summary: about(station, isSpare() ? "The unit has stopped." : "The plant has stopped."),
      evidence: [observer.fullness > 0 ? "It makes no power, though the tank holds water." : "It makes no power."],
      advice: "If this was not planned, check the breaker. Then check the valve, the intake and the belt.",
    }),
  };
}

export const stopped: RuleMaker = (context) => context.observer.stations.map((station) => stopRule(context, station));
