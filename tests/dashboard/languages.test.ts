import { DAY, HOUR, parseSite } from "@headrace/protocol";
import { SimulatedPlant } from "@headrace/simulator";
import { lacks, type Served, serveHeadrace, until } from "@headrace/test-rig";
import type { Page } from "playwright-core";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { disguise } from "../../packages/languages/src/pseudo";
import { HILL, send } from "./hill";
import { englishLeft, visitDisguised } from "./pseudo-language";
import { ADMINISTRATOR, checkScreen, PHONE, visit } from "./visit";

/** What people typed, and the names of products and zones. */
const OWN = [/Hill village|Ridge|Weir|hill|Administrator|Admin token|admin|Oiled|Africa\/Lagos|NGN|Excel|Chrome|Linux/];

const button = (page: Page, name: string) => page.getByRole("button", { name: disguise(name), exact: true }).first();

describe.skipIf(lacks("chromium"))("the pages of operators and managers, in other languages", () => {
  let server: Served;
  beforeAll(async () => {
    server = await serveHeadrace();
    const now = Date.now();
    const site = { ...HILL, monitoring: { baseline: { learnFor: "3 d" } } };
    const channels = ["rpm", "voltage", "power", "ballastPower", "flow", "pressure", "upperLevel"];
    const faults = [{ kind: "intake-blocked", from: now - 6 * HOUR, size: 0.15 }];
    const plant = new SimulatedPlant(parseSite(site), { seed: 4, channels, faults, dropouts: 0, supply: 4 });
    await server.api("PUT", "/api/sites/hill", site);
    await server.api("PUT", "/api/sites/ridge", { ...HILL, id: "ridge", name: "Ridge" });
    await send(server, "hill", plant.readings(now - 5 * DAY, now + 1, 900));
    await server.api("POST", "/api/sites/hill/usual-tasks");
    await server.api("POST", "/api/sites/hill/logbook", { kind: "repair", text: "Oiled", cost: 500 });
    await server.api("POST", "/api/sites/hill/maintenance", {
      reason: "Weir",
      from: new Date(now + DAY),
      to: new Date(now + 2 * DAY),
    });
    await until(async () => (await server.api("GET", "/api/alerts?site=hill")).length > 0, "the alert");
  });
  afterAll(() => server.stop());

  test("a hand reading is typed in Devanagari digits, or with a decimal comma", async () => {
    for (const [locale, label, typed, save, voltage] of [
      ["ne-NP", /^भोल्टेज, V$/, "२२९.५", "रिडिङ सेभ गर्नुहोस्", 229.5],
      ["fr-CD", /^Tension, V$/, "231,25", "Enregistrer le relevé", 231.25],
    ] as const) {
      const page = await visit(server, "/hand-reading?site=ridge", { locale, viewport: PHONE });
      await page.getByLabel(label).fill(typed);
      await page.getByRole("button", { name: save }).click();
      await expect
        .poll(async () => (await server.api("GET", "/api/sites/ridge")).reading?.values.voltage)
        .toBe(voltage);
      await page.close();
    }
  });

  test("no English is left under the pseudo-language, on any page, tab or dialog", async () => {
    const page = await visitDisguised(server, "/", { allow: [/status of 404/] });
    const left: Record<string, string[]> = {};
    async function read(place: string) {
      const found = await englishLeft(page, OWN);
      if (found.length > 0) left[place] = found;
    }
    /** Reads the page once `sign` shows, and then the dialog behind each button. */
    async function readPage(sign: string, buttons: string[] = []) {
      await page.locator("main").getByText(disguise(sign)).locator("visible=true").first().waitFor();
      await read(page.url());
      for (const name of buttons) {
        await button(page, name).click();
        await page.locator("dialog form").waitFor();
        await read(name);
        await page.keyboard.press("Escape");
      }
    }
    const follow = (name: string) =>
      page
        .getByRole("link", { name: disguise(name), exact: true })
        .first()
        .click();
    const openTab = (name: string) => page.getByRole("tab", { name: disguise(name) }).click();

    await readPage("Lost to faults");
    await button(page, "Map").click();
    await readPage("Outlines: Natural Earth");
    await page
      .getByRole("link", { name: /Hill village/ })
      .first()
      .click();
    await readPage("drag to zoom");
    for (const [tab, sign, ...buttons] of [
      ["Losses", "Where the power went", "Reset the baseline"],
      ["Alerts", "Head lost at the intake", "Shelve", "Make a task", "alert|Close"],
      ["Upkeep", "Tasks", "Add a task"],
      ["Logbook", "Not started", "Write an entry", "Plan maintenance", "Remove"],
      ["Corrections", "No import is on record.", "Correct readings"],
      ["Agent", "No agent has reported"],
      ["Design", "From the start", "Delete this site"],
    ]) {
      await openTab(tab);
      await readPage(sign, buttons);
    }

    await follow("Alerts");
    await readPage("Evidence", ["Acknowledge"]);
    await openTab("alerts|Past");
    await readPage("None so far");
    await follow("Upkeep");
    await readPage("Due now");
    await follow("Reports");
    await readPage("Sites compared");
    await page.getByLabel(disguise("Report on")).selectOption("Hill village");
    await readPage("The public page is off.");
    await follow("Hand reading");
    await page.getByLabel(disguise("Site"), { exact: true }).selectOption("Ridge");
    await button(page, "Save reading").click();
    await readPage("Fill in at least one value.");
    await follow("Earlier readings");
    await readPage("Edit", ["Edit", "Remove"]);

    // An English page is English throughout. The menu beside it and the page after it are not.
    await follow("Audit log");
    await page.locator("main[lang=en]").getByText("Create the first administrator").waitFor();
    expect(await page.innerText("main")).not.toMatch(/[áéíóú]/);
    expect(await englishLeft(page, OWN)).toEqual(["Audit log · Headrace"]);
    await page.getByRole("link", { name: ADMINISTRATOR.name }).click();
    await readPage("You have no tokens.", ["Change password", "Create a token"]);

    await page.goto("/site?id=nowhere&tab=charts");
    await readPage("This page is not open to you");
    expect(left).toEqual({});
  });

  test.for(["fr", "es", "ne", "ha"])(
    "the site page fits a phone in %s, and no other language is fetched",
    async (locale) => {
      const page = await visit(server, "/site?id=hill&tab=alerts", { locale, viewport: PHONE });
      await page.locator(`html[lang=${locale}] [role=tabpanel] details`).first().waitFor();
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(PHONE.width);
      const cutLabels = await page.locator("figure > svg").evaluate((drawing) =>
        [...drawing.querySelectorAll("text")]
          .filter((label) => {
            const [own, card] = [label, drawing.closest("section")].map((part) => part.getBoundingClientRect());
            return own.left < card.left || own.right > card.right;
          })
          .map((label) => label.textContent),
      );
      expect(cutLabels).toEqual([]);
      const fetched = await page.evaluate(() =>
        performance.getEntriesByType("resource").flatMap(({ name }) => /languages\/(\w+)\./.exec(name)?.[1] ?? []),
      );
      expect(new Set(fetched)).toEqual(new Set([locale]));

      if (!process.env.SCREENSHOTS) return;
      for (const [name, path] of Object.entries({ site: "/site?id=hill", fleet: "/", report: "/reports" })) {
        await page.goto(path);
        await page.locator("main .lede").waitFor();
        await checkScreen(page, `${name}-${locale}`);
      }
    },
  );
});
