import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { findPython, lacks, runHeadrace, type Served, serveHeadrace, tempFolder } from "@headrace/test-rig";
import { beforeAll, describe, expect, test } from "vitest";
import { loadMonth, MONTHS, siteOf } from "./worked-month";

const HOSTILE = '=HYPERLINK("http://example.org","x");@SUM(1)\u0007';
const folder = tempFolder();
let server: Served;

const report = (...args) =>
  runHeadrace(["report", ...args, "--server", server.url], { cwd: folder, env: { HEADRACE_TOKEN: server.adminToken } });

async function saved(file, ...args) {
  expect(await report(...args, "--period", "2026-03", "-o", file)).toMatchObject({ status: 0, stderr: "" });
  return join(folder, file);
}

const pdfText = (file, ...flags) => execFileSync("pdftotext", [...flags, "-layout", file, "-"]).toString();
const python = (module, code, file) => JSON.parse(execFileSync(findPython(module), ["-c", code, file]).toString());

beforeAll(async () => {
  server = await serveHeadrace();
  for (const plan of MONTHS.slice(0, 3)) await loadMonth(server, plan);
  await server.api("POST", "/api/sites/rome/logbook", { time: "2026-03-05T13:00:00Z", kind: "repair", text: HOSTILE });
  return () => server.stop();
});

test("the command prints the summary first", async () => {
  const { stdout } = await report("lagos", "--period", "2026-03");
  expect(stdout).toMatch(/^Ọ̀ṣun Ìlá Mill: March 2026\n\nỌ̀ṣun Ìlá Mill delivered 43[78] kWh, worth ₦48,160\.\n/);
  expect(stdout).toMatch(/Forced outages +6\.0 h +data 96%/);
});

test("analyze, on the raw readings downloaded, agrees with the report", async () => {
  writeFileSync(join(folder, "site.json"), JSON.stringify(siteOf(MONTHS[0])));
  await report("lagos", "--from", "2026-03-01", "--to", "2026-04-01", "--readings", "-o", "raw.csv");
  const analysed = JSON.parse(
    (await runHeadrace(["analyze", "site.json", "raw.csv", "--json"], { cwd: folder })).stdout,
  );
  const month = JSON.parse((await report("lagos", "--period", "2026-03", "--json")).stdout);
  expect(analysed.samples).toBe(30 * 96 + 4);
  for (const figure of ["energyKWh", "efficiency", "performanceRatio"])
    expect(analysed[figure]).toBeCloseTo(month[figure], 4);
});

describe.skipIf(lacks("pdftotext"))("the PDF", () => {
  test("has the answer on its first page, with ₦ and accents intact, and the rest after", async () => {
    const file = await saved("lagos.pdf", "lagos");
    const notice = pdfText(file, "-l", "1").normalize();
    for (const words of ["Ìlá Mill", "ṣun", "MARCH 2026", "₦48,160", "23.6 h", "98.2%", "covers the upkeep of ₦7,440"])
      expect(notice).toContain(words);
    expect(notice).toMatch(/43[78] kWh/);
    expect(pdfText(file, "-f", "2")).toMatch(/Water-to-wire efficiency +75\.0%/);
  });

  test("of the fleet ranks the sites and keeps the currencies apart", async () => {
    const text = pdfText(await saved("fleet.pdf")).normalize("NFKC");
    for (const words of ["=Cantù & <Figli>", "EUR 48,100", "NGN 48,160", "Sites, best first", "Value against upkeep"])
      expect(text).toContain(words);
  });
});

describe.skipIf(lacks("python:openpyxl"))("in another program's reader", () => {
  test("the workbook holds the same numbers, and users' text as text", async () => {
    const code = `import json, sys, openpyxl
book = openpyxl.load_workbook(sys.argv[1])
formulas = [c.value for s in book for r in s.iter_rows() for c in r if c.data_type == "f"]
print(json.dumps({"formulas": formulas, **{s.title: list(s.values) for s in book}}, default=str))`;
    const book = python("openpyxl", code, await saved("rome.xlsx", "rome"));
    expect(book.formulas).toEqual([]);
    expect(book.Summary[0][0]).toBe("=Cantù & <Figli>: March 2026");
    expect(book.Summary).toContainEqual(["Delivered", expect.closeTo(437), expect.closeTo(719 / 743)]);
    expect(book.Summary).toContainEqual(["Value of the energy", expect.closeTo(48_100), expect.anything()]);
    expect(book["Day by day"][29].slice(0, 2)).toEqual(["2026-03-29 00:00:00", expect.closeTo(14.3)]);
    expect(book["Day by day"][20][1]).toBeNull();
    expect(book["What repairs won back"][1][1]).toBe(HOSTILE.replace("\u0007", " "));
  });

  test("the CSV is one rectangle with the same numbers, in which no cell begins a formula", async () => {
    const code = `import csv, json, sys
print(json.dumps(list(csv.reader(open(sys.argv[1], encoding="utf-8-sig", newline="")))))`;
    const rows = python("csv", code, await saved("rome.csv", "rome"));
    expect(new Set(rows.map((row) => row.length))).toEqual(new Set([6]));
    expect(rows).toContainEqual(["Energy", "", "Delivered", "437", "kWh", expect.stringMatching(/^0\.9676/)]);
    const pieces = rows.flat().flatMap((cell) => cell.split(";"));
    expect(pieces.filter((piece) => /^[=+@-]/.test(piece) && Number.isNaN(Number(piece)))).toEqual([]);
  });
});

test.each([
  [["nowhere"], 'There is no site "nowhere".'],
  [["--group", "north"], 'You can see no site in a group named "north".'],
  [["lagos", "--from", "2026-02-30"], "must be a date such as 2026-03-01"],
  [["lagos", "--from", "2026-03-09", "--to", "2026-03-01"], "swap from and to"],
  [["lagos", "--from", "1990-01-01", "--to", "2026-03-01"], "more than 20 years"],
  [["lagos", "-o", "report.doc"], "end its name in .pdf or .xlsx or .csv"],
  [["lagos", "-o", "no/such/report.csv"], "could not be saved (ENOENT)"],
])("%j is refused in one line", async (args, words) => {
  const { status, stdout, stderr } = await report(...args);
  expect({ status, stdout, lines: stderr.trim().split("\n").length }).toEqual({ status: 1, stdout: "", lines: 1 });
  expect(stderr).toContain(words);
});

test("a refused report leaves an earlier file as it was", async () => {
  writeFileSync(join(folder, "kept.pdf"), "last month's");
  await report("nowhere", "-o", "kept.pdf");
  expect(readFileSync(join(folder, "kept.pdf"), "utf8")).toBe("last month's");
  expect(readdirSync(folder).filter((name) => name.endsWith(".part"))).toEqual([]);
});
