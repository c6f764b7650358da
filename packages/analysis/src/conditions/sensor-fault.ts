import { waterPower } from "@headrace/design-model";
import type { Fact } from "@headrace/protocol";
import type { Station } from "../observation/observation";
import type { Fitting } from "../sensors/instruments";
import { checkSilence, type Sensor } from "../sensors/sensor";
import { DAY, HOUR, MINUTE } from "../time";
import type { Rule, RuleContext, RuleMaker } from "./rule";

function shownBy({ key: channel, value, repeats, problem }: Sensor): Fact {
  if (problem === "frozen") return { code: "reads-frozen", channel, value, times: repeats + 1 };
  if (problem === "dead") return { code: "reads-dead", channel, value };
  return problem === "impossible" ? { code: "reads-impossible", channel, value } : { code: "reads-silent" };
}

/** These go quiet at night, or come only with a visit. */
const MAY_FALL_SILENT = ["pvPower", "pumpPower", "energy", "torque"];
/** Sensors that fail alike within this time have one cause, such as their logger. */
const TOGETHER = MINUTE;
/** Meters err, so an efficiency must pass 100% by this much to be impossible. */
const IMPOSSIBLE_EFFICIENCY = 1.05;
/** Below this share of full power, a flow meter near its cut-off can give any efficiency. */
const LEAST_LOAD = 0.25;

/** A class, where other rules are closures, because a site has one for each of its sensors. */
export class SensorRule implements Rule {
  readonly id: string;
  readonly kind = "sensor-fault";
  readonly raiseAfter = 10 * MINUTE;
  readonly clearAfter = HOUR;
  readonly fewestSamples = 3;
  private readonly sensor: Sensor;
  private readonly station: Station;
  private readonly mayFallSilent: boolean;

  constructor(
    private readonly context: RuleContext,
    { sensor, channel, machine }: Fitting,
  ) {
    this.id = `sensor-fault:${sensor.key}`;
    this.sensor = sensor;
    this.station = context.observer.stations[machine] as Station;
    this.mayFallSilent = MAY_FALL_SILENT.includes(channel);
  }

  holds(isRaised: boolean): boolean | undefined {
    const { sensor } = this;
    const { observer, alerts } = this.context;
    const { now } = this.station;
    const isFresh = sensor.time === observer.time;
    // Many sensors read nothing, or are not powered, at standstill. A stop neither proves a fault nor mends one.
    const isStill = now.state === "stopped" || now.state === "no-water";
    if (isStill && sensor.problem !== "impossible" && !(isFresh && sensor.problem === null && sensor.value > 0)) {
      return isRaised ? undefined : false;
    }
    if (isFresh && sensor.problem === null) return false;
    if (!isFresh && !this.mayFallSilent) checkSilence(sensor, observer.elapsed);
    if (!isFresh && sensor.problem !== "silent") return undefined;
    const isTold = !isRaised && this.companions().some(({ key }) => alerts.has(`sensor-fault:${key}`));
    return isTold ? undefined : true;
  }

  isSure(): boolean {
    return this.sensor.problem === "frozen";
  }

  describe(): ReturnType<Rule["describe"]> {
    const { sensor } = this;
    const problem = sensor.problem ?? "silent";
    const channels = this.companions().map(({ key }) => key);
    const evidence: Fact[] = [shownBy(sensor), { code: "sensor-set-aside" }];
    if (channels.length > 0) evidence.push({ code: "failed-together", channels });
    return {
      severity: "warning",
      start: sensor.problemSince,
      unit: this.station.machine.name,
      channel: sensor.key,
      facts: {
        summary: { code: "sensor-failed", channel: sensor.key, problem },
        evidence,
        advice: [{ code: "check-sensor", problem }],
      },
    };
  }

  private companions(): Sensor[] {
    const { sensor } = this;
    return this.context.observer.instruments.fittings
      .map((fitting) => fitting.sensor)
      .filter((other) => other !== sensor && other.problem === sensor.problem)
      .filter((other) => Math.abs(other.problemSince - sensor.problemSince) <= TOGETHER);
  }
}

export const impossibleEfficiency: RuleMaker = ({ observer }) =>
  observer.stations.map((station): Rule => {
    const { now, panel, machine } = station;
    const efficiency = (): number => now.output / waterPower(now.netHead, now.measuredFlow);
    return {
      id: `sensor-fault:efficiency${machine.name === null ? "" : `:${machine.name}`}`,
      kind: "sensor-fault",
      raiseAfter: HOUR,
      clearAfter: DAY,
      fewestSamples: 4,
      holds(isRaised) {
        // A stuck power meter on a falling river has its own alert.
        if (!now.isJudgeable || now.output < LEAST_LOAD * machine.fullPower) return undefined;
        if (now.state !== "running" || !now.isFresh || !panel.flow || Number.isNaN(efficiency())) return undefined;
        return efficiency() > (isRaised ? 1 : IMPOSSIBLE_EFFICIENCY);
      },
      describe: () => ({
        severity: "warning",
        unit: machine.name,
        facts: {
          summary: { code: "more-than-water" },
          evidence: [{ code: "efficiency-is", efficiency: efficiency() }],
          advice: [{ code: "check-scales" }],
        },
      }),
    };
  });
