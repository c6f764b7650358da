import type { Channel, Site, Values } from "@headrace/protocol";
import { type Doubt, doubt, overFull, wrongSign, wrongSize } from "./doubt";
import type { Nameplate } from "./nameplate";

// Shares of the nameplate's figures. They are wide, since site files are rough and one reading is noisy.

/** Generators are run above their plate, but not at twice it. A jet or gate passes no more than that either. */
const OVERLOAD = 2;
const IMPOSSIBLE = 3;
/** Above this a plant is generating, and not showing a meter's offset. Above `LOADED`, all its sensors must read. */
const WORKING = 0.03;
const LOADED = 0.25;
/** An induction machine left on line with no water draws up to about a tenth of its rating. */
const MOTORING = 0.15;
/** Where a working plant's output lands when kW are taken for W. */
const THOUSANDTH = { from: 0.1 / 1000, to: 1.5 / 1000 };
/** A quarter of full output cannot come from less than this share of the flow. */
const LEAST_FLOW = 0.1;
/** One phase to neutral is 0.58 of the rating, and a runaway gives several times it. A scale is out by ten or more. */
const VOLTAGE = { least: 0.2, most: 6, converted: 300 };
const FREQUENCY = { least: 0.5, most: 2 };
/** Under load. A wrong count of pulses is out by two or more, which shows only where the speed is held. */
const SPEED = { held: 1.7, free: 4 };
/** A penstock loses a third of the head at worst, and a surge adds about as much. */
const HEAD = { least: 0.35, most: 1.35 };
const ATMOSPHERE = 101_325;
/** Pa. What a gauge's own error and its height may add at a low head: 2 m of water. */
const GAUGE_ERROR = 20_000;
/** V × A also holds reactive power, and often what a ballast takes. */
const WATTS_PER_VOLT_AMP = { least: 0.12, mostPerPhase: 1.5 };

/** One machine's values, with NaN for those that it lacks, so that every comparison with them is false. */
interface View {
  site: Site;
  plate: Nameplate;
  at(channel: Channel): number;
  key(channel: Channel): string;
  voltAmps: number;
  hasWater: boolean;
  isLoaded: boolean;
}

function power({ site, plate, at, key, voltAmps, hasWater }: View): Doubt | undefined {
  const [value, { ratedPower }] = [at("power"), plate];
  const share = value / ratedPower;
  const isShown = hasWater || Math.abs(voltAmps) >= WORKING * ratedPower;
  if (share > OVERLOAD) return wrongSize(key("power"), value, ratedPower, { isImpossible: share > IMPOSSIBLE });
  if (!site.pump && share < -(hasWater ? WORKING : MOTORING)) return wrongSign(key("power"), value);
  const isDry = Math.abs(at("flow")) < LEAST_FLOW * plate.designFlow;
  const isIdle = isDry || at("rpm") === 0 || voltAmps === 0 || at("ballastPower") > WORKING * ratedPower;
  if (!isIdle && share > (isShown ? 0 : THOUSANDTH.from) && share <= THOUSANDTH.to)
    return wrongSize(key("power"), value, ratedPower, { mayStand: !isShown });
  return undefined;
}

function ballast({ plate: { ratedPower }, at, key }: View): Doubt | undefined {
  const value = at("ballastPower");
  const isImpossible = value > IMPOSSIBLE * ratedPower;
  if (value > OVERLOAD * ratedPower) return wrongSize(key("ballastPower"), value, ratedPower, { isImpossible });
  return value < -MOTORING * ratedPower ? wrongSign(key("ballastPower"), value) : undefined;
}

function voltage({ plate, at, key, isLoaded, hasWater }: View): Doubt | undefined {
  const [value, rated = Number.NaN] = [at("voltage"), plate.voltage];
  const share = value / rated;
  const [least, most] = plate.mayBeConverted
    ? [1 / VOLTAGE.converted, VOLTAGE.converted]
    : [VOLTAGE.least, VOLTAGE.most];
  if (share > most) return wrongSize(key("voltage"), value, rated, { isImpossible: true });
  if (share < -MOTORING) return wrongSign(key("voltage"), value);
  const mustRead = isLoaded || (hasWater && at("current") * rated > LOADED * plate.ratedPower);
  return mustRead && share < least ? wrongSize(key("voltage"), value, rated) : undefined;
}

