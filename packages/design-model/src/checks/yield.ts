import type { Plant } from "../plant/plant";
import type { Design } from "../report/design";
import { spell, spellEstimate, spellPercent } from "../spell";
import type { Finding } from "./finding";

/** Even plants that sell to a grid are seldom built for a flow rarer than this. */
const RAREST_FULL_FLOW = 0.15;

export function* checkYield(_plant: Plant, { river, money, designFlow }: Design): Iterable<Finding> {
  if (river && river.fullFlowShare < RAREST_FULL_FLOW) {
    yield {
      code: "river-too-small",
      severity: "warning",
      field: "river",
      message:
        `The river can spare the design flow of ${spell(designFlow, "flow")} ` +
        `for only ${spellPercent(river.fullFlowShare)} of the year.`,
      remedy: river.study
        ? `Design for about ${spell(river.study.best.designFlow, "flow")}.`
        : "Check the record's unit and the environmental flow.",
      numbers: { designFlow, fullFlowShare: river.fullFlowShare },
    };
  }
  if (money && money.netPresentValue !== null && money.netPresentValue < 0) {
    const { currency, netPresentValue, costPerKWh, lifeYears, discountRate } = money;
    yield {
      code: "does-not-pay",
      severity: "info",
      field: "economics",
      message:
        `Over ${lifeYears} years at ${spellPercent(discountRate)}, revenue falls ` +
        `${spellEstimate(-netPresentValue, currency)} short of the costs.`,
      remedy:
        costPerKWh === null
          ? "It has no energy to sell."
          : `It breaks even at ${spellEstimate(costPerKWh, currency)} a kWh.`,
      numbers: { netPresentValue },
    };
  }
}
