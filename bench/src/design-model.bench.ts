import { designReport, emptyBreakdown, loadSite, preparePlant, proposeSite } from "@headrace/design-model";
import type { Site } from "@headrace/protocol";
import { figure, quick } from "./figures";

const CALLS = quick ? 200_000 : 5_000_000;

/** Calls a second of one core's time, after a tenth as many to warm up. `share` sweeps from 0.3 to 1. */
function rate(calls: number, work: (share: number) => number): number {
  let total = 0;
  const run = (count: number): void => {
    for (let call = 0; call < count; call++) total += work(0.3 + (0.7 * (call % 1009)) / 1009);
  };
  run(calls / 10);
  const before = process.cpuUsage();
  run(calls);
  const { user, system } = process.cpuUsage(before);
  if (!(total > 0)) throw new Error("The work gave no result");
  return calls / ((user + system) / 1e6);
}

function twoUnitFrancis(): Site {
  const { document } = proposeSite({ head: 90, flow: 3, length: 400, turbine: "francis" });
  const [pipe, unit] = [document.penstock?.[0], document.units[0]];
  const penstock = ["1.8 m", "1.6 m", "1.4 m"].map((diameter) => ({ ...pipe, length: "130 m", diameter }));
  return loadSite({ ...document, penstock, units: [unit, { ...unit, id: "g2" }] });
}

const pelton = proposeSite({ head: 60, flow: 0.012, length: 260, turbine: "pelton" }).site;
const SITES = { "a village Pelton": pelton, "two Francis units on three segments": twoUnitFrancis() };

for (const [name, site] of Object.entries(SITES)) {
  const plant = preparePlant(site);
  const speed = plant.units[0]?.drive.turbineSpeed ?? 0;
  const expected = rate(CALLS, (share) => {
    const flow = share * plant.designFlow;
    return plant.expectedPower(plant.netHead(flow), flow, speed * (0.9 + share / 10));
  });
  figure(`Expected power with the penstock's loss, ${name}`, expected, "a second", { atLeast: 1e6 });

  const into = emptyBreakdown();
  const named = rate(
    CALLS,
    (share) => plant.breakdown(plant.designHead, share * plant.designFlow, speed, into).grossPower,
  );
  figure(`Every loss named, ${name}`, named, "a second");
}

const reports = rate(quick ? 50 : 2000, () => designReport(pelton).electricalPower);
figure("A whole design report", 1000 / reports, "ms");
