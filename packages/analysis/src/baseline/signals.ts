import type { Machine } from "../observation/machine";
import type { OperatingPoint } from "../observation/observation";

/** How a fault moves each measured quantity, in ln units, with the levels and the opening unchanged. */
export interface Shift {
  output: number;
  flow: number;
  head: number;
}

/**
 * One measured quantity set against what the design makes of others. It is NaN unless all its sensors are trusted,
 * so it never changes meaning when one fails.
 */
export interface Signal {
  name: SignalName;
  quantity: keyof OperatingPoint;
  /** What the design expects. */
  expected(machine: Machine, point: OperatingPoint): number;
  /** Whether its place on the curve is set by the measured flow, and not the opening. */
  followsFlow: boolean;
  /** How much it moves with an unmeasured change of gross head, both in ln units. Zero if it rests on the gauge. */
  headPull: number;
  /** How it moves under a fault. `friction` is the penstock's loss as a share of net head. */
  response(shift: Shift, friction: number): number;
}

export type SignalName =
  | "outputBySetting"
  | "outputByFlow"
  | "outputByGaugeAndFlow"
  | "outputByGauge"
  | "flowBySetting"
  | "headBySetting"
  | "headByFlow"
  | "slip"
  | "speed";

/** The design gives no power for an unknown input; here that must stay unknown. */
function powerAt({ model }: Machine, head: number, flow: number): number {
  return Number.isNaN(head + flow) ? Number.NaN : model.expectedPower(head, flow);
}

/** Through a fixed opening, flow goes as the root of head, and so power as head to the 1.5. */
const POWER_PER_HEAD = 1.5;

/** The output signals come first, the most telling of them first: baseline power is taken from the first at hand. */
export const SIGNALS: readonly Signal[] = [
  {
    name: "outputBySetting",
    quantity: "output",
    expected(machine, { grossHead, opening }) {
      const flow = machine.flowAt(grossHead, opening);
      return powerAt(machine, machine.headAt(grossHead, flow), flow);
    },
    followsFlow: false,
    headPull: POWER_PER_HEAD,
    response: ({ output }) => output,
  },
  {
    name: "outputByFlow",
    quantity: "output",
    expected: (machine, { grossHead, measuredFlow }) =>
      powerAt(machine, machine.headAt(grossHead, measuredFlow), measuredFlow),
    followsFlow: true,
    headPull: 1,
    response: ({ output, flow }, friction) => output - (1 - 2 * friction) * flow,
  },
  {
    name: "outputByGaugeAndFlow",
    quantity: "output",
    expected: (machine, { measuredHead, measuredFlow }) => powerAt(machine, measuredHead, measuredFlow),
    followsFlow: true,
    headPull: 0,
    response: ({ output, flow, head }) => output - flow - head,
  },
  {
    name: "outputByGauge",
    quantity: "output",
    expected: (machine, { measuredHead, opening }) =>
      powerAt(machine, measuredHead, opening * machine.model.fullFlow(measuredHead)),
    followsFlow: false,
    headPull: 0,
    response: ({ output, head }) => output - POWER_PER_HEAD * head,
  },
  {
    name: "flowBySetting",
    quantity: "measuredFlow",
    expected: (machine, { grossHead, opening }) => machine.flowAt(grossHead, opening),
    followsFlow: false,
    headPull: 0.5,
    response: ({ flow }) => flow,
  },
  {
    name: "headBySetting",
    quantity: "measuredHead",
    expected: (machine, { grossHead, opening }) => machine.headAt(grossHead, machine.flowAt(grossHead, opening)),
    followsFlow: false,
    headPull: 1,
    response: ({ head }) => head,
  },
  {
    name: "headByFlow",
    quantity: "measuredHead",
    expected: (machine, { grossHead, measuredFlow }) => machine.headAt(grossHead, measuredFlow),
    followsFlow: true,
    headPull: 1,
    response: ({ head, flow }, friction) => head + 2 * friction * flow,
  },
  {
    name: "slip",
    quantity: "generatorRpm",
    expected: ({ unit }, { rpm }) => (unit?.drive.type === "belt" ? rpm * unit.drive.ratio : Number.NaN),
    followsFlow: false,
    headPull: 0,
    response: () => 0,
  },
  {
    name: "speed",
    quantity: "rpm",
    // A load controller or the grid holds an AC set's speed; a DC set's follows the jet.
    expected: ({ unit, generator, model }, { grossHead }) =>
      (unit?.drive.turbineSpeed ?? Number.NaN) *
      (generator.type === "ac" ? 1 : Math.sqrt(grossHead / model.designHead)),
    followsFlow: false,
    headPull: 0,
    response: () => 0,
  },
];

/** Each signal's place in `SIGNALS`, and so in every list that has one entry a signal. */
export const SIGNAL = Object.fromEntries(SIGNALS.map(({ name }, index) => [name, index])) as Record<SignalName, number>;

/** How many of the signals, from the first, are of output. */
export const OUTPUT_SIGNALS = SIGNALS.filter(({ quantity }) => quantity === "output").length;

/** Whether a signal sets output against the gauge's head, and not the levels'. */
export const restsOnGauge = ({ quantity, headPull }: Signal): boolean => quantity === "output" && headPull === 0;
