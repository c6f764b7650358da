import { describe, expect, test } from "vitest";
import { polesForSpeed, synchronousSpeed } from "../machines/generator";
import { nozzleFlow } from "../machines/impulse";
import { retscreenSpecificSpeed, throatDiameter } from "../machines/reaction";
import { shaftTorque, spoutingVelocity } from "../physics";
import { designReport } from "../report/report";
import { pumpPower } from "../storage/pump";
import { arrayArea, batteryCount, MARGINS, withMargin } from "../storage/solar";
import { agrees, corrects, exampleSite } from "./examples";

const site = exampleSite("calabar");
const report = designReport(site);
const { tank, pump, solar } = report.storage;
const errors = report.findings.filter(({ severity }) => severity === "error").map(({ code }) => code);

describe("Calabar (Ohiero, Odey and Ukang)", () => {
  test("the tank holds 486 kJ and lets out 52.2 kW", () => {
    agrees(tank.volume, "4.954");
    agrees(tank.storedEnergy * 3.6, "486");
    agrees(tank.storedEnergy / 1000, "0.135");
    agrees(spoutingVelocity(10), "14.0");
    agrees(nozzleFlow(0.22, 10, 1), "0.532");
    agrees(report.hydraulicPower / 1000, "52.2");
  });

  test("its 253 rpm is a specific speed, and too slow for a Kaplan's shaft", () => {
    agrees(retscreenSpecificSpeed("axial", 10), "253");
    agrees(retscreenSpecificSpeed("francis", 10), "190");
    agrees(shaftTorque(report.hydraulicPower, 253) / 1000, "1.97");
    expect(polesForSpeed(50, 253)).toBe(24);
    expect(synchronousSpeed(50, 24)).toBe(250);
    expect(report.findings.map(({ code }) => code)).toContain("specific-speed-out-of-range");
    corrects(throatDiameter(0.532), "0.341", 0.312);
  });

  test("the pump needs far more than its ideal 61.2 kW", () => {
    agrees(pumpPower(13, 0.48, 1) / 1000, "61.2");
    agrees(pump.pipeLoss, "13");
    agrees(pump.flow / ((Math.PI * 0.19 ** 2) / 4), "17");
    expect(errors).toContain("pump-underpowered");
  });

  test("the margins give the inverter and array, but fall short of the paper's generator and turbine", () => {
    const [generator, turbine, inverter, array] = [
      withMargin(25, MARGINS.generatorOverLoad),
      withMargin(32, MARGINS.turbineOverGenerator),
      withMargin(62, MARGINS.inverterOverPump),
      withMargin(75, MARGINS.arrayOverInverter),
    ];
    expect(Math.ceil(generator[1])).toBe(32);
    corrects(turbine[1], "38.4", 40);
    agrees(inverter[0], "75");
    agrees(array[1], "90");
  });

  test("90 kW is 258 panels, and charges 240 batteries", () => {
    expect(solar.panels).toBe(258);
    expect(batteryCount({ power: 90e3, sunHours: 6 }, { voltage: 12, ampereHours: 150, efficiency: 0.8 })).toBe(240);
    expect(solar.batteries).toBe(240);
    expect(arrayArea(540e3, 6000, 0.15, 0.8)).toBeCloseTo(750);
  });

  test("the tank is found to drain in 9.3 s, or 94 s with the pump running", () => {
    agrees(tank.drainTime, "9.3");
    // The flow is the paper's unrounded one, since this time rests on the small difference of two flows.
    const exact = designReport({ ...site, units: [{ ...site.units[0], designFlow: nozzleFlow(0.22, 10, 1) }] });
    agrees(exact.storage.tank.drainTimeWhilePumping, "94");
    expect(errors).toContain("tank-drains");
  });

  test("even with the paper's ideal pump, the loop takes 1488 kWh a day from an array that makes 540", () => {
    const ideal = designReport({
      ...site,
      pump: { flow: 0.48, lift: 13, efficiency: pumpPower(13, 0.48, 1) / 62e3 },
      solar: { ...site.solar, derating: 1 },
      inverter: { efficiency: 1 },
    });
    agrees((24 * ideal.storage.pump.power) / 1000, "1488");
    agrees(ideal.storage.balance.sunEnergy / 1000, "540");
    for (const { findings } of [ideal, report]) {
      expect(findings.find(({ code }) => code === "net-energy-negative").severity).toBe("error");
    }
  });
});
