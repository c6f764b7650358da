import type { SpeltKind } from "../spell";
import { spell, spellPercent } from "../spell";
import { type Row, type Section, section } from "./section";
import { BATTERY, PANEL, type StorageDesign } from "./storage";

const row = (label: string, value: number | null | undefined, kind: SpeltKind): Row | false =>
  typeof value === "number" && [label, spell(value, kind)];

export function storageSections({
  tank,
  pump,
  loopEfficiency,
  solar,
  balance,
  batteryOption,
}: StorageDesign): Section[] {
  return [
    section("storage", pump ? "Tank and pump" : "Upper tank", [
      row("Volume", tank?.volume, "volume"),
      row("Energy in the water", tank?.storedEnergy, "energy"),
      row("Energy from a tankful", tank?.deliveredEnergy, "energy"),
      row("Empties, with no inflow, in", tank?.drainTime, "duration"),
      row("Empties, with the pump on, in", tank?.drainTimeWhilePumping, "duration"),
      row("Refills in", tank?.refillTime, "duration"),
      row("Energy to refill", tank?.refillEnergy, "energy"),
      pump && ["Pump duty", `${spell(pump.flow, "flow")} against ${spell(pump.head, "head")}`],
      pump && ["Pump input", `${spell(pump.power, "power")}, ${spellPercent(pump.efficiency)} efficient`],
      row("Round trip through the water", loopEfficiency, "ratio"),
    ]),
    section("storage", "A typical day", [
      solar && [
        "Array",
        `${spell(solar.arrayPower, "power")}: ${solar.panels} panels of ${PANEL.power} W, ${spell(solar.area, "area")}`,
      ],
      solar &&
        solar.batteries > 0 && ["Batteries", `${solar.batteries} of ${BATTERY.voltage} V, ${BATTERY.ampereHours} Ah`],
      row("Load", balance?.loadEnergy, "energy"),
      solar && row("From the sun", balance?.sunEnergy, "energy"),
      row("From the turbine", balance?.turbineEnergy, "energy"),
      pump && row("To the pump", balance?.pumpEnergy, "energy"),
      row("Spilled", balance?.spilledEnergy, "energy"),
      balance && ["Unmet load", `${spell(balance.unmetEnergy, "energy")} (${spellPercent(balance.unmetShare)})`],
      row("Round trip through all storage", balance?.roundTripEfficiency, "ratio"),
      batteryOption && [
        "With batteries alone",
        `${spell(batteryOption.arrayPower, "power")} of panels, ${spell(batteryOption.capacity, "energy")} of batteries`,
      ],
    ]),
  ];
}
