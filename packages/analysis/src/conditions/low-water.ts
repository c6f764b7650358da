import { formatChannel, formatPercent } from "@headrace/protocol";
import { isCycling } from "../observation/drawdown";
import { LOW_WATER_SHARE } from "../observation/observer";
import { DAY, HOUR, MINUTE } from "../time";
import type { RuleMaker } from "./rule";

/** The level must rise by this share of the tank's height, and stay there for hours: rivers swing through the day. */
const DEADBAND = 0.2;

export const lowWater: RuleMaker = ({ observer }) => {
  const { plant, site } = observer;
  const limit = plant.site.monitoring?.lowWater ?? LOW_WATER_SHARE;
  // A closed loop empties its tank in every cycle.
  const cycles = isCycling(plant);
  return [
    {
      id: "low-water",
      kind: "low-water",
      raiseAfter: cycles ? DAY : 10 * MINUTE,
      clearAfter: cycles ? 0 : 3 * HOUR,
      fewestSamples: 2,
      holds(isRaised) {
        const { fullness } = observer;
        if (!Number.isNaN(fullness)) return fullness < limit + (isRaised ? DEADBAND : 0);
        return site.now.state === "unknown" ? undefined : site.now.state === "no-water";
      },
      describe() {
        const { fullness, upperLevel } = observer;
        const isMeasured = !Number.isNaN(fullness);
        return {
          severity: "warning",
          channel: isMeasured ? "upperLevel" : null,
          summary: isMeasured
            ? `The upper tank is down to ${formatPercent(Math.max(0, fullness))}.`
            : "The plant has stopped for want of water.",
          evidence: [
            isMeasured
              ? `The level is ${formatChannel("upperLevel", upperLevel)}.`
              : "The flow dwindled before the stop.",
          ],
          advice: cycles
            ? "Check the pump and its supply. Then look for water lost from the loop."
            : "Check the stream and the channel to the tank. If the stream is low, use less water, so that no air is drawn in.",
        };
      },
    },
  ];
};
