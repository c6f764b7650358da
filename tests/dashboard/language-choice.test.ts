import { HOUR, MINUTE } from "@headrace/protocol";
import { lacks, type Served, serveHeadrace } from "@headrace/test-rig";
import type { Page } from "playwright-core";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { HILL, making, send } from "./hill";
import { englishLeft, visitDisguised } from "./pseudo-language";
import { ADMINISTRATOR, checkScreen, NETWORK_DOWN, visit } from "./visit";

const cataloguesFetched = (page: Page) =>
  page.evaluate(() =>
    performance.getEntriesByType("resource").flatMap(({ name }) => /languages\/(.+)\.json/.exec(name)?.[1] ?? []),
  );

describe.skipIf(lacks("chromium"))("choosing a language", () => {
  let server: Served;
  beforeAll(async () => {
    server = await serveHeadrace();
  });
  afterAll(() => server.stop());

  test("the sign-in page has no English outside the catalogue, and its menu changes the language", async () => {
    const page = await visitDisguised(server, "/sign-in", { signedIn: false });
    await page.getByRole("combobox").waitFor();
    expect(await englishLeft(page)).toEqual([]);

    await page.getByRole("combobox").selectOption({ label: "Français (traduit par un modèle d’IA)" });
    await page.getByRole("button", { name: "Se connecter" }).waitFor();
    await page.reload();
    await page.getByRole("button", { name: "Se connecter" }).waitFor();
    expect(await page.getAttribute("html", "lang")).toBe("fr");
    expect((await cataloguesFetched(page)).sort()).toEqual(["fr.first", "fr.rest"]);
    await checkScreen(page, "sign-in-fr");
  });

  test("a public page is in its site's language, with the names that Chromium's own formats lack", async () => {
    await server.api("PUT", "/api/sites/hill", { ...HILL, language: "ne" });
    await send(
      server,
      "hill",
      [4, 3, 2, 1].map((quarters) => making(1000, Date.now() - (quarters * HOUR) / 4)),
    );
    const { path } = await server.api("PUT", "/api/sites/hill/public-page");
    const page = await visit(server, path, { signedIn: false, locale: "fr" });
    await page.getByText(/^यो जलविद्युत् प्लान्टले पछिल्लो ३० दिनमा [०-९]/).waitFor();
    expect(await page.locator("h1 + *").innerText()).toMatch(/^[०-९]{4} \p{Script=Devanagari}+ /u);
    await checkScreen(page, "public-ne");
  });

  test("a person's language follows them to another browser, and stays when the server is gone", async () => {
    const monitoring = { thresholds: [{ channel: "power", above: "500 W" }] };
    await server.api("PUT", "/api/sites/ridge", { ...HILL, id: "ridge", monitoring });
    const minutes = Array.from({ length: 30 }, (_, minute) => making(1000, Date.now() - minute * MINUTE));
    await send(server, "ridge", minutes);
    const page = await visit(server, "/site?id=ridge");
    await page.getByText("This limit is set in the site file.").first().waitFor();
    await page.goto("/account");
    await page.getByLabel("Language", { exact: true }).selectOption("ne");
    await page.getByRole("heading", { name: "तपाईंको भाषा" }).waitFor();
    // The site's page is not open, yet what is kept of it for offline use follows the language.
    const lastKnown = () =>
      page.evaluate(() => {
        document.dispatchEvent(new Event("visibilitychange"));
        return localStorage.getItem("headrace.last-known");
      });
    await expect.poll(lastKnown).not.toMatch(/This limit is set|is above 500/);
    expect(await lastKnown()).toContain("यो सीमा साइट फाइलमा तोकिएको हो।");

    const other = await visit(server, "/sign-in", { signedIn: false, locale: "es-PE", allow: [NETWORK_DOWN] });
    await other.getByLabel("Usuario").fill(ADMINISTRATOR.username);
    await other.getByLabel("Contraseña").fill(ADMINISTRATOR.password);
    await other.getByRole("button", { name: "Iniciar sesión" }).click();
    await other.locator("html[lang=ne] nav").first().waitFor();
    expect(await cataloguesFetched(other)).toEqual(["ne.first"]);
    await other.locator("a[href='/account']").first().click();
    await other.getByRole("heading", { name: "तपाईंको भाषा" }).waitFor();

    const kept = () =>
      other.evaluate(async () => {
        const requests = await (await caches.open((await caches.keys())[0] ?? "none")).keys();
        return requests.flatMap(({ url }) => /languages\/(.+)\.json/.exec(url)?.[1] ?? []).sort();
      });
    await other.waitForFunction(() => navigator.serviceWorker.controller);
    await expect.poll(kept).toEqual(["ne.first", "ne.rest"]);
    await page.close();
    await server.stop();
    await other.goto("/sign-in");
    await other.getByRole("button", { name: "साइन इन" }).waitFor();
  });
});
