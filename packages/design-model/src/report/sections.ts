import { countOf, formatKWh, formatMoney } from "@headrace/protocol";
import { roundToDigits } from "../curves";
import { TURBINES } from "../machines/turbines";
import { LOSS_LABELS, LOSS_NAMES } from "../plant/breakdown";
import { spell, spellEstimate, spellNumber, spellPercent } from "../spell";
import { MATERIALS } from "../water/materials";
import type { Interval } from "./range";
import type { DesignReport } from "./report";
import { type Row, type Section, section } from "./section";
import { storageSections } from "./storage-sections";
import type { UnitDesign } from "./unit";

const FRICTION_LABELS = {
  colebrook: "Darcy–Weisbach, with Colebrook",
  moody: "Darcy–Weisbach, with Moody",
  "hazen-williams": "Hazen–Williams",
  manning: "Manning",
};

/** Two digits, since a range has no more. */
function spellRange(range: Interval, format: (value: number) => string): string {
  return [...new Set(range.map((value) => format(roundToDigits(value, 2))))].join(" to ");
}

export const spellPowerRange = (range: Interval): string => spellRange(range, (power) => spell(power, "power"));
export const spellEnergyRange = (range: Interval): string => spellRange(range, (kWh) => spell(kWh * 1000, "energy"));

export function spellPaybackRange([soonest, latest]: [number | null, number | null]): string {
  if (soonest === null) return "never";
  if (latest === null) return `${spellNumber(roundToDigits(soonest, 2))} years to never`;
  return `${spellRange([soonest, latest], spellNumber)} years`;
}

/** The answer in a sentence or two. */
export function summarise(report: DesignReport): string {
  const { electricalPower, designFlow, netHead, efficiency, findings } = report;
  const [errors = 0, warnings = 0] = ["error", "warning"].map(
    (level) => findings.filter(({ severity }) => severity === level).length,
  );
  const found = [errors > 0 && countOf(errors, "error"), warnings > 0 && countOf(warnings, "warning")].filter(Boolean);
  return (
    `Makes ${spell(electricalPower, "power")} from ${spell(designFlow, "flow")} at ${spell(netHead, "head")} of net head, ` +
    `${spellPercent(efficiency)} from water to wire. ` +
    `Most plants built like this give ${spellPowerRange(report.electricalPowerRange)}. ` +
    (found.length > 0 ? `The checks find ${found.join(" and ")}.` : "It passes every check.")
  );
}

function powerSection(report: DesignReport): Section {
  const withShare = (power: number): string => `${spell(power, "power")} (${spellPercent(power / report.grossPower)})`;
  return section("power", "Where the power goes", [
    ["Gross head", spell(report.grossHead, "head")],
    ["Head loss", `${spell(report.headLoss, "head")} (${spellPercent(report.headLoss / report.grossHead)})`],
    ["Net head", spell(report.netHead, "head")],
    ["Design flow", spell(report.designFlow, "flow")],
    ["Power in the water", spell(report.grossPower, "power")],
    ...LOSS_NAMES.filter((name) => report.losses[name] > 5e-4 * report.grossPower).map(
      (name): Row => [`Less ${LOSS_LABELS[name].toLowerCase()}`, withShare(report.losses[name])],
    ),
    ["Electrical power", withShare(report.electricalPower)],
    report.meteredPower > report.electricalPower * (1 + 1e-9) && ["At the meter", spell(report.meteredPower, "power")],
    ["Size class", report.sizeClass],
  ]);
}

function rangeSection({ electricalPowerRange, annualEnergyRangeKWh, money, unknowns }: DesignReport): Section {
  const [[ofPower], [ofEnergy]] = [unknowns.power, unknowns.energy];
  const energy = annualEnergyRangeKWh?.[1] ? annualEnergyRangeKWh : null;
  return section("range", "Where four built plants in five would fall", [
    ["Range of power", spellPowerRange(electricalPowerRange)],
    energy && ["Range of energy a year", spellEnergyRange(energy)],
    money?.paybackYearsRange && ["Range of payback", spellPaybackRange(money.paybackYearsRange)],
    ofPower && ["Largest unknown in the power", ofPower.name],
    energy && ofEnergy && ["Largest unknown in the energy", ofEnergy.name],
  ]);
}

