import { readdirSync, readFileSync } from "node:fs";
import { loadSiteFile, siteFaults } from "@headrace/design-model";
import { withValue } from "@headrace/protocol";
import { expect, test } from "vitest";
import { describeFault, designOf, isUnfinished, withOnlyWhatApplies } from "./form-state";

const folder = new URL("../../../../../examples/", import.meta.url);
const example = (name) => loadSiteFile(readFileSync(new URL(name, folder))).document;

test.each(readdirSync(folder).filter((name) => name.endsWith(".yaml")))(
  "a site made from %s has none of its money or river, and lacks only a name",
  (name) => {
    const design = designOf(example(name), "Asia/Kathmandu");
    expect(JSON.stringify(design)).not.toMatch(/economics|river"?:|location|households|tests|Africa/);
    expect(siteFaults(design).map((fault) => [fault.field, isUnfinished(fault, design)])).toEqual([
      ["id", true],
      ["name", true],
    ]);
  },
);

test("values that cease to apply leave the file, and come back when the change is undone", () => {
  const shelf = new Map();
  const change = (site, path, value) => withOnlyWhatApplies(site, withValue(site, ["units", 0, ...path], value), shelf);
  const start = example("village-pelton.yaml");
  const direct = change(change(start, ["drive", "type"], "direct"), ["turbine", "type"], "francis");
  expect(direct.units[0].drive).toEqual({ type: "direct" });
  expect(direct.units[0].turbine).toEqual({ type: "francis", runnerDiameter: "250 mm" });
  expect(siteFaults(direct)).toEqual([]);
  expect(change(change(direct, ["turbine", "type"], "pelton"), ["drive", "type"], "belt")).toEqual(start);
});

test("a fault is told by its field's label", () => {
  const site = withValue(example("village-pelton.yaml"), ["penstock", 0, "diameter"], "110 m");
  expect(siteFaults(site).map((fault) => describeFault(fault, site))).toEqual([
    "Segment 1: Inner diameter is 110 m; did you mean 110 mm?",
  ]);
});
