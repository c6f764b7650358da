import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { serveModbus } from "@headrace/simulator";
import { lacks, runHeadrace, serveHeadrace, startHeadrace, tempFolder } from "@headrace/test-rig";
import { beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { checkScreen, visit } from "./visit";

const SHEET = `Name;Time zone;Scheme;Head (m);Flow (L/s);Turbine;Nozzle diameter (mm);Generator;Rated power (kW);Forebay depth (m)
Upper Khola;Asia/Kathmandu;Run of river;36;5,7;Pelton;17;AC;1,4;1,5
Lower Khola;Asia/Kathmandu;Run of river;20;40;Crossflow;;AC;5;
Old mill;Asia/Kathmandu;Run of river;4;200;Kaplen;;AC;5;
`;

describe.skipIf(lacks("chromium"))("setting up sites", () => {
  let server = null;
  beforeAll(async () => {
    server = await serveHeadrace();
    return () => server.stop();
  });

  test("from a spreadsheet and a printed code, past a silent meter and a wrong unit, to a ticked checklist", async () => {
    const page = await visit(server, "/many-sites");
    const button = (name) => page.getByRole("button", { name, exact: true });
    const item = (name) => page.getByRole("listitem", { name, exact: true });
    const file = { name: "survey.csv", mimeType: "text/csv", buffer: Buffer.from(SHEET) };
    await page.getByLabel("Your spreadsheet").setInputFiles(file);
    await item("Row 4").getByText("did you mean kaplan?").waitFor();
    await checkScreen(page, "many-sheet");
    await button("Save 2 sites, and skip 1 row").click();
    await page.getByText("Created 2 sites").waitFor();

    await page.getByRole("tab", { name: "Groups" }).click();
    await button("Choose all 2").click();
    await page.getByRole("combobox", { name: "Group" }).fill("North");
    await button("Move to this group").click();
    await page.getByText("Moved 2 sites to North.").waitFor();
    await checkScreen(page, "many-groups");
    await page.getByRole("checkbox", { name: /^Lower Khola/ }).check();
    await page.getByRole("combobox", { name: "Group" }).fill("north ");
    await button("Move to this group").click();
    await page.getByText("Moved 1 site to North.").waitFor();

    await page.getByRole("tab", { name: "Enrolment codes" }).click();
    await button("Choose all 2").click();
    await button("Make the codes").click();
    await item("Upper Khola").getByText("upper-khola · North").waitFor();
    await checkScreen(page, "many-codes");
    await page.emulateMedia({ media: "print" });
    expect(await page.innerText("body")).not.toMatch(/Make the codes|Spreadsheet|Fleet/);
    const code = await item("Upper Khola").locator("strong").innerText();
    await page.emulateMedia({ media: "screen" });

    let values = null;
    const device = await serveModbus(["power", "upperLevel"], () => {
      if (!values) throw Object.assign(new Error("The gateway's device does not answer"), { modbusErrorCode: 11 });
      return values;
    });
    onTestFinished(() => device.close());
    const [cwd, port] = [tempFolder(), device.port];
    const word = (address) => ({ address, table: "input", format: "float32", wordOrder: "high-first" });
    const meter = { name: "meter", host: "127.0.0.1", port, channels: { power: word(0), upperLevel: word(2) } };
    const config = { version: 1, site: "upper-khola", sampleEvery: "1 s", instruments: [meter] };
    writeFileSync(
      join(cwd, "agent.yaml"),
      Object.entries(config)
        .map(([key, value]) => `${key}: ${JSON.stringify(value)}\n`)
        .join(""),
    );
    const enrolled = await runHeadrace(["agent", "enroll", server.url, code], { cwd });
    expect(enrolled.status, enrolled.stderr).toBe(0);
    const agent = startHeadrace(["agent"], { cwd });
    onTestFinished(() => agent.stop());

    const silence = 'The agent is online, but the instrument "meter" is silent.';
    await page.getByRole("link", { name: "Fleet" }).first().click();
    await page.getByRole("list", { name: "Sites" }).getByText("Instrument silent").waitFor();
    await checkScreen(page, "fleet-silent");
    await page.getByText(silence).click();
    await page.getByRole("link", { name: "Check the instruments" }).waitFor();
    await page.getByText(silence).waitFor();

    values = { power: 1100, upperLevel: 14 };
    await page.getByText("That is 933% of a tank").waitFor();
    await checkScreen(page, "site-implausible");
    await page.getByRole("link", { name: "Check the instruments" }).click();
    await item("The readings fit the design").getByText("933%").waitFor();
    await checkScreen(page, "connect-checklist");
    values.upperLevel = 1.4;
    await page.getByText("Every check has passed.").waitFor();
  });

  test("the form of an example opens with no error, shows what applies, and saves alert limits but no costs", async () => {
    const page = await visit(server, "/site/new", { timezoneId: "America/Lima" });
    const field = (name) => page.getByLabel(name, { exact: true });
    await page.getByRole("button", { name: /^Village Pelton/ }).click();
    await page.getByText("Design output").waitFor();
    expect(await page.locator("[aria-invalid]").count()).toBe(0);
    await page.getByRole("button", { name: "Save the site" }).click();
    await page.getByText("Name must not be blank").first().waitFor();
    await page.keyboard.type("Quebrada");

    await field("Drive").selectOption("direct");
    await field("Generator").selectOption("dc");
    for (const name of ["Drive ratio", "Phases", "Pump flow", "Unit id"])
      await field(name).waitFor({ state: "detached" });
    await field("Households").fill("12");
    await page.getByText("Alert limits").click();
    await field("Low water below").fill("25");
    await field("Tank overflowing").uncheck();
    await page.getByRole("button", { name: "Add a threshold" }).click();
    await field("Channel").selectOption("pressure");
    await field("Alert below").fill("4.5");
    await checkScreen(page, "site-form");
    await page.getByRole("button", { name: "Save the site" }).click();
    await page.getByText("Before you leave").waitFor();

    const { document } = await server.api("GET", "/api/sites/quebrada");
    expect(document).toMatchObject({ timezone: "America/Lima", households: 12 });
    expect(document.monitoring).toEqual({
      lowWater: "25 %",
      mute: ["tank-overflow"],
      thresholds: [{ channel: "pressure", below: "4.5 bar" }],
    });
    expect([document.economics, document.river, document.units[0].drive]).toEqual([
      undefined,
      undefined,
      { type: "direct" },
    ]);
  });
});
