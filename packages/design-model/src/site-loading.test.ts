import { readFileSync } from "node:fs";
import { join } from "node:path";
import { InputError, siteJsonSchema } from "@headrace/protocol";
import { repoRoot } from "@headrace/test-rig";
import fc from "fast-check";
import { expect, test } from "vitest";
import { nonFinite } from "./reference-plants/examples";
import { designReport } from "./report/report";
import { loadSiteFile, siteFaults } from "./site-loading";

const HILL = `version: 1
id: hill
name: Colline à l'été
timezone: Africa/Lagos
scheme: run-of-river
grossHead: 36 m
penstock:
  - { length: 217 m, diameter: 100 mm, material: hdpe }
units:
  - id: g1
    designFlow: 5.7 L/s
    turbine: { type: pelton, nozzleDiameter: 17 mm }
    generator: { type: ac, ratedPower: 1400 W }
`;
const read = (content) => loadSiteFile(content, "hill.yaml").site;
const edited = (...pairs) => pairs.reduce((text, [from, to]) => text.replace(from, to), HILL);

function refusal(content) {
  try {
    read(content);
  } catch (error) {
    expect(error).toBeInstanceOf(InputError);
    return error;
  }
  throw new Error("The file was accepted");
}

test.each([
  ["100mm", 0.1],
  ["4 in", 0.1016],
  ["4 inches", 0.1016],
  ['4"', 0.1016],
  ["0,5 m", 0.5],
  ["0.1", 0.1],
  ["10 CM", 0.1],
])("a diameter of %s is read", (text, metres) => {
  expect(read(edited(["100 mm", text])).penstock[0].diameter).toBeCloseTo(metres, 9);
});

test.each([
  ["17 l/s", 0.017],
  ["30 cfs", 0.8495],
  ["0,02 m³/s", 0.02],
  ["600 litres/min", 0.01],
])("a flow of %s is read", (text, flow) => {
  expect(read(edited(["5.7 L/s", text], ["100 mm", "1 m"])).units[0].designFlow).toBeCloseTo(flow, 4);
});

test("every fault is told at once, with file, line, field and mend", () => {
  const { message, faults } = refusal(
    edited(
      ["timezone", "timezon"],
      ["100 mm", "20 mm"],
      ["pelton", "Peltn"],
      ["17 mm", "-17 mm"],
      ["1400 W", "1400 Wh"],
    ),
  );
  expect(message.split("\n")).toEqual([
    "hill.yaml:4 timezon is not a known field; did you mean timezone?",
    expect.stringMatching(
      /^hill.yaml:8 penstock\[0\].diameter is 20 mm, .* more than the gross head of 36 m; 100 mm would lose under 4%/,
    ),
    'hill.yaml:12 units[0].turbine.type is "Peltn"; did you mean pelton?',
    "hill.yaml:12 units[0].turbine.nozzleDiameter is -17 mm; it must be more than zero",
    expect.stringMatching(/^hill.yaml:13 units\[0\].generator.ratedPower .* not a unit of power; use one of W,/),
  ]);
  expect(faults[1]).toMatchObject({ path: ["penstock", 0, "diameter"], line: 8 });
});

const laughs = Array.from(
  { length: 9 },
  (_, level) => `k${level + 1}: &k${level + 1} [${Array(9).fill(`*k${level}`)}]`,
);

test.each([
  [edited(["100 mm", "100 m"]), "hill.yaml:8 penstock[0].diameter is 100 m; did you mean 100 mm?"],
  [edited(["100 mm", "100"]), "did you mean 100 mm?"],
  [edited(["1400 W", "1,400 W"]), "write 1400 or 1.400"],
  [edited(["1400 W", "1400 W, efficiency: 80"]), "did you mean 80%?"],
  [edited(["36 m", ".nan"]), "hill.yaml:6 grossHead"],
  [edited(["36 m", ""]), "grossHead is empty"],
  [
    edited(["    turbine", "    jets: 2\n    turbine"]),
    "hill.yaml:12 units[0].jets is not a known field; it belongs under turbine",
  ],
  [edited([", ratedPower: 1400 W", ""]), "hill.yaml:13 units[0].generator.ratedPower is missing"],
  [edited(["version: 1", "version: 2"]), "needs a newer Headrace"],
  [edited(["id: hill", "id: 12"]), "id must be text; put it in quotes"],
  [`${HILL}grossHead: 40 m`, "hill.yaml:14 grossHead is given twice"],
  [HILL + HILL.split("units:\n")[1], 'hill.yaml:14 units[1].id repeats "g1"'],
  [edited(["  - id", "\t- id"]), "hill.yaml:10 the site file is indented with a tab"],
  [`${HILL}---\n${HILL}`, "more than one document"],
  ["", "is empty"],
  [Buffer.from(edited(["Colline", "\xc4\xee\xe1\xe8"]), "latin1"), "save it as UTF-8"],
  [new Uint8Array([0x50, 0x4b, 3, 4, 0, 0]), "is not text"],
  ["[".repeat(100_000), "nests more than"],
  ["- ".repeat(100_000), "nests more than"],
  [["k0: &k0 x", ...laughs].join("\n"), "alias"],
  ["#".repeat(300_000), "larger than 256 KiB"],
])("a bad file is refused with its mend (%#)", (content, expected) => {
  expect(refusal(content).message).toContain(expected);
});

