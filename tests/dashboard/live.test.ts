import { DAY, HOUR, MINUTE } from "@headrace/protocol";
import { lacks, type Served, serveHeadrace } from "@headrace/test-rig";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { HILL, send, simulatedHill } from "./hill";
import { ADMINISTRATOR, checkScreen, pressByKeyboard, tabTo, visit } from "./visit";

describe.skipIf(lacks("chromium"))("a live site", () => {
  const plant = simulatedHill();
  const start = Date.now();
  let server: Served;

  beforeAll(async () => {
    server = await serveHeadrace();
    await server.api("PUT", "/api/sites/hill", { ...HILL, monitoring: { noDataAfter: "1 d" } });
    await send(server, "hill", plant.readings(start - 9 * DAY, start - 4 * HOUR, 300));
  });
  afterAll(() => server.stop());

  test("a person signs in, sees values change, and sees the alert arrive", async () => {
    const fleet = await visit(server, "/");
    await fleet.getByText("Nothing needs attention.").waitFor();

    const page = await visit(server, "/site?id=hill", { signedIn: false });
    await tabTo(page.getByLabel("Username"));
    await page.keyboard.type(ADMINISTRATOR.username);
    await page.keyboard.press("Tab");
    await page.keyboard.type(`${ADMINISTRATOR.password}\n`);
    await page.getByText(/^Last read 4 h/).waitFor();
    await page.getByRole("status", { name: "Connection" }).getByText("Live").waitFor();

    const drawing = page.getByRole("figure", { name: "Drawing of the plant" });
    const { time, values } = plant.read(start - 4 * HOUR + 5 * MINUTE);
    await send(server, "hill", [{ time, values: { ...values, upperLevel: 1.2 } }]);
    await drawing.getByText("80% full").waitFor();

    plant.faults = [{ kind: "nozzle-blocked", from: start - 3 * HOUR, size: 0.1 }];
    await send(server, "hill", plant.readings(time + 5 * MINUTE, Date.now(), 300));
    await page
      .getByText(/^Running at (8[89]|9[0-2])% of normal since .*\d\d:\d\d\. Likely a blocked nozzle\.$/)
      .waitFor();
    await drawing.getByText(/Nozzle$/).waitFor();
    await fleet.getByText(/^Hill village needs attention, losing [\d.]+ kWh a day\.$/).waitFor();
    await checkScreen(page, "site");
    await checkScreen(fleet, "fleet");

    await pressByKeyboard(page.getByRole("link", { name: "See the evidence" }));
    const [alert] = await server.api("GET", "/api/alerts?site=hill&show=open");
    await page.getByRole("tabpanel").getByText(alert.evidence[0]).waitFor();
  });

  test("the losses sum as the server's do, and the baseline can be reset", async () => {
    const [from, to] = [new Date(start - 3 * DAY).toISOString(), new Date(start - DAY).toISOString()];
    const page = await visit(server, `/site?id=hill&tab=performance&from=${from}&to=${to}`);
    const { steps } = await server.api("GET", `/api/sites/hill/waterfall?from=${from}&to=${to}`);
    const rows = page.getByRole("table", { name: "Where the power went" }).getByRole("row");
    expect(await rows.last().innerText()).toContain(`${steps.at(-1).kWh.toPrecision(3)} kWh`);
    expect(await rows.count()).toBe(steps.length);
    await page.getByRole("img", { name: /^Measured efficiency against flow/ }).waitFor();
    await checkScreen(page, "site-losses");

    await pressByKeyboard(page.getByRole("button", { name: "Reset the baseline" }));
    await pressByKeyboard(page.getByRole("button", { name: "Reset", exact: true }));
    await page.getByRole("progressbar", { name: "Baseline learned" }).waitFor();
    expect(await server.api("GET", "/api/sites/hill/baseline")).toMatchObject({ state: "learning" });
  });
});
