import { circleArea, kinematicViscosity, shaftPower, velocityHead, waterPower } from "../physics";
import { fittingLoss } from "../water/fittings";
import { pipeVelocity } from "../water/friction";
import { bucketFlow, drawdownFlow } from "../water/measurement";
import { resolveSegment, segmentFriction } from "../water/pipeline";
import type { Quantity, Values } from "./quantities";

/** °C: a bench indoors. */
const BENCH_TEMPERATURE = 20;

/** Plastic pipe, by Hazen–Williams where the run gives a C and by Colebrook otherwise. */
function computedLoss(run: Values, length: number, diameter: number, flow: number): number {
  const { hazenWilliamsC, roughness, lossCoefficient = 0 } = run;
  const segment = resolveSegment({ length, diameter, material: "pvc", hazenWilliamsC, roughness });
  const method = hazenWilliamsC === undefined ? "colebrook" : "hazen-williams";
  const friction = segmentFriction(segment, flow, { method, viscosity: kinematicViscosity(BENCH_TEMPERATURE) });
  return friction + fittingLoss(lossCoefficient, pipeVelocity(diameter, flow));
}

/** Works out whatever follows from a run's measurements. What was measured is never replaced. */
export function deriveRun(measured: Values): Values {
  const run = { ...measured };

  function derive(name: Quantity, inputs: Quantity[], formula: (...values: [number, number, number]) => number): void {
    const values = inputs.map((input) => run[input]);
    if (run[name] !== undefined || values.includes(undefined)) return;
    const value = formula(...(values as [number, number, number]));
    if (Number.isFinite(value)) run[name] = value;
  }

  derive("tankArea", ["tankDiameter"], circleArea);
  // Either the upper tank's fall or the sump's rise may have been read.
  derive("levelDrop", ["levelBefore", "levelAfter"], (before, after) => Math.abs(before - after));
  derive("flow", ["volume", "duration"], bucketFlow);
  derive("flow", ["tankArea", "levelDrop", "duration"], drawdownFlow);
  derive("velocity", ["penstockDiameter", "flow"], pipeVelocity);
  derive("headLoss", ["grossHead", "netHead"], (gross, net) => gross - net);
  derive("headLoss", ["penstockLength", "penstockDiameter", "flow"], (...pipe) => computedLoss(run, ...pipe));
  derive("netHead", ["grossHead", "headLoss"], (gross, loss) => Math.max(0, gross - loss));
  derive("velocityHeads", ["headLoss", "velocity"], (loss, velocity) => loss / velocityHead(velocity));
  derive("penstockEfficiency", ["netHead", "headLoss"], (net, loss) => net / (net + loss));
  derive("hydraulicPower", ["netHead", "flow"], waterPower);
  derive("hydraulicPower", ["grossHead", "flow"], waterPower);
  derive("shaftPower", ["rpm", "torque"], shaftPower);
  derive("power", ["voltage", "current"], (voltage, current) => voltage * current);
  derive("turbineEfficiency", ["shaftPower", "hydraulicPower"], (shaft, water) => shaft / water);
  derive("waterToWire", ["power", "hydraulicPower"], (power, water) => power / water);
  return run;
}
