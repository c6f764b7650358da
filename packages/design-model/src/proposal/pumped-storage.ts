import { InputError, type SiteDocument } from "@headrace/protocol";
import { ignoreAssumptions } from "../assumptions";
import { clamp, roundUpToDigits } from "../curves";
import { SECONDS_PER_HOUR, waterPower } from "../physics";
import { type Plant, preparePlant } from "../plant/plant";
import { designStorage } from "../report/storage";
import { loadSite } from "../site-loading";
import { spell } from "../spell";
import { arrayForStore, STORAGE_MARGIN } from "../storage/battery-option";
import { pumpPower, typicalPumpEfficiency } from "../storage/pump";
import { MARGINS, withMargin } from "../storage/solar";
import { resolveSupply } from "../storage/supply";
import type { Brief } from "./brief";
import { type HydroProposal, proposeHydro } from "./hydro";
import { proposePipe } from "./penstock";
import { AS_TYPED, written } from "./writing";

/** Water-to-wire efficiency to start the search for the flow from. */
const FIRST_GUESS = 0.6;
const FLOW_ROUNDS = 8;
/** A pond's depth is lost head, so it is kept to this share of the head, and within what is easily dug, in m. */
const DEPTH_SHARE = 0.1;
const DEPTHS = [0.05, 4] as const;
/** The pump must lift a night's water in the middle of the day, when the sun is strong. */
const PUMPING_HOURS = 6;
/** Part loads and a falling level cost more than the first sums allow, so the parts grow until the day balances. */
const GROWTH = 1.08;
const GROWTH_ROUNDS = 25;

/** Machines that still carry the load when the upper pond is nearly empty. */
function sizeMachines(brief: Brief, load: number, depth: number): HydroProposal & { plant: Plant } {
  let flow = load / waterPower(brief.head, FIRST_GUESS);
  for (let round = 1; ; round++) {
    const proposal = proposeHydro(brief, roundUpToDigits(flow, 3), "pumped-storage", true);
    const plant = preparePlant(loadSite(proposal.document));
    const lowHead = plant.designHead - depth;
    const power = plant.expectedPower(lowHead, Math.min(plant.designFlow, plant.fullFlow(lowHead)));
    if ((power >= load && round > 1) || round === FLOW_ROUNDS || power === 0) return { ...proposal, plant };
    flow *= (1.03 * load) / power;
  }
}

/** Sun serves the load by day and pumps water up; the turbine serves it by night. There is no battery. */
export function proposePumpedStorage(brief: Brief, load: number, sunHours: number): HydroProposal {
  const depth = clamp(roundUpToDigits(DEPTH_SHARE * brief.head), ...DEPTHS);
  const { document: hydro, choice, plant } = sizeMachines(brief, load, depth);
  const solar = { ratedPower: 1, sunHours: sunHours * SECONDS_PER_HOUR };
  const supply = resolveSupply({ ...plant.site, solar }, { power: load }, ignoreAssumptions);
  const energyPerVolume = plant.designPower / plant.designFlow / SECONDS_PER_HOUR;
  const pumpEfficiency = typicalPumpEfficiency(2 * waterPower(brief.head, plant.designFlow));
  const roundTrip = (pumpEfficiency * plant.designPower) / waterPower(brief.head, plant.designFlow);
  const need = arrayForStore(supply, roundTrip);

  for (let round = 0; round < GROWTH_ROUNDS; round++) {
    const margin = STORAGE_MARGIN * GROWTH ** round;
    const volume = roundUpToDigits((margin * need.drawn) / energyPerVolume);
    const flow = roundUpToDigits(volume / (PUMPING_HOURS * SECONDS_PER_HOUR));
    const { pipe, headLoss } = proposePipe(brief, flow);
    const head = brief.head + headLoss;
    const power = roundUpToDigits(pumpPower(head, flow, typicalPumpEfficiency(waterPower(head, flow))));
    const pond = () => ({ volume: written(volume, "volume"), height: written(depth, "length") });
    const document: SiteDocument = {
      ...hydro,
      tanks: { upper: pond(), lower: pond() },
      pump: { flow: written(flow, "flow"), ratedPower: written(power, "power"), pipe: [pipe] },
      load: { power: written(load, "power", AS_TYPED) },
      solar: { ratedPower: written(roundUpToDigits(margin * need.arrayPower), "power"), sunHours: `${sunHours} h` },
      inverter: {
        ratedPower: written(roundUpToDigits(withMargin(power + load, MARGINS.inverterOverPump)[0]), "power"),
      },
    };
    const { balance } = designStorage(preparePlant(loadSite(document)), ignoreAssumptions);
    if (balance?.unmetEnergy === 0) return { document, choice };
  }
  throw new InputError(
    `No pumped store serves ${spell(load, "power")} from ${spell(brief.head, "head")} of head; use batteries`,
  );
}
