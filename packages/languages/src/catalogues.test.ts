import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { catalogueOf, inLanguage } from "./catalogues";
import { acceptedLanguage, formatCount, formatList, formatTyped, monthName, readTyped, t, weekdayName } from "./index";
import { disguise } from "./pseudo";
import { clashes, faultOf } from "./tools/check";
import { extract } from "./tools/extract";

const { messages, problems } = extract(fileURLToPath(new URL("../../..", import.meta.url)));

test("each message in the source is whole, is worded only when shown, and has an id of its own", () => {
  expect(messages.get("Sign in")).toMatch(/dashboard/);
  expect([...problems, ...clashes(messages.keys())]).toEqual([]);
});

test.each(["fr", "es", "ne", "ha"])("%s has every message, with the same placeholders", (language) => {
  const faults = [...messages.keys()].flatMap((message) => {
    const translation = catalogueOf(language).find(message);
    const fault = translation ? faultOf(message, translation) : "it is missing; run `npm run words`";
    return fault ? [`${message}: ${fault}`] : [];
  });
  expect(faults).toEqual([]);
});

test.each([
  ["Hello {name}", "Bonjour {nom}"],
  ["Hello {name}", "Bonjour"],
  ["Water of {name}", "Eau d'{name} et d'ici"],
  ["Read <a>this</a>", "Lisez ceci"],
  ["{n, plural, one {# site} other {# sites}}", "{n, plural, one {# site}}"],
  ["{side, select, high {High} other {Low}}", "{side, select, haut {Haut} other {Bas}}"],
  ["Hello {name}", "Bonjour {name"],
  ["It is {name}", "C''est {name}"],
])("%s cannot be translated as %s", (message, translation) => {
  expect(faultOf(message, translation)).toBeTypeOf("string");
});

test("a message with no translation is worded in English, and a value is never read as a message", () => {
  const message = "{count, plural, =0 {No weirs} one {# weir} other {# weirs}} at {place}";
  const words = (count) => inLanguage("ha", () => t(message, { count, place: "{count} #" }));
  expect([0, 1, 1200].map(words)).toEqual(["No weirs at {count} #", "1 weir at {count} #", "1,200 weirs at {count} #"]);
  expect(t("verb|Dredge")).toBe("Dredge");
});

test("a language ends with its scope, also after an error", () => {
  expect(inLanguage("es", () => [inLanguage("fr", () => t("Sign in")), t("Sign in")])).toEqual([
    "Se connecter",
    "Iniciar sesión",
  ]);
  expect(() => inLanguage("fr", () => JSON.parse(""))).toThrow();
  expect(t("Sign in")).toBe("Sign in");
});

test("the pseudo-language changes every letter, and no placeholder or tag", () => {
  expect(disguise("verb|Go <b>to</b> {site}, {n, plural, one {# day} other {# days}}")).toBe(
    "Ĝó <b>ţó</b> {site}, {n, plural, one {# ðáý} other {# ðáýš}}",
  );
});

test.each([
  ["en", "1,234,567.5", "a, b and c", "February Monday"],
  ["fr", "1\u202f234\u202f567,5", "a, b et c", "février lundi"],
  ["es", "1.234.567,5", "a, b y c", "febrero lunes"],
  ["ne", "१२,३४,५६७.५", "a, b र c", "फेब्रुअरी सोमबार"],
  ["ha", "1,234,567.5", "a, b, da c", "Faburairu Litinin"],
])("%s writes numbers, lists and names as CLDR does", (language, ...expected) => {
  const write = () => [formatCount(1_234_567.5), formatList(["a", "b", "c"]), `${monthName(2)} ${weekdayName(1)}`];
  expect(inLanguage(language, write)).toEqual(expected);
});

test.each([
  ["fr-CD,fr;q=0.9,en;q=0.8", "fr"],
  ["de, en;q=0.3, NE-np; q=0.7", "ne"],
  ["es;q=0, ha;q=0.1", "ha"],
  ["*", undefined],
  ["constructor;q=x,,", undefined],
])("Accept-Language: %s gives %s", (header, language) => {
  expect(acceptedLanguage(header)).toBe(language);
});

test.each([
  ["ne", "१३.८", { text: "13.8" }],
  ["ne", "१,२३,४५६.५ kWh", { text: "123456.5 kWh" }],
  ["ne", "१,२५०", { either: ["१२५०", "१.२५०"] }],
  ["fr", "1,250", { text: "1.250" }],
  ["fr", "-12 345,6", { text: "-12345.6" }],
  ["fr", "13.8", { text: "13.8" }],
  ["es", "1.234,5", { text: "1234.5" }],
  ["es", "1.250", { either: ["1250", "1,25"] }],
  ["es", "1,234 rpm", { either: ["1234 rpm", "1,2340 rpm"] }],
  ["es", "1,2340", { text: "1.2340" }],
  ["es", "13,8", { text: "13.8" }],
  ["es", "0.250", { text: "0.250" }],
  ["ha", "13,8", { text: "13.8" }],
  ["en", "1,250", { either: ["1250", "1.250"] }],
  ["en", "1,2,3", { text: "1.2.3" }],
])("in %s, %s is read as %o", (language, typed, read) => {
  expect(inLanguage(language, () => readTyped(typed))).toEqual(read);
});

test.each(["en", "fr", "es", "ne", "ha"])(
  "a value that is offered for editing in %s reads back the same",
  (language) => {
    for (const value of [0.125, 1.23, 1234, -13.8]) {
      expect(inLanguage(language, () => readTyped(formatTyped(value)))).toEqual({ text: String(value) });
    }
  },
);
