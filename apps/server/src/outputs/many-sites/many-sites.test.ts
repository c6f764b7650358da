import { DAY } from "@headrace/protocol";
import { beforeAll, describe, expect, test } from "vitest";
import writeExcelFile from "write-excel-file/node";
import { exampleSite } from "../../testing/example-site";
import { startTestServer } from "../../testing/test-server";

const HEADINGS = "Name,Group,Time zone,Scheme,Gross head [m],Design flow [L/s],Turbine,Generator,Rated power [kW]";
const DESIGN = "Asia/Kathmandu,Run of river,40,25,Cross-flow,AC,6";

let server = null;
beforeAll(async () => {
  server = await startTestServer();
  for (const example of await server.api("GET", "/api/examples"))
    await server.api("PUT", `/api/sites/${example.id}`, example);
  await server.api("PUT", "/api/sites/hill", exampleSite("hill", { name: '=HYPERLINK("x"); @Hill', households: 40 }));
});

const post = (path, body) =>
  fetch(`${server.url}/api/${path}`, {
    method: "POST",
    headers: { authorization: `Bearer ${server.adminToken}`, "content-type": "application/octet-stream" },
    body,
  });
const preview = async (body) => (await post("site-sheet/preview", body)).json();
const site = (id) => server.api("GET", `/api/sites/${id}`);
const exists = async (id) => (await server.request("GET", `/api/sites/${id}`)).ok;

describe("a spreadsheet of sites", () => {
  test("is previewed with nothing saved, then creates its sites, and changes nothing the second time", async () => {
    const file = `${HEADINGS},Households,Units,Notes\nÒkè Khola,North,${DESIGN},85,2,far\nMill 2,north,${DESIGN},,,\n`;
    const plan = await preview(file);
    expect(plan.rows).toMatchObject([
      { line: 2, id: "oke-khola", outcome: "create", warnings: [] },
      { line: 3, id: "mill-2", outcome: "create" },
    ]);
    expect(plan.warnings).toEqual([expect.stringContaining('"Notes"')]);
    expect(await exists("oke-khola")).toBe(false);
    expect((await post(`site-sheet?previewed=${plan.digest}`, file)).status).toBe(200);
    const unit = {
      designFlow: "25 L/s",
      turbine: { type: "crossflow" },
      generator: { type: "ac", ratedPower: "6 kW" },
    };
    const { document, ...rest } = await site("oke-khola");
    expect(rest).toMatchObject({ group: "North", ratedPower: 12_000 });
    expect(document).toEqual({
      ...{ version: 1, id: "oke-khola", name: "Òkè Khola", timezone: "Asia/Kathmandu", households: 85 },
      ...{ scheme: "run-of-river", grossHead: "40 m", units: ["g1", "g2"].map((id) => ({ id, ...unit })) },
    });
    expect((await site("mill-2")).group).toBe("North");
    expect((await preview("name,HEAD (M)\nMILL\u00a02,41")).rows[0].changes[1]).toMatchObject({
      from: "40 m",
      to: "41 m",
    });
    expect((await preview(file)).rows.map(({ outcome }) => outcome)).toEqual(["same", "same"]);
  });

  test("changes only the cells that it fills, and not if the site has changed since the preview", async () => {
    const file =
      "Sites of 2026\n\nid;head (ft);Rated power;Households;Commissioned;Currency\nhill;120,5;1,4 kW;;25/03/2024;ngn\n";
    const stale = await preview(file);
    expect(stale.rows[0].changes).toEqual([
      { column: "Gross head", from: "36 m", to: "120.5 ft" },
      { column: "Currency", from: null, to: "NGN" },
      { column: "Commissioned", from: null, to: "2024-03-25" },
    ]);
    const edited = { ...(await site("hill")).document, description: "By the school" };
    await server.api("PUT", "/api/sites/hill", edited);
    expect((await post(`site-sheet?previewed=${stale.digest}`, file)).status).toBe(409);
    await post("site-sheet", file);
    const economics = { currency: "NGN", commissioned: "2024-03-25" };
    expect((await site("hill")).document).toEqual({ ...edited, grossHead: "120.5 ft", economics });
  });

  test.each(["csv", "xlsx"])("comes back unchanged from its own download as %s", async (format) => {
    const download = async (query) =>
      Buffer.from(await (await server.request("GET", `/api/site-sheet?format=${format}${query}`)).arrayBuffer());
    const file = await download("");
    if (format === "csv") expect(file.toString()).toContain(`"'=HYPERLINK`);
    const { rows, warnings } = await preview(file);
    expect(rows).toHaveLength((await server.api("GET", "/api/sites")).length);
    expect([rows.filter(({ outcome }) => outcome !== "same"), warnings]).toEqual([[], []]);
    expect((await preview(await download("&template=true"))).message).toMatch(/no sites/);
  });

  test("may be a workbook with numbers for ids and true dates, behind a sheet of notes", async () => {
    const headings = ["Id", ...HEADINGS.split(","), "Currency", "Commissioned"];
    const date = { value: new Date("2025-02-01"), type: Date, format: "dd/mm/yyyy" };
    const row = [101, "सानो खोला", null, "Asia/Kathmandu", "storage", 12.5, 100, "Propeller", "ac", 7.5, "NPR", date];
    const sheets = [
      { sheet: "Read me", data: [["Name"], ["of the survey"]] },
      { sheet: "List", data: [headings, row] },
    ];
    await post("site-sheet", await writeExcelFile(sheets).toBuffer());
    expect((await site("101")).document).toMatchObject({
      ...{ name: "सानो खोला", grossHead: "12.5 m" },
      economics: { commissioned: "2025-02-01" },
    });
  });

  test.each([
    [`${HEADINGS}\nA,,${DESIGN.replace("Cross-flow", "peltn")}`, /^Turbine is "peltn"; did you mean pelton/],
    [`${HEADINGS}\nA,,${DESIGN.replace("40", "")}`, /^Gross head is missing/],
    [`${HEADINGS}\nA,,${DESIGN.replace("40", "high")}`, /^Gross head is "high", which is not a number/],
    [`${HEADINGS}\nA,,${DESIGN.replace("40", "40 kg")}`, /not a unit of length/],
    [`${HEADINGS}\nA, the upper,,${DESIGN}`, /more cells than/],
    [`${HEADINGS}\nखोला,,${DESIGN}`, /give an Id/],
    [`${HEADINGS}\nHill,,${DESIGN}`, /has the id hill/],
    [`${HEADINGS}\nA,,${DESIGN}\na,,${DESIGN}`, /^Row 2 has the same id/],
    ["Id,Design flow\nhill,6", /^Design flow has no unit/],
    ["Id;Rated power [W]\nhill;1,500", /two ways; write 1500 or 1\.5/],
    ["Id,Commissioned\nhill,01/02/2024", /year first/],
    ["Id,Units\noke-khola,1", /fewer than the site has/],
    ["Id,Group\nHILL,South", /has the id hill/],
    ["Id,Currency,Tariff (cents/kWh)\nhill,USD,12", /^Tariff is in "cents\/kWh"/],
    ["Id,Currency,Tariff (NPR/month)\nhill,NPR,150", /price of one kWh/],
  ])("names the one thing wrong in %j", async (file, words) => {
    expect((await preview(file)).rows.at(-1)).toMatchObject({
      outcome: "problem",
      problems: [expect.stringMatching(words)],
    });
  });

  test.each([
    ["Latitude (S);Longitude (°W)", "7.16;78.51", [-7.16, -78.51]],
    ["Latitude (N);Longitude (east)", "-7.16;78,51°", [-7.16, 78.51]],
    ["Latitude (south is negative);Longitude (E/W)", "7.16;78.51 W", [7.16, -78.51]],
    ["Lat;Long", "(7.16);7.851E+01", [-7.16, 78.51]],
    ["Lat;Long", `7°09'36"S;E 78° 30.6'`, [-7.16, 78.51]],
  ])("puts a site on the right side of the globe from %s with %s", async (headings, cells, place) => {
    const [row] = (await preview(`Id;${headings};Currency;Tariff (USD/kWh)\nhill;${cells};USD;0.12`)).rows;
    expect(row.problems).toEqual([]);
    expect(row.changes.slice(0, 2).map(({ to }) => Number(to))).toEqual(place);
  });

  test("refuses a latitude and a longitude that have changed places", async () => {
    const [row] = (await preview("Id,Latitude,Longitude\nhill,78.51 W,7.16 S")).rows;
    expect(row.problems).toEqual([expect.stringMatching(/^Latitude is/), expect.stringMatching(/^Longitude is/)]);
  });

  test("warns of a rating in the wrong unit", async () => {
    const { rows } = await preview(`${HEADINGS}\nA,,${DESIGN}000`);
    expect(rows[0]).toMatchObject({ outcome: "create", warnings: [expect.stringContaining("hold 9.81 kW")] });
  });

  test("with a faulty row saves nothing, unless told to skip it", async () => {
    const file = `${HEADINGS}\nGood,,${DESIGN}\nBad,,${DESIGN.replace("AC", "steam")}`;
    expect((await (await post("site-sheet", file)).json()).message).toMatch(/^Nothing was saved. Row 3: Generator/);
    expect(await exists("good")).toBe(false);
    await post("site-sheet?skipProblems=true", file);
    expect([await exists("good"), await exists("bad")]).toEqual([true, false]);
  });

  test.each(["", "time,rpm\n1,2", "Group\nNorth", "Id,Head [m],Gross head [m]\nhill,1,2"])(
    "%j is refused",
    async (file) => {
      expect((await post("site-sheet/preview", file)).status).toBe(400);
    },
  );
});