function current({ site, plate, at, key, voltAmps, hasWater }: View): Doubt | undefined {
  const [value, volts] = [at("current"), at("voltage") > 0 ? at("voltage") : (plate.voltage ?? Number.NaN)];
  const full = plate.ratedPower / volts;
  if (value > IMPOSSIBLE * full) return wrongSize(key("current"), value, full);
  if (!site.pump && value < -(hasWater ? WORKING : MOTORING) * full) return wrongSign(key("current"), value);
  if (Number.isNaN(at("power"))) {
    return hasWater && value > 0 && value <= THOUSANDTH.to * full && !(at("ballastPower") > 0)
      ? wrongSize(key("current"), value, full)
      : undefined;
  }
  const [delivered, whole] = [at("power"), at("power") + (at("ballastPower") || 0)];
  const { least, mostPerPhase } = WATTS_PER_VOLT_AMP;
  // The current may be that of the delivered power, or of the whole output.
  const disagrees = whole < least * voltAmps || delivered > mostPerPhase * plate.phases * voltAmps;
  if (!disagrees || Math.max(delivered, voltAmps) < LOADED * plate.ratedPower || !(voltAmps >= 0)) return undefined;
  if (value === 0) return wrongSize(key("current"), value, full);
  const summary = { code: "power-disagrees", channel: key("power"), value: delivered, expected: voltAmps } as const;
  return doubt(summary, [{ code: "check-both-meters" }]);
}

function frequency({ plate, at, key, isLoaded }: View): Doubt | undefined {
  const [value, nominal = Number.NaN] = [at("frequency"), plate.frequency];
  const isOff = value < FREQUENCY.least * nominal || value > FREQUENCY.most * nominal;
  return isLoaded && isOff ? wrongSize(key("frequency"), value, nominal) : undefined;
}

function flow({ site, plate: { designFlow }, at, key, isLoaded }: View): Doubt | undefined {
  const value = at("flow");
  const share = value / designFlow;
  if (share > OVERLOAD) return wrongSize(key("flow"), value, designFlow, { isImpossible: share > IMPOSSIBLE });
  if (share < -LEAST_FLOW && (isLoaded || (!site.pump && share < -2 * LOADED))) return wrongSign(key("flow"), value);
  return isLoaded && share < LEAST_FLOW ? wrongSize(key("flow"), value, designFlow) : undefined;
}

function pressure({ site, plate: { staticPressure, showsHead }, at, key, isLoaded }: View): Doubt | undefined {
  const value = at("pressure");
  // In a water main the gross head is what the turbine takes, and the pressure after it may be far more.
  const across = value - (site.scheme === "inline" ? at("outletPressure") : 0);
  if (across > HEAD.most * staticPressure + GAUGE_ERROR) {
    const rest = (across - ATMOSPHERE) / staticPressure;
    const isAbsolute = site.scheme !== "inline" && rest < HEAD.most && rest > (showsHead ? HEAD.least : -1);
    const isImpossible = across > IMPOSSIBLE * staticPressure + ATMOSPHERE;
    const cause = isAbsolute ? ({ code: "likely-absolute" } as const) : undefined;
    return wrongSize(key("pressure"), value, staticPressure + value - across, { isImpossible, cause });
  }
  if (value < -ATMOSPHERE || (showsHead && value < -HEAD.least * staticPressure))
    return wrongSign(key("pressure"), value);
  return isLoaded && showsHead && value < HEAD.least * staticPressure
    ? wrongSize(key("pressure"), value, staticPressure)
    : undefined;
}

const speed =
  (channel: "rpm" | "generatorRpm") =>
  ({ plate, at, key, isLoaded }: View): Doubt | undefined => {
    const [value, rated = Number.NaN] = [at(channel), plate[channel]];
    if (!isLoaded) return undefined;
    if (value < 0) return wrongSign(key(channel), value);
    const most = plate.frequency === undefined ? SPEED.free : SPEED.held;
    const isOff = value === 0 || value > most * rated || value < rated / most;
    return isOff ? wrongSize(key(channel), value, rated, { cause: { code: "check-pulses" } }) : undefined;
  };

const share =
  (channel: Channel) =>
  ({ at, key }: View): Doubt | undefined =>
    overFull(key(channel), at(channel));

const OTHERS = [
  ballast,
  frequency,
  flow,
  pressure,
  speed("rpm"),
  speed("generatorRpm"),
  share("opening"),
  share("powerFactor"),
];

/** What does not fit among the channels of the whole plant or one unit. */
export function machineDoubts(site: Site, plate: Nameplate, values: Values): Doubt[] {
  const key = (channel: Channel): string => plate.prefix + channel;
  const at = (channel: Channel): number => values[key(channel)] ?? Number.NaN;
  const voltAmps = at("voltage") * at("current");
  const load = ((Number.isNaN(at("power")) ? voltAmps : at("power")) + (at("ballastPower") || 0)) / plate.ratedPower;
  const hasWater = at("flow") >= LOADED * plate.designFlow;
  const view = { site, plate, at, key, voltAmps, hasWater, isLoaded: load >= LOADED && load <= OVERLOAD };
  // One electrical channel that is wrong makes the next look wrong, so only the first is told.
  const doubts = [power(view) ?? voltage(view) ?? current(view), ...OTHERS.map((check) => check(view))];
  return doubts.filter((each) => each !== undefined);
}
