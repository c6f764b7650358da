import { describe, expect, test } from "vitest";
import { jetDiameter, jetVelocity, pitchDiameter, rimSpeed } from "../machines/impulse";
import { crossflowDiameter } from "../machines/turbines/crossflow";
import { bucketDimensions } from "../machines/turbines/pelton";
import { shaftPower } from "../physics";
import { designReport } from "../report/report";
import { bucketFlow } from "../water/measurement";
import { agrees, corrects, exampleSite } from "./examples";

const report = designReport(exampleSite("ilorin"));
const millimetres = (dimensions) => Object.fromEntries(dimensions.map(({ name, value }) => [name, value * 1000]));
const found = (code) => report.findings.filter((finding) => finding.code === code);

describe("Ilorin (Oyebode and Olaoye, 2019)", () => {
  test("17 L/s at 4 m carries 667 W", () => {
    agrees(bucketFlow(0.17, 10) * 1000, "17");
    for (const unit of report.units) agrees(unit.hydraulicPower, "667");
  });

  test("the Pelton has a 50.5 mm jet and a 254 mm wheel", () => {
    agrees(jetVelocity(4, 0.96), "8.50");
    corrects(jetDiameter(4, 0.017, 0.96) * 1000, "50.5", 51);
    agrees(rimSpeed(4, 0.45), "3.98");
    corrects(pitchDiameter(rimSpeed(4, 0.45), 1500 / 5), "0.254", 0.26);
  });

  test("its buckets follow from a 51 mm jet", () => {
    const bucket = millimetres(bucketDimensions(0.051));
    agrees(bucket["Bucket width"], "163.2");
    agrees(bucket["Bucket height"], "137.7");
    corrects(bucket["Cavity length"], "17.85", 17.5);
    agrees(bucket["Length to impact point"], "76.5");
    agrees(bucket["Bucket depth"], "45.9");
    agrees(bucket["Cavity width"], "61.2");
    agrees(bucket["Bucket offset"], "8.67");
    expect(millimetres(report.units[0].runner.dimensions)["Bucket width"]).toBeCloseTo(163.2);
  });

  test("the crossflow's geometry follows from its head", () => {
    expect([2, 4, 5, 11].map(crossflowDiameter)).toEqual([0.45, 0.3, 0.3, 0.2]);
    const runner = millimetres(report.units[1].runner.dimensions);
    agrees(runner["Inner diameter"], "198");
    corrects(runner["Blade radius"], "48.9", 50);
    agrees(runner["Jet thickness"], "27");
    corrects(runner["Blade spacing"], "54", 28);
    expect(report.units[1].runner.jetAngle).toBe(16);
  });

  test("the belts gave 4.51 and 4.45 for a nominal 5", () => {
    const [pelton, crossflow] = found("belt-slip").map(({ numbers }) => numbers.ratio * (1 - numbers.slip));
    agrees(pelton, "4.51");
    agrees(crossflow, "4.45");
  });

  test("only the crossflow is found never to reach charging speed", () => {
    const slow = found("generator-too-slow");
    expect(slow.map(({ field }) => field.slice(0, 8))).toEqual(["units[1]", "units[1]"]);
    expect(slow[0]).toMatchObject({ severity: "error", numbers: { reached: 879.2, needed: 1500 } });
  });

  test("the measured free speeds are below the runaway speeds, the Pelton's by under 15%", () => {
    const shares = [538.4 / report.units[0].runawaySpeed, 330.1 / report.units[1].runawaySpeed];
    expect(shares[0]).toBeGreaterThan(0.85);
    expect(Math.max(...shares)).toBeLessThan(1);
  });

  test("the torque is found impossible, even read as N·m", () => {
    agrees(shaftPower(392, 36.5), "1498");
    expect(found("power-exceeds-water")[0]).toMatchObject({ severity: "error", field: "units[0].tests[0].torque" });
    expect(found("power-exceeds-water")[0].message).toContain("Even a thousandth of it, 1.5 kW, is too much");
    expect(found("unit-slip").map(({ field }) => field)).toEqual(["units[1].tests[0].torque"]);
  });

  test("the bill comes to ₦152,460", () => {
    expect(report.money.capital).toBeCloseTo(152_460);
  });
});
