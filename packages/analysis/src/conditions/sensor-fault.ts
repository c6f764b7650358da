import { waterPower } from "@headrace/design-model";
import { channelLabel, formatChannel, formatPercent } from "@headrace/protocol";
import type { Station } from "../observation/observation";
import type { Fitting } from "../sensors/instruments";
import { checkSilence, type Sensor, type SensorProblem } from "../sensors/sensor";
import { HOUR, MINUTE } from "../time";
import { about, type Rule, type RuleContext, type RuleMaker } from "./rule";

const WORDS: Record<SensorProblem, { what: string; why(sensor: Sensor): string; advice: string }> = {
  impossible: {
    what: "reads an impossible value",
    why: ({ key, value }) => `It reads ${formatChannel(key, value)}, which this plant cannot give.`,
    advice: "Check the sensor's wiring and scale. A wrong unit or an error code reads like this.",
  },
  dead: {
    what: "reads nothing",
    why: ({ key, value }) => `It reads ${formatChannel(key, value)}, while other sensors show the plant running.`,
    advice: "Check the sensor's supply and cable. Then check that it is not fouled or shut off.",
  },
  frozen: {
    what: "is stuck",
    why: ({ key, value, repeats }) =>
      `It has read ${formatChannel(key, value)} ${repeats + 1} times, and usually varies.`,
    advice: "Restart the sensor and check its cable. A logger may be repeating its last value.",
  },
  silent: {
    what: "has stopped reporting",
    why: () => "Other readings still arrive.",
    advice: "Check the sensor's supply and cable. If it was taken out on purpose, shelve this alert.",
  },
};

/** These go quiet at night, or come only with a visit. */
const MAY_FALL_SILENT = ["pvPower", "pumpPower", "energy", "torque"];
/** Sensors that fail alike within this time have one cause, such as their logger. */
const TOGETHER = MINUTE;
/** Meters err, so an efficiency must pass 100% by this much to be impossible. */
const IMPOSSIBLE_EFFICIENCY = 1.05;

export function sensorRule({ observer, alerts }: RuleContext, { sensor, channel, machine }: Fitting): Rule {
  const { now, machine: owner } = observer.stations[machine] as Station;
  const mayFallSilent = MAY_FALL_SILENT.includes(channel);
  const companions = (): Sensor[] =>
    observer.instruments.fittings
      .map((fitting) => fitting.sensor)
      .filter((other) => other !== sensor && other.problem === sensor.problem)
      .filter((other) => Math.abs(other.problemSince - sensor.problemSince) <= TOGETHER);
  return {
    id: `sensor-fault:${sensor.key}`,
    kind: "sensor-fault",
    raiseAfter: 10 * MINUTE,
    clearAfter: HOUR,
    fewestSamples: 3,
    holds(isRaised) {
      const isFresh = sensor.time === observer.time;
      if (isFresh && sensor.problem === null) return false;
      // Many sensors read nothing, or are not powered, at standstill.
      const isStill = now.state === "stopped" || now.state === "no-water";
      if (isStill && sensor.problem !== "impossible") return undefined;
      if (!isFresh && !mayFallSilent) checkSilence(sensor, observer.time);
      if (!isFresh && sensor.problem !== "silent") return undefined;
      const isTold = !isRaised && companions().some(({ key }) => alerts.has(`sensor-fault:${key}`));
      return isTold ? undefined : true;
    },
    isSure: () => sensor.problem === "frozen",
    describe() {
      const words = WORDS[sensor.problem ?? "silent"];
      const others = companions().map(({ key }) => channelLabel(key).toLowerCase());
      const evidence = [words.why(sensor), "Its readings are set aside, and the plant is judged by the other sensors."];
      if (others.length > 0) evidence.push(`These failed with it: ${others.join(", ")}.`);
      return {
        severity: "warning",
        start: sensor.problemSince,
        unit: owner.name,
        channel: sensor.key,
        summary: `The sensor for ${channelLabel(sensor.key).toLowerCase()} ${words.what}.`,
        evidence,
        advice: words.advice,
      };
    },
  };
}

export const impossibleEfficiency: RuleMaker = ({ observer }) =>
  observer.stations.map((station): Rule => {
    const { now, panel, machine } = station;
    const efficiency = (): number => now.output / waterPower(now.netHead, now.measuredFlow);
    return {
      id: `sensor-fault:efficiency${machine.name === null ? "" : `:${machine.name}`}`,
      kind: "sensor-fault",
      raiseAfter: HOUR,
      clearAfter: 6 * HOUR,
      fewestSamples: 4,
      holds(isRaised) {
        // A stuck power meter on a falling river has its own alert.
        if (!now.isJudgeable) return undefined;
        if (now.state !== "running" || !now.isFresh || !panel.flow || Number.isNaN(efficiency())) return undefined;
        return efficiency() > (isRaised ? 1 : IMPOSSIBLE_EFFICIENCY);
      },
      describe: () => ({
        severity: "warning",
        unit: machine.name,
        summary: about(station, "The readings show more power than the water holds."),
        evidence: [`They give an efficiency of ${formatPercent(efficiency())}.`],
        advice: "Check the flow meter and its unit. Then check the power meter's scale and the head in the site file.",
      }),
    };
  });