test.each([
  ["UTF-8 with a byte-order mark", Buffer.from(`\uFEFF${HILL}`)],
  ["UTF-16 little-endian", Buffer.from(`\uFEFF${HILL.replaceAll("\n", "\r\n")}`, "utf16le")],
  ["UTF-16 big-endian with no mark", Buffer.from(HILL, "utf16le").swap16()],
  ["a Windows code page", Buffer.from(HILL, "latin1")],
  ["old Mac line ends", HILL.replaceAll("\n", "\r")],
  ["no-break spaces as indents", HILL.replace(/^ +/gm, (indent) => "\u00A0".repeat(indent.length))],
  ["JSON indented with tabs", JSON.stringify(loadSiteFile(HILL).document, null, "\t")],
])("the same site is read from %s", (_, content) => {
  expect(read(content)).toEqual(read(HILL));
});

test("units can share their parts through an anchor", () => {
  const twins = `${edited(["  - id: g1", "  - &first\n    id: g1"])}  - { <<: *first, id: g2 }`;
  expect(read(twins).units.map(({ id, designFlow }) => [id, designFlow])).toEqual([
    ["g1", expect.closeTo(0.0057)],
    ["g2", expect.closeTo(0.0057)],
  ]);
});

test("a form gets the faults as data, whatever it is given", () => {
  const { document } = loadSiteFile(HILL);
  expect(siteFaults(document)).toEqual([]);
  expect(siteFaults({ ...document, grossHead: "-1 m" })).toEqual([
    { path: ["grossHead"], field: "grossHead", message: "is -1 m; it must be more than zero" },
  ]);
  fc.assert(
    fc.property(fc.anything(), (anything) => siteFaults(anything).length > 0),
    { seed: 1 },
  );
});

test("a damaged file gives a finite report or a clear error", () => {
  const texts = ["calabar", "ilorin", "village-pelton"].map((name) =>
    readFileSync(join(repoRoot, "examples", `${name}.yaml`), "utf8"),
  );
  const scraps = fc.constantFrom(
    "",
    "0",
    "9999",
    "-",
    ",",
    ":",
    "\n",
    "{",
    "]",
    "*a",
    "&a ",
    "!!binary ",
    "e308",
    "~",
    "? ",
    "<<: ",
    '"',
  );
  const damage = fc.array(fc.tuple(fc.nat(2400), fc.nat(4), scraps), { minLength: 1, maxLength: 3 });
  const property = fc.property(fc.constantFrom(...texts), damage, (text, edits) => {
    const damaged = edits.reduce((so, [at, cut, scrap]) => so.slice(0, at) + scrap + so.slice(at + cut), text);
    try {
      expect(nonFinite(designReport(read(damaged)))).toEqual([]);
    } catch (error) {
      expect(error).toBeInstanceOf(InputError);
      expect(error.message).toMatch(/^hill.yaml:\d+ /);
    }
  });
  fc.assert(property, { seed: 1, numRuns: Number(process.env.PROPERTY_RUNS ?? 300) });
});

test("the published JSON Schema is current: headrace design --schema > examples/site.schema.json", () => {
  const published = JSON.parse(readFileSync(join(repoRoot, "examples", "site.schema.json"), "utf8"));
  expect(published).toEqual(siteJsonSchema());
  expect(published.required).toEqual(["version", "id", "name", "timezone", "scheme", "grossHead", "units"]);
});
