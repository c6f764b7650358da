export { decodeChannels, decodeRollup, decodeTotals, encodeRollup } from "./encoding";
export { type EnergyFigures, energyFigures } from "./figures";
export { createLedger, type Ledger, type LedgerContext, type LedgerState } from "./ledger";
export {
  addRollup,
  addTotals,
  BUCKET_MS,
  bucketStart,
  type ChannelSummary,
  emptyRollup,
  emptyTotals,
  type Rollup,
  sumRollups,
  type Totals,
} from "./rollup";
export { tariffAt } from "./tariff";
export { type FaultLoss, waterfall } from "./waterfall";
