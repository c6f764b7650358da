import { readFileSync } from "node:fs";
import { lacks, sharedPath } from "@headrace/test-rig";
import { describe, expect, test } from "vitest";
import { readTable } from "./read-table";

test("a table with no times gives its columns, units and numbers", async () => {
  const table = await readTable("Bench runs\n\nNozzle;Head (m);Flow\n;;L/s\nA;6,4;15,475\nB;6,5;-\nC;6,6;14,7\n");
  expect(table.preamble).toEqual(["Bench runs"]);
  expect(table.columns.map(({ label, unit, kind }) => [label, unit, kind])).toEqual([
    ["Nozzle", null, "text"],
    ["Head", "m", "number"],
    ["Flow", "L/s", "number"],
  ]);
  expect(table.rows[1]).toEqual({ line: 6, cells: ["B", "6,5", "-"] });
  expect(table.numbers(2)).toEqual([15.475, undefined, 14.7]);
});

describe.skipIf(lacks("shared"))("a USGS record", () => {
  test("has 24,030 days, of which 63 have no number", async () => {
    const table = await readTable(readFileSync(sharedPath("data", "wildcat-creek-daily-flow.rdb")));
    expect(table.rows).toHaveLength(24_030);
    expect(table.numbers(3).filter((flow) => flow === undefined)).toHaveLength(63);
    expect(table.times(2)[0]).toBe(Date.UTC(1954, 5, 1));
  });
});
