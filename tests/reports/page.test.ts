import { readFileSync } from "node:fs";
import { lacks, type Served, serveHeadrace } from "@headrace/test-rig";
import { beforeAll, describe, expect, test } from "vitest";
import { checkScreen, visit } from "../dashboard/visit";
import { loadMonth, MONTHS } from "./worked-month";

describe.skipIf(lacks("chromium"))("the reports page", () => {
  let server: Served;
  beforeAll(async () => {
    server = await serveHeadrace();
    for (const plan of MONTHS.slice(0, 3)) await loadMonth(server, plan);
    return () => server.stop();
  });

  const row = async (page, table, name) =>
    (await page.getByRole("table", { name: table, exact: true }).getByRole("row", { name }).innerText()).replace(
      /\s+/g,
      " ",
    );

  test("shows the month's answers, hands over its files, and steps to a month with no data", async () => {
    const page = await visit(server, "/reports?site=rome&from=2026-03-01&to=2026-03-31");
    await page.getByText("=Cantù & <Figli> delivered 437 kWh, worth €48,100.").waitFor();
    expect(await row(page, "Availability", "Forced outages")).toBe("Forced outages 6.0 h 96%");
    expect(await row(page, "Performance", "Water-to-wire")).toContain("75.0%");
    expect(await page.getByRole("img", { name: "20 Mar 2026: no data" }).count()).toBe(1);
    await checkScreen(page, "report");

    const download = page.waitForEvent("download");
    await page.getByRole("link", { name: "PDF" }).click();
    expect(readFileSync(await (await download).path(), "latin1")).toMatch(/^%PDF/);

    await page.getByRole("button", { name: "Later period" }).click();
    await page.getByText("No readings in this period").waitFor();
    expect(page.url()).toContain("from=2026-04-01&to=2026-04-30");
  });

  test("ranks the fleet, leads to a site, and takes an order for its email", async () => {
    const page = await visit(server, "/reports?from=2026-03-01&to=2026-03-31");
    await page.getByText("The 3 sites delivered 1.31 MWh").waitFor();
    const ranking = page.getByRole("table", { name: "Sites, best first" });
    const order = () => ranking.getByRole("link").allInnerTexts();
    await ranking.getByRole("button", { name: "Site" }).click();
    await expect.poll(async () => (await order())[0]).toBe("=Cantù & <Figli>");
    const rising = await order();
    await ranking.getByRole("button", { name: "Site" }).click();
    await expect.poll(order).toEqual(rising.toReversed());

    const lines = page
      .getByRole("figure")
      .filter({ has: page.getByRole("img", { name: "Sites compared" }) })
      .getByRole("listitem");
    await expect.poll(() => lines.count()).toBe(2);
    await ranking.getByRole("checkbox", { checked: false }).click();
    await expect.poll(() => lines.count()).toBe(3);
    await checkScreen(page, "report-fleet");

    await ranking.getByRole("link", { name: "Ìlá Mill" }).click();
    await page.getByText("The value of the energy covers the upkeep of ₦7,440, with ₦40,720 left over.").waitFor();
    await page.getByText("worth ₦48,160.").waitFor();
    await page.getByLabel("Every month").check();
    await page.getByText(/Add an email address|cannot send email/).waitFor();
    expect(await page.getByLabel("Every week").isChecked()).toBe(false);
  });

  test("a public link opens with no sign-in, until it is revoked", async () => {
    const readings = Array.from({ length: 241 }, (_, hour) => ({
      time: Date.now() - 241 * 3_600_000 + hour * 3_600_000,
      power: hour % 2 ? 1010 : 990,
    }));
    await server.api("POST", "/api/sites/lagos/readings", readings);
    const manager = await visit(server, "/reports?site=lagos");
    await manager.getByRole("button", { name: "Make a public link" }).click();
    const revoke = manager.getByRole("button", { name: "Revoke the link" });
    await revoke.waitFor();
    const { path } = await server.api("GET", "/api/sites/lagos/public-page");

    const stranger = await visit(server, path, { signedIn: false, allow: [/status of 404/] });
    await stranger.getByText("delivered 240 kWh in the last 30 days").waitFor();
    expect(await stranger.locator("body").innerText()).not.toContain("₦");
    await checkScreen(stranger, "public");

    await revoke.click();
    await manager.getByText("The public page is off.").waitFor();
    await stranger.reload();
    await stranger.getByText("This link does not work").waitFor();
  });
});
