import { lacks, type Served, serveHeadrace } from "@headrace/test-rig";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { HILL } from "./hill";
import { checkScreen, visit } from "./visit";

describe.skipIf(lacks("chromium"))("mapping in the browser", () => {
  let server: Served;
  beforeAll(async () => {
    server = await serveHeadrace();
    await server.api("PUT", "/api/sites/hill", { ...HILL, datum: { upperLevel: "412 m" } });
  });
  afterAll(() => server.stop());

  test("a device that sends unknown nested JSON reaches a live chart, with no file edited", async () => {
    const { username, password } = await server.api("POST", "/api/sites/hill/devices", { label: "Panel" });
    const send = (tenths, fahrenheit) =>
      fetch(`${server.url}/api/sites/hill/readings`, {
        method: "POST",
        headers: { authorization: `Basic ${btoa(`${username}:${password}`)}` },
        body: JSON.stringify({ gen: { p: [tenths], de: { tF: fahrenheit } }, upperLevel_x: "<b>", pond: { m: 413.2 } }),
      });
    const page = await visit(server, "/site?id=hill&tab=health");
    await page.getByRole("link", { name: "Messages and fields" }).click();
    await page.getByText("Waiting for a message").waitFor();

    expect((await send(-11, 140)).status).toBe(400);
    await page.getByText("It is sending, but nothing is read yet.").waitFor();
    await page.getByRole("list", { name: "Last messages" }).getByText('"upperLevel_x":"<b>"').waitFor();

    const power = page.getByRole("group", { name: "gen.p[0]" });
    await power.getByLabel("Channel").selectOption("Delivered power");
    await power.getByLabel("Unit").selectOption("kW");
    await power.getByLabel("Scale").fill("0.1");
    await power.getByText("-1.10 kW").waitFor();
    await power.getByLabel("Reverse the sign").check();
    await power.getByText(/^1.10 kW/).waitFor();

    const bearing = page.getByRole("group", { name: "gen.de.tF" });
    await bearing.getByLabel("Channel").selectOption("Something else…");
    await page.getByRole("dialog").getByLabel("Name").fill("Bearing temperature");
    await page.getByRole("dialog").getByLabel("Unit").fill("°C");
    await page.getByRole("dialog").getByRole("button", { name: "Add" }).click();
    await bearing.getByLabel("Unit").selectOption("°F");
    await bearing.getByText("60.0 °C").waitFor();
    await page.getByRole("group", { name: "pond.m" }).getByLabel("Channel").selectOption("Upper level");
    await page.getByRole("button", { name: "Save" }).click();
    await page.getByText("Readings are arriving.").waitFor();
    await checkScreen(page, "device");

    await page.getByRole("link", { name: "See the charts" }).click();
    const chart = (name) => page.getByRole("slider", { name: `${name} over time` }).getAttribute("aria-valuetext");
    await expect.poll(() => chart("Power")).toContain("Measured 1.10 kW");
    expect((await send(-12, 149)).status).toBe(200);
    await expect.poll(() => chart("Power")).toContain("Measured 1.20 kW");
    await expect.poll(() => chart("Bearing temperature")).toContain("65.0 °C");
    await expect.poll(() => chart("Upper level")).toContain("413.20 m");
    await page.getByRole("figure", { name: "Drawing of the plant" }).getByText("80% full").waitFor();
    if (process.env.SCREENSHOTS) await checkScreen(page, "own-channels");
  });

  test("a reading that the live link missed, as while the page opens, still reaches the chart", async () => {
    await server.api("PUT", "/api/sites/dale", { ...HILL, id: "dale" });
    await server.api("POST", "/api/sites/dale/readings", { power: 900 });
    const page = await visit(server, "/account");
    await page.routeWebSocket(/api\/live/, (socket) => {
      socket.connectToServer().onMessage((text) => JSON.parse(String(text)).type === "reading" || socket.send(text));
    });
    await page.goto("/site?id=dale&range=15m");
    const chart = () => page.getByRole("slider", { name: "Power over time" }).getAttribute("aria-valuetext");
    await expect.poll(chart).toContain("Measured 900 W");
    await server.api("POST", "/api/sites/dale/readings", { power: 950 });
    await expect.poll(chart).toContain("Measured 950 W");
  });

  test("the next file with the same columns is read as the last one was", async () => {
    const page = await visit(server, "/import?site=hill");
    const choose = (day) => {
      const text = `time,AI_07\n2026-02-0${day}T10:00:00Z,1.1\n2026-02-0${day}T10:10:00Z,1.2\n`;
      return page
        .locator("input[type=file]")
        .setInputFiles({ name: "log.csv", mimeType: "text/csv", buffer: Buffer.from(text) });
    };
    await choose(1);
    await page.getByLabel("What AI_07 holds").selectOption("Delivered power");
    await page.getByLabel("Unit of AI_07").selectOption("kW");
    await page.getByText("1.10 kW").waitFor();
    await page.getByRole("button", { name: "Import", exact: true }).click();
    await page.getByRole("button", { name: "Import another file" }).click();
    await choose(2);
    await page.getByText("Read as last time").waitFor();
    await page.getByText("1.10 kW").waitFor();
    if (process.env.SCREENSHOTS) await checkScreen(page, "import-recalled");
  });
});