function canalSection({ canal }: DesignReport): Section {
  return section(
    "penstock",
    "Canal",
    canal
      ? [
          ["Channel", `${spell(canal.length, "head")} of ${canal.lining}`],
          ["Fall", spell(canal.fall, "head")],
          ["Most that it brings", spell(canal.capacity, "flow")],
          ["Speed when full", spell(canal.velocity, "velocity")],
          canal.seepage > 0 && ["Seepage", spellPercent(canal.seepage)],
        ]
      : [],
  );
}

function penstockSections({ penstock, trashRack }: DesignReport): Section[] {
  const segments = penstock?.segments ?? [];
  const whole = section("penstock", "Waterway", [
    trashRack && ["Trash rack", `${spell(trashRack.area, "area")}, losing ${spell(trashRack.headLoss, "head")}`],
    penstock && ["Friction", FRICTION_LABELS[penstock.method]],
    penstock?.boreForLimit
      ? [`Bore for ${spellPercent(penstock.lossLimit)} loss`, spell(penstock.boreForLimit, "length")]
      : null,
    penstock && ["Critical closing time", spell(penstock.criticalTime, "duration")],
    penstock && ["Closing time", penstock.closingTime > 0 ? spell(penstock.closingTime, "duration") : "sudden"],
    penstock && ["Surge", spell(penstock.surgeHead, "head")],
  ]);
  const parts = segments.map((segment, index) =>
    section("penstock", segments.length > 1 ? `Penstock, segment ${index + 1}` : "Penstock", [
      [
        "Pipe",
        `${spell(segment.length, "head")} of ${spell(segment.diameter, "length")} ${MATERIALS[segment.material].label}`,
      ],
      ["Water speed", spell(segment.velocity, "velocity")],
      ["Reynolds number", spellNumber(segment.reynolds)],
      ["Friction loss", spell(segment.frictionLoss, "head")],
      ["Loss in fittings", spell(segment.fittingsLoss, "head")],
      ["Wave speed", spell(segment.waveSpeed, "velocity")],
      ["Wall needed", spell(segment.wallNeeded, "length")],
      segment.wallThickness !== null && ["Wall", spell(segment.wallThickness, "length")],
      segment.stressAtRest !== null && ["Hoop stress at rest", spell(segment.stressAtRest, "pressure")],
      segment.stressInSurge !== null && ["Hoop stress in surge", spell(segment.stressInSurge, "pressure")],
      segment.safetyFactor !== null && ["Safety factor", spellNumber(segment.safetyFactor)],
    ]),
  );
  return [whole, ...parts];
}

