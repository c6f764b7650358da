import { MINUTE } from "@headrace/protocol";
import { lacks, serveHeadrace, until } from "@headrace/test-rig";
import type { Page } from "playwright-core";
import { describe, expect, onTestFinished, test } from "vitest";
import { HILL, making, send } from "./hill";
import { checkScreen, NETWORK_DOWN, pressByKeyboard, visit } from "./visit";

const connection = (page: Page, word: string) => page.getByRole("status", { name: "Connection" }).getByText(word);
const rowsCharted = async (page: Page) =>
  Number(await page.getByRole("slider", { name: "Power over time" }).getAttribute("aria-valuemax")) + 1;

async function serveHill() {
  const server = await serveHeadrace();
  onTestFinished(() => server.stop());
  await server.api("PUT", "/api/sites/hill", HILL);
  return server;
}

describe.skipIf(lacks("chromium"))("a bad link", () => {
  test("the page outlives the server, catches up by itself, and forgets all at sign-out", async () => {
    const server = await serveHill();
    const start = Date.now() - 10 * MINUTE;
    const minutes = (from: number, count: number, power: number) =>
      Array.from({ length: count }, (_, step) => making(power, start + (from + step) * MINUTE));
    await send(server, "hill", minutes(0, 5, 1110));
    const page = await visit(server, "/site?id=hill&range=1h", { allow: [NETWORK_DOWN, /status of 401/] });
    await connection(page, "Live").waitFor();
    await until(async () => (await rowsCharted(page)) === 5, "the first readings in the chart");
    await page.waitForFunction(() => navigator.serviceWorker.controller);
    const devtools = await page.context().newCDPSession(page);
    const { installabilityErrors } = await devtools.send("Page.getInstallabilityErrors");
    expect(installabilityErrors.filter(({ errorId }) => errorId !== "in-incognito")).toEqual([]);

    await server.stop();
    await connection(page, "Offline").waitFor();
    await page.reload();
    await page.getByText(/This is the last known state, from (just now|\d+ (s|min) ago)\./).waitFor();
    await page.getByText(/^Making 1\.11 kW/).waitFor();
    await checkScreen(page, "site-offline");

    // The browser is kept away while the readings arrive, so it can have them only by fetching what it missed.
    await page.context().setOffline(true);
    await server.start();
    await send(server, "hill", minutes(5, 5, 1150));
    await page.context().setOffline(false);
    await connection(page, "Live").waitFor();
    await page.getByText(/^Making 1\.15 kW/).waitFor();
    await until(async () => (await rowsCharted(page)) === 10, "the gap to be filled");

    // Signing out holds even when the server cannot be told.
    await server.stop();
    await pressByKeyboard(page.getByRole("button", { name: "Sign out" }));
    await page.getByRole("heading", { name: "Sign in" }).waitFor();
    expect(await page.evaluate(() => JSON.stringify(localStorage))).not.toContain("Hill");
    await server.start();
    await page.goto("/site?id=hill", { waitUntil: "commit" });
    await page.getByRole("heading", { name: "Sign in" }).waitFor();
    expect((await page.request.get("/api/sites")).status()).toBe(401);
  });

  test("where no WebSocket gets through, the page says so and asks instead", async () => {
    const server = await serveHill();
    const page = await visit(server, "/sign-in");
    await page.routeWebSocket("**/api/live", (socket) => socket.close());
    await page.clock.install();
    await page.goto("/");
    await page.getByText("Waiting for the first reading.").waitFor();
    await send(server, "hill", [making(1120)]);
    await until(async () => {
      await page.clock.fastForward(5000);
      return (await page.getByText("1.12 kW").count()) > 0 && (await connection(page, "Delayed").isVisible());
    }, "the reading, by polling");
  });
});
