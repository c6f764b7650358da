import { figure } from "../figures";
import { logOf, scenarioFor } from "./scenario";
import { runTrial } from "./trial";

/** Seconds between readings, taken by the plants in turn. */
const INTERVALS = [300, 900, 600, 3600, 900, 1800, 86_400, 900, 3600, 1800];

/** Runs healthy plants for a year each, and counts the alerts that nobody should have had. */
export function measureFalseAlerts(firstSeed: number, plants: number): void {
  let [drops, sensorFaults, fixedAlarms, troubled] = [0, 0, 0, 0];
  for (let index = 0; index < plants; index++) {
    const scenario = scenarioFor(firstSeed + index);
    const intervalSeconds = INTERVALS[index % INTERVALS.length] as number;
    const outcome = runTrial(scenario.site, logOf(scenario, { days: 365, intervalSeconds }));
    drops += outcome.alerts.filter(({ kind }) => kind === "efficiency-drop").length;
    sensorFaults += outcome.alerts.filter(({ kind }) => kind === "sensor-fault").length;
    fixedAlarms += outcome.fixedAlarms.length;
    if (outcome.alerts.length > 0) troubled++;
  }
  figure("healthy time simulated", plants, "site-years");
  figure("false alerts", (drops + sensorFaults) / plants, "a site-year", { atMost: 1 });
  figure("of which efficiency drops", drops, "in all");
  figure("of which sensor faults", sensorFaults, "in all");
  figure("plants with any false alert", troubled, "");
  figure("false alarms of the fixed threshold", fixedAlarms / plants, "a site-year");
}
