import type { Tank } from "@headrace/design-model";
import {
  type Channel,
  formatChannel,
  formatFlow,
  formatPercent,
  formatPower,
  formatQuantity,
  type LiveReading,
  msg,
  parseChannelKey,
  t,
} from "@headrace/protocol";
import { TURBINE_NAMES } from "../fleet/wording";
import { FLOW_SOURCES, HEAD_SOURCES, POWER_SOURCES } from "../site/provenance";
import type { Consumer, Outline, UnitOutline } from "./outline";
import type { Caption } from "./strokes";

/** A meter at standstill reads a little either side of zero. Under this share of rated power, nothing is flowing. */
const IDLE_SHARE = 0.01;

/** The same for a flow meter, as a share of design flow, and for a tachometer. */
const STILL_FLOW_SHARE = 0.03;
const STILL_RPM = 2;

/** Water stands somewhat above a spillway. A level beyond this share of the depth is a mistake. */
const MOST_FILL = 1.3;

const SOURCE_NAMES = {
  river: msg("Forebay"),
  dam: msg("Reservoir"),
  spillway: msg("Dam overflow"),
  tank: msg("Upper tank"),
};

export const fillOf = (tank: Tank | undefined, level: number | undefined): number | undefined =>
  level !== undefined && tank?.height ? level / tank.height : undefined;

const joined = (...parts: (string | undefined)[]): string => parts.filter(Boolean).join(" · ");

/** What fits above a turbine. */
const LONGEST_NAME = 15;

function unitName({ id, turbine }: UnitOutline): string {
  const type = t(TURBINE_NAMES[turbine]);
  const full = id === turbine ? type : `${type} ${id}`;
  if (full.length <= LONGEST_NAME) return full;
  return id.length <= LONGEST_NAME ? id : `…${id.slice(1 - LONGEST_NAME)}`;
}

/** What the drawing says of each part, and which parts move. A value that is not measured is left out. */
export class Captions {
  private readonly values: LiveReading["values"];
  private readonly derived: LiveReading["derived"];

  constructor(
    private readonly outline: Outline,
    reading: LiveReading | null,
  ) {
    this.values = reading?.values ?? {};
    this.derived = reading?.derived ?? { state: "unknown" };
  }

  get isRunning(): boolean {
    return this.derived.state === "running" || this.derived.state === "transient";
  }

  get isPumping(): boolean {
    return this.isFlowing(this.values.pumpPower);
  }

  /** A meter has the last word on each part: water can flow, and a turbine run away, with no power made. */
  get hasFlow(): boolean {
    return (
      this.isRunning || this.outline.units.some((unit) => this.passesWater(unit)) || this.showsFlow(this.values.flow)
    );
  }

  passesWater(unit: UnitOutline): boolean {
    const flow = this.valueAt(unit, "flow");
    return this.isGenerating(unit) || (flow === undefined ? this.isTurning(unit) : this.showsFlow(flow));
  }

  isTurning(unit: UnitOutline): boolean {
    const rpm = this.valueAt(unit, "rpm") ?? this.valueAt(unit, "generatorRpm");
    return this.isGenerating(unit) || (rpm ?? 0) > STILL_RPM;
  }

  isGenerating(unit: UnitOutline): boolean {
    if (this.outline.units.length === 1 || !this.isRunning) return this.isRunning;
    const power = this.valueAt(unit, "power");
    if (power !== undefined) return power > IDLE_SHARE * unit.ratedPower;
    return (this.valueAt(unit, "current") ?? this.valueAt(unit, "rpm") ?? 1) > 0;
  }

  isOn(consumer: Consumer): boolean {
    if (consumer === "battery") return this.values.batterySoc !== undefined;
    return this.isFlowing(
      { load: this.derived.power, ballast: this.ballastPower, solar: this.values.pvPower }[consumer],
    );
  }

  source(outlook: string | undefined): Caption {
    const caption = this.tank(t(SOURCE_NAMES[this.outline.source]), this.outline.upper, this.values.upperLevel);
    return { ...caption, notes: [...(caption.notes ?? []), outlook] };
  }

  lower(): Caption {
    const name = this.outline.hasLowerTank
      ? t("Lower tank")
      : this.outline.scheme === "inline"
        ? t("To the supply")
        : t("Tailrace");
    return this.tank(name, this.outline.lower, this.values.lowerLevel);
  }

