import { describe, expect, test } from "vitest";
import { specificSpeed, speedForSpecificSpeed, suctionHead, thomaSigma } from "../machines/reaction";
import { sizeClass } from "../machines/selection";
import { axialRunner, axialSigma, kaplan } from "../machines/turbines/kaplan";
import { waterPower } from "../physics";
import { lossWithBore } from "../plant/penstock-choice";
import { designReport } from "../report/report";
import { fittingLoss } from "../water/fittings";
import { firstDiameter } from "../water/sizing";
import { handlingWall, suddenSurge } from "../water/surge";
import { trashRackArea } from "../water/trash-rack";
import { energyAtCapacityFactor } from "../yield/energy";
import { appraise } from "../yield/money";
import { agrees, corrects, exampleSite } from "./examples";

const site = exampleSite("ikere-gorge");
const report = designReport(site);
const [pipe] = report.penstock.segments;
const duty = { head: 28.96, flow: 31.8, jets: 1 };

describe("Ikere Gorge (Odunfa et al., 2019)", () => {
  test("the penstock is 2.6 m, the first standard size to lose under 4%", () => {
    agrees(report.grossPower / 1e6, "9.36");
    agrees(firstDiameter({ length: 100, manningN: 0.009 }, 31.8, 30), "2.11");
    expect(report.penstock.boreForLimit).toBe(2.6);
    agrees((100 * lossWithBore(site, 2.6)) / 30, "3.46");
    agrees((100 * lossWithBore(site, 2.5)) / 30, "4.15");
    agrees(pipe.velocity, "5.99");
    agrees(handlingWall(2.6) * 1000, "7.7");
  });

  test("its losses leave 28.96 m and 8.13 MW", () => {
    agrees(pipe.frictionLoss, "0.517");
    agrees(fittingLoss(0.04, pipe.velocity), "0.073");
    agrees(fittingLoss(0.085, pipe.velocity), "0.155");
    agrees(fittingLoss(0.15, pipe.velocity), "0.274");
    agrees(report.trashRack.headLoss, "0.019");
    expect(report.netHead).toBeCloseTo(28.96, 2);
    agrees(report.shaftPower / 1e6, "8.13");
  });

  test("a sudden closure adds 76.6 m, where the paper stops only 4 m/s of the flow", () => {
    agrees(pipe.waveSpeed, "125.5");
    agrees(report.penstock.criticalTime, "1.59");
    corrects(report.penstock.surgeHead, "76.6", 51.2);
    agrees(suddenSurge(pipe.waveSpeed, 4), "51.2");
  });

  test("the rack needs 34.6 m² with its own bars, and the printed 62.4 m² with 70 mm ones", () => {
    const rack = { barSpacing: 0.06, angle: 60, approachVelocity: 1.5, cleaning: "automatic" };
    agrees(trashRackArea({ ...rack, barWidth: 0.07 }, 31.8), "62.4");
    agrees(report.trashRack.area, "34.6");
  });

  test("the correlation gives a specific speed of 0.447, not 0.5", () => {
    corrects(specificSpeed(kaplan.naturalSpeed(duty), duty.head, duty.flow), "0.447", 0.5);
  });

  test.each([
    [0.447, "5.48", "17.5", "2.08", "0.96", "0.538", "-4.13"],
    [0.5, "6.14", "19.6", "1.97", "0.87", "0.623", "-6.59"],
  ])("at nQE %d the runner's speed, size and setting follow", (nQE, speed, runaway, outer, hub, sigma, setting) => {
    const rpm = speedForSpecificSpeed(nQE, duty.head, duty.flow);
    const runner = axialRunner(duty, rpm);
    agrees(rpm / 60, speed);
    agrees((kaplan.runawayRatio * rpm) / 60, runaway);
    agrees(runner.diameter, outer);
    agrees(runner.dimensions[0].value * 100, `${Number(hub) * 100}`);
    agrees(thomaSigma(axialSigma(nQE), duty.head, 5.99), sigma);

    // The suction head is a small difference of large terms, so it is checked with the paper's own constant.
    const papersSigma = thomaSigma((axialSigma(nQE) * 1.541) / 1.5241, duty.head, 5.99);
    const suction = { head: duty.head, outletVelocity: 5.99, airPressure: 98_000, vapourPressure: 3493 };
    agrees(suctionHead({ ...suction, sigma: papersSigma }), setting);
  });

  test("it earns ₦573.7 million a year on ₦63,343,970", () => {
    const energy = energyAtCapacityFactor(0.9 * waterPower(report.netHead, 31.8), 0.5);
    const money = appraise(site.economics, energy);
    agrees(energy / 1e6, "35.6");
    corrects(money.revenuePerYear / 1e6, "573.7", 579.96);
    agrees(appraise(site.economics, 36e6).revenuePerYear / 1e6, "579.96");
    expect(money.capital - money.contingency).toBeCloseTo(61_499_000);
    expect(money.capital).toBeCloseTo(63_343_970);
    expect(money.upkeepPerYear).toBe(500_000);
  });

  test("its PVC wall is found to be overstressed", () => {
    const { severity, numbers } = report.findings.find(({ code }) => code === "penstock-overstressed");
    expect(severity).toBe("error");
    agrees(numbers.stressAtRest / 1e6, "25.5");
    agrees(numbers.stressInSurge / 1e6, "91");
    agrees(numbers.strength / 1e6, "50");
  });

  test("sizes fall into the ECOWAS classes", () => {
    const powers = [4999, 5e3, 99e3, 100e3, 999e3, 1e6, 29e6, 30e6];
    expect(powers.map(sizeClass).join()).toBe("pico,micro,micro,mini,mini,small,small,large");
  });
});
