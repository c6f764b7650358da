import { DAY, HOUR, parseSite } from "@headrace/protocol";
import { SimulatedPlant } from "@headrace/simulator";
import { lacks, type Served, serveHeadrace } from "@headrace/test-rig";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { HILL, send } from "./hill";
import { checkScreen, visit } from "./visit";

const tile = (page, label) => page.locator("dl", { has: page.getByText(label, { exact: true }) });

describe.skipIf(lacks("chromium"))("plants that are stopped, running away, blocked and silent", () => {
  let server: Served;
  beforeAll(async () => {
    server = await serveHeadrace();
    const now = Date.now();
    const plants = { stopped: "stop", runaway: "runaway", blocked: "intake-blocked", silent: null };
    for (const [id, kind] of Object.entries(plants)) {
      const site = { ...HILL, id, name: `The ${id} plant`, monitoring: { baseline: { learnFor: "3 d" } } };
      const channels = ["rpm", "voltage", "power", "ballastPower", "flow", "pressure", "upperLevel"];
      const faults = kind ? [{ kind, from: now - 6 * HOUR, size: 0.15 }] : [];
      const plant = new SimulatedPlant(parseSite(site), { seed: 4, channels, faults, dropouts: 0, supply: 4 });
      await server.api("PUT", `/api/sites/${id}`, site);
      await send(server, id, plant.readings(now - 5 * DAY, kind ? now + 1 : now - 6 * HOUR, 900));
    }
  });
  afterAll(() => server.stop());

  /** Looking at a screen takes a second or two, so most are looked at only when their pictures are wanted. */
  const picture = (page, name) => process.env.SCREENSHOTS && checkScreen(page, name);

  test("the fleet counts the stops as lost output, and each site's page agrees with it", async () => {
    const page = await visit(server, "/");
    // Of three like plants, one makes about 85% and two make nothing.
    await tile(page, "Against normal")
      .getByText(/^2[7-9]%$/)
      .waitFor();
    const lost = await tile(page, "Lost to faults").locator("dd").first().innerText();
    await page.getByText(`4 of 4 sites need attention, losing ${lost} a day.`).waitFor();
    await tile(page, "Lost to faults").getByText("Not known for 1 silent site").waitFor();
    await picture(page, "states-fleet");

    const share = /(\d+%)\s*of normal/.exec(
      await page.getByRole("link", { name: /blocked.*of normal/ }).innerText(),
    )[1];
    await page.goto("/site?id=blocked&tab=alerts");
    await page.getByText(`Running at ${share} of normal since`).waitFor();
    await tile(page, "Against normal").getByText(share).waitFor();
    await page.getByText("Head lost at the intake").waitFor();
    await page.getByText(/^A sudden loss of \d+% or more would now be seen.* No stop is taken as routine\.$/).waitFor();
    await picture(page, "states-blocked");

    for (const [id, words] of [
      ["runaway", /^Overspeed, at/],
      ["silent", /^No data since/],
    ]) {
      await page.goto(`/site?id=${id}`);
      await page.getByText(words).first().waitFor();
      await page.getByRole("slider", { name: "Power over time" }).waitFor();
      await picture(page, `states-${id}`);
    }
    await page.goto("/reports");
    await page.getByRole("columnheader", { name: "Sales lost" }).waitFor();
    await picture(page, "states-report");
  });

  test("a stop is called normal, and that is undone", async () => {
    const page = await visit(server, "/site?id=stopped");
    await tile(page, "Against normal").getByText("0%").waitFor();
    await page.getByRole("listitem").getByText("Tripped", { exact: true }).waitFor();
    await picture(page, "states-stopped");
    await page.getByRole("tab", { name: /^Alerts/ }).click();
    await page.getByRole("tabpanel").getByRole("button", { name: "Close", exact: true }).click();
    await page.getByLabel("What was really found").selectOption("Normal for this plant");
    await picture(page, "states-teaching");
    await page.getByRole("button", { name: "Close alert" }).click();
    const known = page.getByRole("list", { name: "Normal for this plant" });
    await known.getByText(/^Marked as normal by Administrator/).waitFor();
    await checkScreen(page, "states-known");
    await known.getByRole("button", { name: "Undo" }).click();
    await page.getByRole("button", { name: "Alert on it again" }).click();
    await known.getByText(/^Undone by Administrator/).waitFor();
    expect(await server.api("GET", "/api/sites/stopped/baseline")).toMatchObject({ routineStop: 0 });
  });
});