function unitSection(unit: UnitDesign): Section {
  const { runner, jet, cavitation, drive, generator } = unit;
  const { pulleys } = drive;
  return section("unit", `Unit ${unit.id}`, [
    [
      "Turbine",
      `${unit.wheel ? `${unit.wheel} ` : ""}${TURBINES[unit.type].label}, ${unit.fixedFlow ? "fixed flow" : "regulated"}`,
    ],
    ["Flow", spell(unit.designFlow, "flow")],
    ["Shaft power", `${spell(unit.shaftPower, "power")}, ${spellPercent(unit.turbineEfficiency)} efficient`],
    ["Speed", spell(unit.speed, "speed")],
    ["Runaway speed", spell(unit.runawaySpeed, "speed")],
    ["Torque", spell(unit.torque, "torque")],
    ["Specific speed", `${spellNumber(unit.specificSpeed)} nQE; ${spellNumber(unit.powerSpecificSpeed)} in rpm, kW, m`],
    jet && ["Jets", `${jet.count} at ${spell(jet.velocity, "velocity")}, passing ${spell(jet.flow, "flow")}`],
    ["Runner diameter", spell(runner.diameter, "length")],
    runner.blades !== null && [jet || unit.wheel ? "Buckets advised" : "Blades advised", String(runner.blades)],
    runner.jetAngle !== undefined && ["Jet angle", spell(runner.jetAngle, "angle")],
    unit.angle !== null && ["Slope", spell(unit.angle, "angle")],
    unit.pumpToBuy && [
      "Pump to buy, by its best point",
      `${spell(unit.pumpToBuy.flow, "flow")} at ${spell(unit.pumpToBuy.head, "head")} and ${spell(unit.speed, "speed")}`,
    ],
    ...runner.dimensions.map(({ name, value }): Row => [name, spell(value, "length")]),
    cavitation && ["Thoma's σ", spellNumber(cavitation.sigma)],
    cavitation && ["Highest setting over tailwater", spell(cavitation.highestSetting, "head")],
    ["Drive", drive.type === "direct" ? "direct" : `${drive.type}, 1 to ${spellNumber(drive.ratio)}`],
    pulleys && ["Pulleys", `${spell(pulleys.turbine, "length")} driving ${spell(pulleys.generator, "length")}`],
    [
      "Generator",
      `${spell(generator.ratedPower, "power")} ${generator.kind}${generator.poles ? `, ${generator.poles} poles` : ""}`,
    ],
    ["Generator speed", spell(generator.speed, "speed")],
    ["Output", `${spell(unit.electricalPower, "power")}, ${spellPercent(unit.efficiency)} from water to wire`],
  ]);
}

function yieldSection({ annualEnergyKWh, capacityFactor, river }: DesignReport): Section {
  const flowAt = (percent: number): Row | undefined => {
    const point = river?.curve.find(({ exceeded }) => Math.round(exceeded * 100) === percent);
    return point && [`River flow exceeded ${percent}% of the time`, spell(point.flow, "flow")];
  };
  const study = river?.study;
  return section("yield", "Yield", [
    annualEnergyKWh !== null && ["Energy a year", annualEnergyKWh > 0 ? formatKWh(annualEnergyKWh) : "none"],
    capacityFactor !== null && ["Capacity factor, on the generators' rating", spellPercent(capacityFactor)],
    ...[5, 30, 50, 90, 95].map(flowAt),
    river && ["Left in the river", spell(river.environmentalFlow, "flow")],
    river && ["Time at full flow", spellPercent(river.fullFlowShare)],
    study && [
      `Best design flow, by ${study.basis}`,
      `${spell(study.best.designFlow, "flow")}, for ${formatKWh(study.best.annualEnergyKWh)} a year`,
    ],
  ]);
}

function moneySection({ money }: DesignReport): Section {
  if (!money) return section("money", "Money", []);
  const row = (label: string, amount: number | null, format = spellEstimate): Row | false =>
    amount !== null && [label, format(amount, money.currency)];
  const payback = money.paybackYears === null ? "never" : `${spellNumber(money.paybackYears)} years`;
  return section("money", "Money", [
    ...money.costs.map(({ item, amount }, index) => row(`${index + 1}. ${item}`, amount, formatMoney)),
    row("Contingency", money.contingency || null, formatMoney),
    row("Capital cost", money.capital, formatMoney),
    row("Upkeep a year", money.upkeepPerYear || null, formatMoney),
    row("Pumping a year", money.pumpingPerYear || null),
    row("Revenue a year", money.revenuePerYear),
    money.netPresentValue !== null && ["Payback", payback],
    row(`Net present value, ${money.lifeYears} years at ${spellPercent(money.discountRate)}`, money.netPresentValue),
    row("Cost of a kWh", money.costPerKWh),
  ]);
}

/** A report's figures in words and units, for the terminal and the printed sheet alike. */
export function reportSections(report: DesignReport): Section[] {
  return [
    powerSection(report),
    rangeSection(report),
    canalSection(report),
    ...penstockSections(report),
    ...report.units.map(unitSection),
    ...storageSections(report.storage),
    yieldSection(report),
    moneySection(report),
  ].filter(({ rows }) => rows.length > 0);
}
