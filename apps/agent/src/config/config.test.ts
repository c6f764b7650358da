import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "@headrace/protocol";
import { tempFolder } from "@headrace/test-rig";
import fc from "fast-check";
import { expect, test } from "vitest";
import { configTemplate } from "../setup/config-template";
import { loadConfig } from "./config";

const folder = tempFolder();
const HEAD = "version: 1\nsite: hill\nserver: { url: 'mqtt://127.0.0.1:1' }\n";
writeFileSync(join(folder, "secret.json"), '{"version":1,"username":"u","password":"p"}');
const TEMPLATE = configTemplate({
  site: "123",
  siteName: "Hill\npump: on",
  url: "wss://hydro.example.org/mqtt",
  credentials: "secret.json",
  data: "data",
  metered: true,
});
const FILLED_TEMPLATE = TEMPLATE.replace(/^#(?= {2}|$)/gm, "");

function load(text) {
  writeFileSync(join(folder, "agent.yaml"), text);
  return loadConfig(join(folder, "agent.yaml"));
}

test("by default it samples and commits every 10 s, within 256 MB, with no pump", () => {
  const outbox = { cap: 256e6, commitEvery: 10_000 };
  expect(load(HEAD)).toMatchObject({ sampleEvery: 10_000, outbox, pump: undefined, data: join(folder, "agent-data") });
});

test("the config that enrolment writes is good as it is, and with every example switched on", () => {
  expect(load(TEMPLATE)).toMatchObject({ site: "123", server: { password: "p" }, link: { metered: true } });
  const keys = load(FILLED_TEMPLATE).instruments.flatMap(({ channels }) => channels.map(({ key }) => key));
  expect(keys.join(" ")).toBe("voltage current power energy upperLevel pressure lowerLevel rpm flow");
});

test("a config saved by Notepad as UTF-16 is read", () => {
  expect(load(Buffer.from(`\ufeff${HEAD.replaceAll("\n", "\r\n")}`, "utf16le")).site).toBe("hill");
});

const instrument = (settings) => `instruments:\n  - { name: a, path: /dev/ttyUSB0, ${settings} }`;

test.each([
  ["sampleEvry: 5 s", /agent\.yaml:4 sampleEvry is not a setting; use .*sampleEvery/],
  ["sampleEvery: 5 parsecs", /:4 sampleEvery .*not a unit of duration/],
  ["outbox: { cap: 256 }", /outbox\.cap must be a size such as 256 MB/],
  ["link: [", /is not valid YAML/],
  [instrument("profile: pzem17"), /:5 instruments\[0\]\.profile is "pzem17"; use pzem-017/],
  [instrument("profile: pzem-017, host: plc"), /needs either `path`.* or `host`/],
  [instrument("profile: pzem-017, channels: { volts: voltage }"), /channels\.volts is not a channel/],
  [instrument("profile: pzem-017, channels: { voltage: volts }"), /not "volts"; use voltage, current/],
  [instrument("profile: qdy30a, channels: { upperLevel: level }"), /give a `unit` or a `calibration`/],
  [instrument("channels: { rpm: { format: float32 } }"), /needs `address`/],
  [instrument("type: a02yyuw, channels: { upperLevel: distance }"), /needs `distanceToFloor`/],
  [`${instrument("profile: sdm120")}\n  - { name: b, host: x, profile: sdm630 }`, /gives voltage, as a does/],
])("the fault in `%s` is named with its place and mend", (text, message) => {
  expect(() => load(HEAD + text)).toThrow(message);
});

test("a damaged config gives an input error or a config, never a crash", () => {
  const junk = fc.constantFrom("", "null", "-", ":", "{}", "[]", "*a", "\t", "1e999", "__proto__", "constructor", "\n");
  const words = FILLED_TEMPLATE.replace(/#.*/g, "").split(/\b/);
  const property = fc.property(fc.nat(words.length - 1), junk, (place, word) => {
    try {
      load(words.with(place, word).join(""));
    } catch (error) {
      expect(error).toBeInstanceOf(InputError);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 80 });
});

test("a value in a code page is named in a warning, and such a comment is no matter", () => {
  const { warnings } = load(Buffer.from(`${HEAD}# 20 °C\nname: Débit\n`, "latin1"));
  expect(warnings).toEqual([expect.stringMatching(/agent\.yaml:5 .*save the file as UTF-8/)]);
});

test.each([
  [`\`\`\`yaml\n${HEAD}\`\`\`\n`, /remove the lines with/],
  [HEAD.replace(" ", "\u00a0"), /no-break spaces/],
  [`${HEAD}name:\n`, /:4 name is empty/],
])("a config that was pasted or left unfinished is told the cause: %j", (text, words) => {
  expect(() => load(text)).toThrow(words);
});
