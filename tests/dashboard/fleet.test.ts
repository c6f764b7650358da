import { DAY } from "@headrace/protocol";
import { lacks, type Served, serveHeadrace, until } from "@headrace/test-rig";
import type { Page } from "playwright-core";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { HILL, making, send } from "./hill";
import { checkScreen, pressByKeyboard, tabTo, visit } from "./visit";

const MARKUP = '<img src=x onerror="alert(1)"> & Sons';
const FILLERS = 30;

const names = (page: Page) =>
  page.getByRole("list", { name: "Sites" }).locator("a > span:nth-child(2) > b").allInnerTexts();
const listBegins = (page: Page, ...expected: string[]) =>
  expect.poll(async () => (await names(page)).slice(0, expected.length)).toEqual(expected);

describe.skipIf(lacks("chromium"))("the fleet", () => {
  let server: Served;
  beforeAll(async () => {
    server = await serveHeadrace();
  });
  afterAll(() => server.stop());

  const add = (id: string, name: string, location?: object) =>
    server.api("PUT", `/api/sites/${id}`, { ...HILL, id, name, location });

  test("an empty fleet offers the first step, and sites appear as they are added", async () => {
    const page = await visit(server, "/");
    await page.getByRole("link", { name: "Add a site" }).waitFor();
    await checkScreen(page, "fleet-empty");

    await add("oke", "Òkè Ìlá", { latitude: 7.95, longitude: 4.98 });
    await add("silent", "Silent valley", { latitude: 27.7, longitude: 85.3 });
    await add("markup", MARKUP, { latitude: 7.96, longitude: 4.99 });
    const lost = page.locator("dl", { hasText: "Lost to faults" }).locator("dd").first();
    await expect.poll(() => lost.innerText()).toBe("–");
    await send(server, "oke", [making(1200)]);
    await send(server, "markup", [making(900)]);
    await send(server, "silent", [making(1000, Date.now() - 3 * DAY)]);
    await listBegins(page, "Silent valley", MARKUP, "Òkè Ìlá");
    await page.getByText("2.10 kW").waitFor();
    expect(await lost.innerText()).toBe("None");
  });

  test("it is searched, filtered and sorted by keyboard, and the address keeps the view", async () => {
    const page = await visit(server, "/");
    await tabTo(page.getByLabel("Search sites"));
    await page.keyboard.type("oke ila");
    await until(async () => `${await names(page)}` === "Òkè Ìlá", "the one match");
    await page.keyboard.type("x");
    await pressByKeyboard(page.getByRole("button", { name: "Show all sites" }));

    await tabTo(page.getByLabel("Show"));
    await page.keyboard.type("Running");
    await tabTo(page.getByLabel("Order"));
    await page.keyboard.type("Most o");
    await listBegins(page, "Òkè Ìlá", MARKUP);
    await page.reload();
    await listBegins(page, "Òkè Ìlá", MARKUP);
    expect(await names(page)).toHaveLength(2);
  });

  test("the map draws with no other host, and a cluster opens into its sites", async () => {
    const page = await visit(server, "/?view=map");
    await page.getByRole("link", { name: /^Silent valley No data$/ }).waitFor();
    await checkScreen(page, "fleet-map");
    const isInked = await page.locator("canvas").evaluate((canvas) => {
      return canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data.some(Boolean);
    });
    expect(isInked).toBe(true);

    await pressByKeyboard(page.getByRole("button", { name: /^2 sites near/ }));
    await pressByKeyboard(page.getByRole("link", { name: /^Òkè Ìlá/ }));
    await page.getByRole("heading", { name: "Òkè Ìlá" }).waitFor();
  });

  test("a long list comes a page at a time, and its headings sort it", async () => {
    for (let number = 1; number <= FILLERS; number++) await add(`mill-${number}`, `Mill ${number}`);
    const page = await visit(server, "/?sort=name&q=mill");
    await listBegins(page, "Mill 1", "Mill 2");
    expect(await names(page)).toHaveLength(25);
    await page.getByText(`1 of ${FILLERS + 3} sites needs attention.`).waitFor();
    await pressByKeyboard(page.getByRole("button", { name: "Next" }));
    await listBegins(page, "Mill 26");
    await page.getByText(`26 to ${FILLERS} of ${FILLERS}`).waitFor();
    await send(server, "mill-27", [making(1130)]);
    await page.getByRole("link", { name: /^Mill 27.*1\.13 kW/ }).waitFor();
    await checkScreen(page, "fleet-paged");

    await page.getByRole("button", { name: "Site", exact: true }).click();
    await listBegins(page, `Mill ${FILLERS}`);
    expect(new URL(page.url()).search).toBe("?sort=name&q=mill&reverse=true");
  });

  test("an address that names no site or no page says so", async () => {
    const page = await visit(server, "/site?id=nowhere", { allow: [/status of 404/] });
    await page.getByText("There is no such site").waitFor();
    await page.goto("/nowhere");
    await page.getByText("There is no page at this address").waitFor();
  });
});
