import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { HOUR } from "@headrace/protocol";
import { findPython, lacks, tempFolder } from "@headrace/test-rig";
import { beforeAll, describe, expect, test } from "vitest";
import { exampleSite } from "../../testing/example-site";
import { startTestServer, type TestServer } from "../../testing/test-server";
import { Sheet } from "./formats/pdf/sheet";

const NOW = Date.parse("2026-04-01T12:00:00+01:00");
const MARCH = "from=2026-03-01&to=2026-03-31";

let server: TestServer;

/** A kilowatt for two months, read each half hour, with a stop of six hours and a day with no readings. */
beforeAll(async () => {
  server = await startTestServer({ now: NOW });
  const economics = { currency: "NGN", tariff: 100 };
  const halfHours = Array.from({ length: 2880 }, (_, step) => step).filter((step) => step < 2000 || step >= 2048);
  const readings = halfHours.map((step) => {
    const isStopped = step >= 2400 && step < 2412;
    const time = NOW - ((2880 - step) * HOUR) / 2;
    return isStopped ? { time, power: 0, flow: 0 } : { time, power: 990 + 20 * (step % 2), flow: 0.005 };
  });
  for (const [id, language] of [["hill"], ["khola", "ne"]]) {
    await server.api("PUT", `/api/sites/${id}`, exampleSite(id, { name: "Ƙ1", economics, households: 40, language }));
    await server.api("POST", `/api/sites/${id}/readings`, readings);
  }
  await server.api("POST", "/api/sites/hill/logbook", { time: "2026-03-22T18:00:00Z", kind: "repair", text: "1" });
  return () => server.stop();
});

/** With SCREENSHOTS set to a folder, the files are kept there. */
async function download(path, name, accepted = "*") {
  const headers = { authorization: `Bearer ${server.adminToken}`, "accept-language": accepted };
  const response = await server.request("GET", `/api/${path}&${MARCH}`, undefined, headers);
  expect(response.status).toBe(200);
  const file = join(process.env.SCREENSHOTS ?? tempFolder(), name);
  writeFileSync(file, Buffer.from(await response.arrayBuffer()));
  return file;
}

const pdfText = (file, ...flags) =>
  execFileSync("pdftotext", [...flags, file, "-"])
    .toString()
    .replace(/\s+/g, " ");

test("a report is in English unless a language is asked for, and its numbers are the same", async () => {
  const english = await server.api("GET", `/api/sites/khola/report?${MARCH}`);
  const french = await server.api("GET", `/api/sites/khola/report?${MARCH}&language=fr`);
  expect(english.summary[0]).toMatch(/^Ƙ1 delivered 71\d kWh, worth ₦71,\d{3}\.$/);
  expect(french.summary[0]).toMatch(/^Ƙ1 a livré 71\d kWh, d’une valeur de 71\s\d{3}\s₦\.$/);
  expect(french.waterfall.at(-1)).toEqual({ ...english.waterfall.at(-1), label: "Livrée" });
  expect((await server.request("GET", "/api/sites/khola/report?language=de")).status).toBe(400);
});

test("the CSV of a plant with a ballast names its figures as release 0.1.0 did", async () => {
  await server.api("PUT", "/api/sites/spare", exampleSite("spare"));
  const readings = [1, 2].map((step) => ({ time: NOW - 48 * HOUR + (step * HOUR) / 2, power: 600, ballastPower: 400 }));
  await server.api("POST", "/api/sites/spare/readings", readings);
  const csv = await (await server.request("GET", `/api/sites/spare/report?${MARCH}&format=csv`)).text();
  expect(csv).toContain("\r\nEnergy,,Generated,0.5,kWh,");
  expect(csv).toContain("\r\nAgainst the period before,Energy generated,This period,0.5,kWh,");
  await server.api("DELETE", "/api/sites/spare?confirm=spare");
});

test("a public page names the site's language", async () => {
  const { path } = await server.api("PUT", "/api/sites/khola/public-page");
  expect(await server.api("GET", path.replace("/public?token=", "/api/public/"))).toMatchObject({ language: "ne" });
});

describe.skipIf(lacks("pdftotext"))("the PDF", () => {
  test.each([
    ["en", "HYDROPOWER REPORT · MARCH 2026"],
    ["fr", "RAPPORT HYDROÉLECTRIQUE · MARS 2026"],
    ["es", "INFORME HIDROELÉCTRICO · MARZO 2026"],
    ["ne", "२०२६"],
    ["ha", "Ƙarfin wuta a yini"],
  ])("in %s has %s on its first page", async (language, words) => {
    const file = await download(`sites/hill/report?format=pdf&language=${language}`, `report-${language}.pdf`);
    expect(pdfText(file, "-l", "1")).toContain(words);
  });

  test("has its first page in the site's language and the rest in the reader's, unless one is named", async () => {
    const mixed = await download("sites/khola/report?format=pdf", "report-mixed.pdf", "es");
    expect(pdfText(mixed, "-l", "1")).toContain("२०२६");
    expect(pdfText(mixed, "-f", "2")).toContain("Disponibilidad");
    const named = await download("sites/khola/report?format=pdf&language=es", "report-named.pdf");
    expect(pdfText(named, "-l", "1")).toContain("MARZO 2026");
  });

  test.each(["sites/hill/report", "report"])("of %s has no English outside the catalogue", async (path) => {
    const text = pdfText(await download(`${path}?format=pdf`, "report-pseudo.pdf", "en-XA"));
    expect(text.replace(/Africa\/Lagos|NGN|[kM]?Wh?\b|kg|CO/g, "").match(/\S*[A-Za-z]{2}\S*/g)).toBeNull();
  });
});

test("Devanagari consonants are joined, and not set one after another", () => {
  const sheet = new Sheet("", new Date(0));
  for (const style of [{ size: 10 }, { size: 10, isBold: true }]) {
    expect(sheet.widthOf("क्ष", style)).toBeLessThan(0.7 * sheet.widthOf("कष", style));
    // A leading र stands above the next letter, and takes no room.
    expect(sheet.widthOf("र्ज", style)).toBeCloseTo(sheet.widthOf("ज", style));
  }
});

test.skipIf(lacks("python:openpyxl"))("another program opens the workbook of each language", async () => {
  const files = [];
  for (const language of ["fr", "es", "ne", "ha"]) {
    files.push(await download(`report?format=xlsx&language=${language}`, `report-${language}.xlsx`));
  }
  const code =
    "import json, sys, openpyxl; print(json.dumps([openpyxl.load_workbook(f).sheetnames for f in sys.argv[1:]]))";
  const sheets = JSON.parse(execFileSync(findPython("openpyxl"), ["-c", code, ...files]).toString());
  expect(sheets.map(([first]) => first)).toEqual(["Résumé", "Resumen", "सारांश", "Taƙaitawa"]);
});
