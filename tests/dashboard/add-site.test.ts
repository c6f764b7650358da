import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { DAY, parseSiteFile } from "@headrace/protocol";
import { serveModbus } from "@headrace/simulator";
import { lacks, runHeadrace, type Served, serveHeadrace, startHeadrace, tempFolder, until } from "@headrace/test-rig";
import type { Page } from "playwright-core";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { HILL, making, send } from "./hill";
import { checkScreen, pressByKeyboard, tabTo, visit } from "./visit";

async function typeInto(page: Page, label: string, text: string) {
  await tabTo(page.getByLabel(label, { exact: true }));
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.type(text);
}

async function kilowattsShown(page: Page) {
  return Number(/Makes ([\d.]+) kW/.exec(await page.getByRole("status", { name: "Result" }).innerText())?.[1]);
}

/** Enrols with the command that the page shows, and runs a real agent on a simulated meter. */
async function startAgent(command: string) {
  const folder = tempFolder();
  const meter = await serveModbus(["power", "rpm"], () => ({ power: 4321, rpm: 987 }));
  const instrument = {
    name: "meter",
    type: "modbus",
    host: "127.0.0.1",
    port: meter.port,
    channels: {
      power: { address: 0, table: "input", format: "float32", wordOrder: "high-first" },
      rpm: { address: 2, table: "input", format: "float32", wordOrder: "high-first" },
    },
  };
  writeFileSync(
    join(folder, "agent.yaml"),
    `version: 1\nsite: oke-mill\nsampleEvery: 1 s\ninstruments: ${JSON.stringify([instrument])}\n`,
  );
  const enrolled = await runHeadrace(command.split(" ").slice(1), { cwd: folder });
  expect(enrolled.status, enrolled.stderr).toBe(0);
  const agent = startHeadrace(["agent"], { cwd: folder });
  onTestFinished(async () => {
    await agent.stop();
    await meter.close();
  });
}

describe.skipIf(lacks("chromium"))("adding and editing a site", () => {
  let server: Served;
  beforeAll(async () => {
    server = await serveHeadrace();
    await server.api("PUT", "/api/sites/hill", HILL);
    await send(server, "hill", [making(1100, Date.now() - 2 * DAY), making(1100)]);
  });
  afterAll(() => server.stop());

  test("from head and flow to the first reading, by keyboard alone", async () => {
    const page = await visit(server, "/");
    await pressByKeyboard(page.getByRole("link", { name: "Add a site" }));
    await typeInto(page, "Head", "50");
    await typeInto(page, "Flow", "20");
    await page.getByText("Design output").waitFor();
    await checkScreen(page, "add-start");
    await page.keyboard.press("Enter");

    await typeInto(page, "Name", "Òkè Mill");
    // 50 m and 20 L/s hold 9.81 kW, of which a small plant gets from a half to three quarters.
    const first = await until(() => kilowattsShown(page), "the design's output");
    expect(first / 9.81).toBeGreaterThan(0.5);
    expect(first / 9.81).toBeLessThan(0.75);

    await typeInto(page, "Inner diameter", "80");
    await until(async () => (await kilowattsShown(page)) < 0.9 * first, "a narrow pipe to cost output");
    await page.getByText(/head .* is lost before the turbine/).waitFor();
    await typeInto(page, "Gross head", "fifty");
    await page
      .getByRole("tabpanel")
      .getByText(/^Gross head is "fifty m"/)
      .waitFor();
    expect(await page.getByRole("button", { name: "Save the site" }).isDisabled()).toBe(true);
    await checkScreen(page, "add-form");
    await typeInto(page, "Gross head", "50");
    await page.keyboard.press("Enter");

    await pressByKeyboard(page.getByText("The agent is installed there already"));
    const command = await page.getByRole("figure", { name: "enrolment command" }).innerText();
    await page.getByText("Waiting for the first reading").waitFor();
    await checkScreen(page, "add-connect");
    await startAgent(command.trim());
    await page.getByText("Readings are arriving").waitFor();
    // The agent's card above may show the value too.
    await page.getByText("4.32 kW").last().waitFor();
    await pressByKeyboard(page.getByRole("link", { name: "Open the site" }));
    await page.getByRole("figure", { name: "Drawing of the plant" }).getByText("987 rpm").waitFor();
    expect(page.url()).toContain("id=oke-mill");

    await page.getByRole("tab", { name: "Agent" }).click();
    await page.getByText("Healthy", { exact: true }).waitFor();
    await checkScreen(page, "site-agent");
  });

  test("a copy of an example cannot replace a site that exists, and a reload loses no typing", async () => {
    const page = await visit(server, "/site/new", { allow: [/status of 409/] });
    await page.getByRole("button", { name: /^Village Pelton/ }).click();
    await page.getByLabel("Name", { exact: true }).fill("Hill");
    await page.reload();
    await page.getByRole("button", { name: "Save the site" }).click();
    await page.getByText('There is already a site "hill"').waitFor();
    expect(await server.api("GET", "/api/sites/hill")).toMatchObject({ name: "Hill village", revision: 1 });
  });

  test("an edit is a dated revision, and the site can be exported and archived", async () => {
    const page = await visit(server, "/site/edit?id=hill");
    const day = new Date(Date.now() - DAY).toISOString().slice(0, 10);
    await page.getByLabel("It holds").selectOption("date");
    await page.getByLabel("From", { exact: true }).fill(`${day}T09:00`);
    await page.getByLabel("Nozzle diameter", { exact: true }).fill("18");
    await page.getByRole("button", { name: "Save the revision" }).click();
    await page.getByText("units[0].turbine.nozzleDiameter: 17 mm → 18 mm").waitFor();
    const [revision] = await server.api("GET", "/api/sites/hill/revisions");
    expect(Date.parse(revision.effectiveFrom)).toBe(Date.parse(`${day}T08:00:00Z`));
    await checkScreen(page, "site-design");

    const [download] = await Promise.all([page.waitForEvent("download"), page.getByText("Export as YAML").click()]);
    expect(parseSiteFile(readFileSync(await download.path())).site.units[0].turbine.nozzleDiameter).toBeCloseTo(
      0.018,
      6,
    );

    await pressByKeyboard(page.getByRole("button", { name: "Archive this site" }));
    await pressByKeyboard(page.getByRole("button", { name: "Archive", exact: true }));
    await page.getByText(/^Archived since/).waitFor();
    await page.goto("/?show=archived");
    await page.getByRole("link", { name: /^Hill village/ }).waitFor();
  });
});
