export { lostMoneyOf } from "./alert-money";
export { type SiteBalance, sumBalances } from "./balance";
export { type EnergyBar, energyBars, stepFor, typicalDayBars } from "./bars";
export {
  addDays,
  countDays,
  dayStart,
  lastWhole,
  localDate,
  localDay,
  monthStart,
  namedPeriod,
  type Period,
  periodBefore,
} from "./calendar";
export type { Cell, Figure, FigureList, Table } from "./cells";
export { compareSites } from "./comparison";
export { type DayDetail, decodeDayDetail, encodeDayDetail, sumDay } from "./day-sum";
export { attributeShortfall, type Piece, weighLife } from "./faults";
export { figureLists, keyFigures } from "./figure-lists";
export { coverageOf } from "./headline";
export { HEAT_LEVELS, type HeatDay, heatMap } from "./heat-map";
export { faultLossesOn, hoursOf } from "./losses";
export { REPAIR_WINDOW_DAYS } from "./repairs";
export { type ReportBuilder, type ReportRequest, startReport } from "./report";
export {
  type Fault,
  type Forecast,
  type LogEntry,
  priceOn,
  ratedPowerOf,
  type SiteHistory,
  type Span,
  type StoredDay,
  type UnitOutage,
} from "./site-history";
export { siteBalance } from "./site-tally";
export { servedSentence, summarise } from "./summary";
export { chartTables, reportTables } from "./tables";
export { reportText, reportTitle } from "./text";
export { coverSentences } from "./upkeep-cover";
export { upkeepTables } from "./upkeep-tables";
export { coverageText, dateName, hoursText, periodName } from "./words";
