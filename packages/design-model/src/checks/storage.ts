import { SECONDS_PER_HOUR } from "../physics";
import type { Plant } from "../plant/plant";
import type { Design } from "../report/design";
import { spell, spellPercent } from "../spell";
import { BEST_PUMP_EFFICIENCY } from "../storage/pump";
import type { Finding } from "./finding";

/** s. A tank that empties sooner stores nothing worth the name: its pump must run whenever its turbine does. */
const SHORTEST_STORAGE = SECONDS_PER_HOUR;
/** A rising main that loses more than this share of the lift is too narrow. */
const HIGH_PIPE_LOSS = 0.2;
/** Less unmet load than this is within what a typical day can tell. */
const UNMET_SLACK = 0.01;
const UNMET_GRAVE = 0.25;

function isLoop({ scheme, storage: { tank } }: Design): boolean {
  return scheme === "closed-loop" || (tank !== null && tank.drainTime < SHORTEST_STORAGE);
}

export function* checkTank({ upperTank }: Plant, design: Design): Iterable<Finding> {
  const { designFlow, grossHead } = design;
  const { tank, pump } = design.storage;
  if (upperTank?.height !== undefined && upperTank.height > grossHead) {
    yield {
      code: "tank-taller-than-head",
      severity: "warning",
      field: "tanks.upper.height",
      message:
        `The tank is ${spell(upperTank.height, "head")} deep, so its floor lies ` +
        `below a turbine ${spell(grossHead, "head")} under its surface.`,
      remedy: "Measure the gross head from the full tank's surface, and give the depth that can be drawn.",
      numbers: { height: upperTank.height, grossHead },
    };
  }
  if (!pump || !isLoop(design) || pump.flow >= designFlow) return;
  const flows = `The turbine draws ${spell(designFlow, "flow")} and the pump returns ${spell(pump.flow, "flow")}`;
  const times =
    tank &&
    `the ${spell(tank.volume, "volume")} tank empties in ${spell(tank.drainTime, "duration")}, or ` +
      `${spell(tank.drainTimeWhilePumping ?? 0, "duration")} with the pump running, and takes ` +
      `${spell(tank.refillTime ?? 0, "duration")} to refill`;
  yield {
    code: "tank-drains",
    severity: "error",
    field: "tanks.upper",
    message: `${flows}: ${times ?? "the tank must empty"}.`,
    remedy: `Each hour of running takes ${spell(designFlow * SECONDS_PER_HOUR, "volume")}. Store that much, or use far less flow.`,
    numbers: { designFlow, pumpFlow: pump.flow, ...(tank && { volume: tank.volume, drainTime: tank.drainTime }) },
  };
}

export function* checkLoopEnergy({ site }: Plant, design: Design): Iterable<Finding> {
  const { tank, pump, loopEfficiency } = design.storage;
  if (!pump || loopEfficiency === null) return;
  if (!isLoop(design) && site.solar) return;
  const cycle = tank
    ? `A tankful makes ${spell(tank.deliveredEnergy, "energy")} and ` +
      `takes ${spell(tank.refillEnergy ?? 0, "energy")} to pump back`
    : `The pump draws ${spell(pump.power, "power")} for ${spell(pump.flow, "flow")}, and the turbine ` +
      `makes ${spell(design.electricalPower, "power")} from ${spell(design.designFlow, "flow")}`;
  const returned = loopEfficiency < 1 ? `: the loop returns ${spellPercent(loopEfficiency)} of what it is given` : "";
  yield {
    code: "net-energy-negative",
    severity: isLoop(design) ? "error" : "warning",
    field: "pump",
    message: `${cycle}${returned}. Pumped water can store energy, but never adds any.`,
    remedy: isLoop(design)
      ? "Feed the load straight from whatever drives the pump, or find water that arrives at the top by itself."
      : "Pump only with power that would otherwise go to waste. Add solar and load to see the daily balance.",
    numbers: { loopEfficiency, pumpPower: pump.power, electricalPower: design.electricalPower },
  };
}

export function* checkPump({ site }: Plant, { storage: { pump }, grossHead }: Design): Iterable<Finding> {
  if (!pump) return;
  const { ratedPower, hydraulicPower, power, lift, pipeLoss } = pump;
  const best = site.pump?.efficiency ?? BEST_PUMP_EFFICIENCY;
  if (ratedPower !== null && site.pump?.flow !== undefined && hydraulicPower > best * ratedPower * 1.01) {
    yield {
      code: "pump-underpowered",
      severity: "error",
      field: "pump.ratedPower",
      message:
        `Lifting ${spell(pump.flow, "flow")} through ${spell(lift, "head")}, with ${spell(pipeLoss, "head")} of pipe loss, ` +
        `puts ${spell(hydraulicPower, "power")} into the water. The pump is rated ${spell(ratedPower, "power")}.`,
      remedy: `At ${spellPercent(pump.efficiency)} efficiency it needs ${spell(power, "power")}; or pump less.`,
      numbers: { hydraulicPower, ratedPower, neededPower: power },
    };
  }
  if (pipeLoss > HIGH_PIPE_LOSS * lift) {
    yield {
      code: "pump-pipe-loss-high",
      severity: "warning",
      field: "pump.pipe",
      message: `The pump's pipe loses ${spell(pipeLoss, "head")} on a lift of ${spell(lift, "head")}.`,
      remedy: "Use a wider pipe, in which the water moves at 1 to 2 m/s.",
      numbers: { pipeLoss, lift },
    };
  }
  if (lift < grossHead) {
    yield {
      code: "pump-lift-short",
      severity: "warning",
      field: "pump.lift",
      message: `The pump lifts ${spell(lift, "head")}, but the water falls ${spell(grossHead, "head")}.`,
      remedy: "Measure the lift from the lower tank's surface to the full upper tank's.",
      numbers: { lift, grossHead },
    };
  }
}

export function* checkBalance(_plant: Plant, { storage: { balance, batteryOption } }: Design): Iterable<Finding> {
  if (balance && balance.unmetShare > UNMET_SLACK) {
    const { unmetEnergy, unmetShare, loadEnergy, spilledEnergy } = balance;
    const hours = balance.hours.filter(({ unmet }) => unmet > 0).length;
    yield {
      code: "load-unmet",
      severity: unmetShare > UNMET_GRAVE ? "error" : "warning",
      field: "load",
      message:
        `On a typical day ${spell(unmetEnergy, "energy")} of the load's ${spell(loadEnergy, "energy")} ` +
        `(${spellPercent(unmetShare)}) goes unmet, over ${hours} of its hours.`,
      remedy:
        spilledEnergy > UNMET_SLACK * loadEnergy
          ? `${spell(spilledEnergy, "energy")} is spilled at other hours: store more of it, or move load to those hours.`
          : "Nothing is spilled, so more storage would not help: add generation, or cut the load.",
      numbers: { unmetEnergy, unmetShare, loadEnergy },
    };
  }
  if (batteryOption?.batteriesBetter) {
    yield {
      code: "batteries-better",
      severity: "info",
      field: "scheme",
      message: batteryOption.verdict,
      remedy: "Price both locally before building. Pumped storage needs a high head, or ponds that are already there.",
      numbers: { arrayPower: batteryOption.arrayPower, capacity: batteryOption.capacity },
    };
  }
}