test("sites are moved to a group together, or not at all", async () => {
  const move = (sites, group) => server.request("PUT", "/api/site-groups", { sites, group });
  expect((await move(["hill", "nowhere"], "East")).status).toBe(404);
  expect((await site("hill")).group).toBeNull();
  await move(["hill", "village-pelton"], "East");
  await server.restart();
  const grouped = (await server.api("GET", "/api/sites")).filter(({ group }) => group === "East");
  expect(grouped.map(({ id }) => id).sort()).toEqual(["hill", "village-pelton"]);
});

test("codes for a trip work once for their own sites until their day, unless they are cancelled", async () => {
  const sites = ["hill", "village-pelton", "ilorin"];
  const codes = await server.api("POST", "/api/enrolments", { sites, days: 14 });
  const redeem = ({ code }) => server.request("POST", "/api/enroll", { code, name: "pi" }, {});
  expect(codes.map(({ site }) => site)).toEqual(sites);
  expect(await server.api("POST", "/api/enrolments/cancel", { sites: ["ilorin"] })).toEqual({ cancelled: 1 });
  await server.restart({ downFor: 13 * DAY });
  expect(await (await redeem(codes[0])).json()).toMatchObject({ site: "hill" });
  expect([(await redeem(codes[0])).status, (await redeem(codes[2])).status]).toEqual([403, 403]);
  await server.clock.advance(DAY + 1000);
  expect((await redeem(codes[1])).status).toBe(403);
});
