import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { type Served, sharedBrowser } from "@headrace/test-rig";
import axeSource from "axe-core/axe.min.js?raw";
import type { BrowserContext, BrowserContextOptions, Locator, Page } from "playwright-core";
import { expect, onTestFinished } from "vitest";

export const PHONE = { width: 360, height: 740 };
const DESKTOP = { width: 1440, height: 900 };

/** What Chromium itself logs for a request that got no answer. */
export const NETWORK_DOWN = /net::ERR_|WebSocket connection to/;

export const ADMINISTRATOR = { name: "Administrator", username: "admin", password: "a long enough password" };

const cookies = new WeakMap<Served, Awaited<ReturnType<BrowserContext["cookies"]>>>();

/** The first visit uses the one-time link that the server printed, and later ones the session that it gave. */
async function signIn(server: Served, context: BrowserContext) {
  const known = cookies.get(server);
  if (known) return context.addCookies(known);
  const code = await expect
    .poll(() => server.printed())
    .toContain("/welcome#")
    .then(() => /\/welcome#(?:code=)?(\S+)/.exec(server.printed())?.[1]);
  const response = await context.request.post("/api/links/use", {
    data: { code, ...ADMINISTRATOR },
    headers: { origin: server.url },
  });
  expect(response.ok(), await response.text()).toBe(true);
  cookies.set(server, await context.cookies());
}

export interface VisitOptions extends BrowserContextOptions {
  signedIn?: boolean;
  /** Console errors that this test brings about on purpose, such as `/status of 400/`. */
  allow?: RegExp[];
}

/** Opens a page in a browser profile of its own. The test fails on any console error or request to another host. */
export async function visit(server: Served, path: string, options: VisitOptions = {}): Promise<Page> {
  const { signedIn = true, allow = [], ...contextOptions } = options;
  const context = await (await sharedBrowser()).newContext({
    baseURL: server.url,
    viewport: DESKTOP,
    reducedMotion: "reduce",
    // The worker fetches every essential page for offline use, which only a test that cuts the network needs.
    serviceWorkers: allow.includes(NETWORK_DOWN) ? "allow" : "block",
    ...contextOptions,
  });
  context.setDefaultTimeout(90_000);
  const problems: string[] = [];
  const expected = signedIn ? allow : [...allow, /status of 401/];
  const checkHost = (url: string) => {
    const { host } = new URL(url);
    if (host !== "" && host !== new URL(server.url).host) problems.push(`A request to another host: ${url}`);
  };
  context.on("request", (request) => checkHost(request.url()));
  context.on("weberror", (error) => problems.push(String(error.error().stack)));
  context.on("console", (message) => {
    const text = `${message.text()} (${message.location().url})`;
    if (message.type() === "error" && !expected.some((pattern) => pattern.test(text))) problems.push(text);
  });
  onTestFinished(async ({ task }) => {
    const found = [...problems];
    for (const page of task.result?.state === "fail" ? context.pages() : []) {
      console.log(`At the failure, ${page.url()} read:\n${(await page.innerText("body")).replace(/\s+/g, " ")}`);
    }
    await context.close();
    expect(found).toEqual([]);
  });

  if (signedIn) await signIn(server, context);
  const page = await context.newPage();
  page.on("websocket", (socket) => checkHost(socket.url()));
  await page.goto(path);
  return page;
}

async function settle(page: Page) {
  await page.waitForFunction(() => !document.querySelector("[aria-busy=true]"));
  await page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
}

async function seriousFindings(page: Page) {
  // Compiling axe takes longer than running it, so it is put into each document only once.
  if (!(await page.evaluate(() => "axe" in window))) await page.evaluate(`${axeSource};undefined`);
  const violations = await page.evaluate(async () => {
    const { violations } = await window.axe.run({ resultTypes: ["violations"] });
    return violations;
  });
  return violations
    .filter(({ impact }) => impact === "serious" || impact === "critical")
    .flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html}\n${node.failureSummary}`));
}

/**
 * Checks the screen as it stands: no serious axe finding, wide and light or narrow and dark, and no sideways scroll
 * at 360 px. With SCREENSHOTS set to a folder, it also saves the screen there at both widths, light and dark.
 */
export async function checkScreen(page: Page, name: string) {
  const original = page.viewportSize() ?? DESKTOP;
  const folder = process.env.SCREENSHOTS;
  if (folder) mkdirSync(folder, { recursive: true });
  const findings: string[] = [];
  for (const viewport of [DESKTOP, PHONE]) {
    for (const colorScheme of ["light", "dark"] as const) {
      const isChecked = (viewport === DESKTOP) === (colorScheme === "light");
      if (!isChecked && !folder) continue;
      await page.setViewportSize(viewport);
      await page.emulateMedia({ colorScheme });
      await settle(page);
      const path = folder && join(folder, `${name}-${viewport.width}-${colorScheme}.png`);
      if (path) await page.screenshot({ path, fullPage: true });
      if (!isChecked) continue;
      const width = await page.evaluate(() => document.documentElement.scrollWidth);
      if (width > viewport.width) findings.push(`${width} px wide on a screen of ${viewport.width}`);
      findings.push(...(await seriousFindings(page)));
    }
  }
  await page.setViewportSize(original);
  await page.emulateMedia({ colorScheme: "light" });
  expect(findings, name).toEqual([]);
}

/** Presses Tab until the target has the focus, which shows that a keyboard can reach it. */
export async function tabTo(target: Locator) {
  const element = await target.elementHandle();
  for (let presses = 0; presses < 200; presses++) {
    if (await element?.evaluate((node) => node === document.activeElement)) return;
    await target.page().keyboard.press("Tab");
  }
  throw new Error(`Tab never reached ${target}`);
}

/** Reaches a control by keyboard and presses Enter on it. */
export async function pressByKeyboard(target: Locator) {
  await tabTo(target);
  await target.page().keyboard.press("Enter");
}