  flow(): Caption {
    const { flow, flowSource } = this.derived;
    if (flow === undefined) return { name: t("Penstock") };
    return { name: t("Flow"), value: formatFlow(flow), notes: [flowSource && t(FLOW_SOURCES[flowSource])] };
  }

  head(): Caption {
    const { netHead, headSource } = this.derived;
    if (netHead === undefined) {
      return {
        name: t("Gross head"),
        value: formatQuantity(this.outline.grossHead, "length"),
        notes: [t("by design")],
      };
    }
    const pressure = this.spelled("pressure", this.values.pressure);
    const source =
      headSource === "pressure" && pressure
        ? t("from {pressure}", { pressure })
        : headSource && t(HEAD_SOURCES[headSource]);
    return { name: t("Net head"), value: formatQuantity(netHead, "length"), notes: [source] };
  }

  turbine(unit: UnitOutline): Caption {
    const isOneOfSeveral = this.outline.units.length > 1;
    const opening = this.valueAt(unit, "opening");
    return {
      name: isOneOfSeveral ? unitName(unit) : t(TURBINE_NAMES[unit.turbine]),
      value: this.spelledAt(unit, "rpm"),
      notes: [
        isOneOfSeveral && this.spelledAt(unit, "flow"),
        opening !== undefined && t("{share} open", { share: formatPercent(opening) }),
      ],
    };
  }

  generator(unit: UnitOutline): Caption {
    const [voltage, current] = [this.spelledAt(unit, "voltage"), this.spelledAt(unit, "current")];
    const speed = joined(this.spelledAt(unit, "frequency"), this.spelledAt(unit, "generatorRpm"));
    const power = this.outline.units.length > 1 ? this.spelledAt(unit, "power") : undefined;
    if (power) return { name: t("Generator"), value: power, notes: [joined(voltage, current), speed] };
    return { name: t("Generator"), value: voltage, notes: [current, speed] };
  }

  pump(): Caption {
    const { pumpPower } = this.values;
    return {
      name: t("Pump"),
      value: pumpPower === undefined || this.isPumping ? this.spelled("pumpPower", pumpPower) : t("Off"),
    };
  }

  consumer(consumer: Consumer): Caption {
    if (consumer === "ballast") return { name: t("Ballast"), value: this.spelled("ballastPower", this.ballastPower) };
    if (consumer === "solar") return { name: t("Solar"), value: this.spelled("pvPower", this.values.pvPower) };
    const { batterySoc } = this.values;
    if (consumer === "battery")
      return { name: t("Battery"), value: batterySoc === undefined ? undefined : formatPercent(batterySoc) };
    const { power, powerSource } = this.derived;
    if (power === undefined) return { name: t("Load") };
    return { name: t("Delivered"), value: formatPower(power), notes: [powerSource && t(POWER_SOURCES[powerSource])] };
  }

  private get ballastPower(): number | undefined {
    const parts = Object.entries(this.values).filter(([key]) => parseChannelKey(key)?.channel === "ballastPower");
    return (
      this.values.ballastPower ?? (parts.length > 0 ? parts.reduce((sum, [, watts]) => sum + watts, 0) : undefined)
    );
  }

  private isFlowing(power: number | undefined): boolean {
    return (power ?? 0) > IDLE_SHARE * (this.outline.units[0]?.ratedPower ?? 0);
  }

  private showsFlow(flow: number | undefined): boolean {
    return (flow ?? 0) > STILL_FLOW_SHARE * (this.outline.units[0]?.designFlow ?? 0);
  }

  private tank(name: string, tank: Tank | undefined, level: number | undefined): Caption {
    const fill = fillOf(tank, level);
    const depth = this.spelled("upperLevel", level);
    if (fill === undefined) return { name, value: depth };
    if (fill > MOST_FILL) return { name, value: depth, notes: [t("Deeper than the tank")] };
    return {
      name,
      value: t("{share} full", { share: formatPercent(Math.max(0, fill)) }),
      notes: [depth && t("{depth} deep", { depth })],
    };
  }

  private valueAt(unit: UnitOutline, channel: Channel): number | undefined {
    return this.values[`${unit.id}.${channel}`] ?? (this.outline.units.length === 1 ? this.values[channel] : undefined);
  }

  private spelledAt(unit: UnitOutline, channel: Channel): string | undefined {
    return this.spelled(channel, this.valueAt(unit, channel));
  }

  private spelled(channel: Channel, value: number | undefined): string | undefined {
    return value === undefined ? undefined : formatChannel(channel, value);
  }
}
