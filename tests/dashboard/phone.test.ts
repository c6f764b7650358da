import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { ALERT_KIND_LABELS, alertManualHref, CAUSE_LABELS, DAY, MINUTE } from "@headrace/protocol";
import { afterFile, lacks, repoRoot, type Served, serveHeadrace, until } from "@headrace/test-rig";
import { beforeAll, describe, expect, test } from "vitest";
import {
  type Phone,
  PUSH_CHANNEL,
  startPushService,
} from "../../apps/server/src/outputs/notifications/testing/push-service";
import { startTelegramBot } from "../../apps/server/src/outputs/notifications/testing/telegram-bot";
import { HILL, making, send } from "./hill";
import { checkScreen, NETWORK_DOWN, PHONE, visit } from "./visit";

let server: Served;
beforeAll(async () => {
  server = await serveHeadrace();
});

const addSite = (id, name) => server.api("PUT", `/api/sites/${id}`, { ...HILL, id, name });
const alertsAt = (site) => server.api("GET", `/api/alerts?site=${site}`);
const button = (scope, name) => scope.getByRole("button", { name, exact: true });

/** The load is lost, and the turbine races. */
async function runAway(site) {
  const now = Date.now();
  const racing = (time) => ({ time, values: { ...making(0).values, rpm: 2000, voltage: 0 } });
  const steps = Array.from({ length: 60 }, (_, step) => now - (59 - step) * (MINUTE / 6));
  await send(
    server,
    site,
    steps.map((time, step) => (step < 45 ? making(1100, time) : racing(time))),
  );
  await until(async () => (await alertsAt(site)).some(({ kind }) => kind === "overspeed"), "the overspeed");
  return (await alertsAt(site)).find(({ kind }) => kind === "overspeed");
}

/** A 12-megapixel JPEG with grain, as a camera gives it: stored on its side, with a note that says to turn it. */
async function cameraPhoto(page) {
  const address = await page.evaluate(() => {
    const tile = new OffscreenCanvas(500, 500).getContext("2d");
    const grain = tile.createImageData(500, 500);
    let seed = 1;
    const next = () => (seed = (seed * 48_271) % 2_147_483_647);
    grain.data.set(grain.data.map((_, at) => (at % 4 === 3 ? 255 : 40 + (at % 4) * 30 + (next() % 120))));
    tile.putImageData(grain, 0, 0);
    const canvas = Object.assign(document.createElement("canvas"), { width: 4000, height: 3000 });
    const context = canvas.getContext("2d");
    context.fillStyle = context.createPattern(tile.canvas, "repeat");
    context.fillRect(0, 0, 4000, 3000);
    return canvas.toDataURL("image/jpeg", 0.7);
  });
  const jpeg = Buffer.from(address.split(",")[1], "base64");
  const turnRight = Buffer.from("ffe100224578696600004d4d002a00000008000101120003000000010006000000000000", "hex");
  return Buffer.concat([jpeg.subarray(0, 2), turnRight, jpeg.subarray(2)]);
}

describe.skipIf(lacks("chromium"))("on a phone", () => {
  test("an alert arrives by Web Push and by Telegram, and is acknowledged from the message", async () => {
    const [service, bot] = [await startPushService(), await startTelegramBot()];
    afterFile(() => Promise.all([service.stop(), bot.stop()]));
    await addSite("ridge", "Ridge");
    const channels = [
      await server.api("POST", "/api/channels", PUSH_CHANNEL),
      await server.api("POST", "/api/channels", bot.channel),
    ];
    const page = await visit(server, "/account", {
      viewport: PHONE,
      serviceWorkers: "allow",
      permissions: ["notifications"],
    });

    // Chromium's own push service is on the internet, so the page is handed the stand-in's subscription.
    let phone: Phone;
    await page.exposeFunction("subscribeAtStandIn", (key) => {
      phone = service.subscribe(Buffer.from(key).toString("base64url"));
      return phone.subscription;
    });
    await page.evaluate(() => {
      let subscription = null;
      PushManager.prototype.getSubscription = async () => subscription;
      PushManager.prototype.subscribe = async ({ applicationServerKey }) => {
        const given = await subscribeAtStandIn([...applicationServerKey]);
        subscription = { toJSON: () => given };
        return subscription;
      };
    });
    await button(page, "Turn on for this device").click();
    await page.getByText("No alert comes here yet").waitFor();
    await button(page, "Send test").click();
    await page.getByText("The test was sent.").waitFor();
    expect(phone.received).toMatchObject([{ title: "Headrace test message" }]);

    await button(page, "Join Telegram").click();
    const joinLink = await page.getByRole("link", { name: "Open Telegram" }).getAttribute("href");
    await checkScreen(page, "account-phone");
    bot.open(joinLink, 4242);
    await page.getByText("Telegram is joined").waitFor();

    const [{ id: person }] = await server.api("GET", "/api/people");
    const recipients = channels.map(({ id }) => ({ channel: id, person }));
    await server.api("POST", "/api/rules", { name: "Ridge", sites: ["ridge"], minSeverity: "critical", recipients });
    const alert = await runAway("ridge");
    await until(() => phone.received.length > 1 && bot.sent.length > 1, "the two messages");

    const devtools = await page.context().newCDPSession(page);
    const registered = new Promise((resolve) =>
      devtools.on("ServiceWorker.workerRegistrationUpdated", ({ registrations: [first] }) => first && resolve(first)),
    );
    await devtools.send("ServiceWorker.enable");
    const { registrationId } = await registered;
    const data = JSON.stringify(phone.received[1]);
    await devtools.send("ServiceWorker.deliverPushMessage", { origin: server.url, registrationId, data });
    const shown = () =>
      page.evaluate(async () => {
        const all = await (await navigator.serviceWorker.ready).getNotifications();
        return all.map(({ title, actions }) => [title, ...actions.map((action) => action.title)].join(" | "));
      });
    await expect
      .poll(shown, { timeout: 30_000 })
      .toEqual([expect.stringMatching(/^Ridge: overspeed.* \| Acknowledge$/)]);

    const link = /To acknowledge it: (\S+)/.exec(bot.sent[1].text)[1];
    const small = await visit(server, link, { signedIn: false, viewport: PHONE });
    await small.getByRole("heading", { name: "Ridge: Overspeed" }).waitFor();
    await checkScreen(small, "acknowledge");
    expect((await server.api("GET", `/api/alerts/${alert.id}`)).acknowledged).toBeNull();
    await button(small, "Acknowledge").click();
    await small.getByText("Acknowledged by Administrator").waitFor();
    expect((await server.api("GET", `/api/alerts/${alert.id}`)).state).toBe("acknowledged");
    expect((await small.request.get("/api/sites")).status()).toBe(401);
  });

  test("the banner acknowledges an alert with no scrolling, and leads to its evidence, where it becomes a task", async () => {
    await addSite("falls", "Falls");
    const alert = await runAway("falls");
    const page = await visit(server, "/site?id=falls", { viewport: PHONE });
    const acknowledge = page.getByRole("button", { name: /^Acknowledge/ });
    const { y, height } = await acknowledge.boundingBox();
    expect(y + height).toBeLessThan(PHONE.height - 60);
    await checkScreen(page, "banner");
    await acknowledge.click();
    await page.getByText(/^Acknowledged by Administrator/).waitFor();

    await page.getByRole("link", { name: "See the evidence" }).click();
    const card = page.locator(`#alert-${alert.id}`);
    await expect.poll(async () => (await card.boundingBox()).y, { timeout: 30_000 }).toBeLessThan(PHONE.height / 2);
    await button(card, "Make a task").click();
    await page.getByLabel("What to do").fill("Refit the belt");
    await checkScreen(page, "task-from-alert");
    await button(page, "Save").click();
    await page.getByRole("link", { name: "1 task is due" }).click();
    await page.getByText("From the alert “Overspeed”").waitFor();
  });

  test("with no signal, a due task is ticked off and an entry takes a photo; both arrive later, once", async () => {
    await addSite("hill", "Hill village");
    const page = await visit(server, "/upkeep?site=hill", { viewport: PHONE, allow: [NETWORK_DOWN] });
    await button(page, "Add these tasks").click();
    await button(page, "Edit: Clean the intake screen").click();
    await page.getByLabel("Who").selectOption("Administrator");
    await page.getByLabel("Next due").fill(new Date(Date.now() - 3 * DAY).toISOString().slice(0, 10));
    await page.getByLabel("Usual cost").fill("300");
    await checkScreen(page, "task-edit");
    await button(page, "Save").click();
    const screen = page.getByRole("listitem").filter({ has: button(page, "Edit: Clean the intake screen") });
    await screen.getByText("Overdue").waitFor();
    const photo = await cameraPhoto(page);
    await page.waitForFunction(() => navigator.serviceWorker.controller);

    await server.stop();
    await page.reload();
    await screen.getByText("Overdue").waitFor();
    await button(page, "Tick off: Clean the intake screen").click();
    await button(page, "Mark as done").click();
    await screen.getByText("Not sent yet").waitFor();
    await button(page, "Write an entry").click();
    await page.getByLabel("What was seen or done").fill("Crack in the <forebay> wall");
    const choose = (buffer) =>
      page.locator("input[type=file]").setInputFiles({ name: "a.jpg", mimeType: "image/jpeg", buffer });
    await choose(Buffer.from("not a picture"));
    await page.getByText("could not be read as a photo").waitFor();
    await choose(photo);
    await button(page, "Remove photo").waitFor();
    await checkScreen(page, "logbook-entry");
    await button(page, "Save").click();
    const logbook = page.getByRole("list", { name: "Logbook entries" });
    await logbook.getByRole("img").waitFor();
    await page.reload();
    await logbook.getByText("Crack in the <forebay> wall").waitFor();
    await checkScreen(page, "upkeep-offline");

    // They go from whichever page is open.
    await page.goto("/");
    await server.start();
    const stored = () => server.api("GET", "/api/sites/hill/logbook");
    await until(async () => (await stored())[0]?.photoBytes, "the photo");
    const [entry, ...others] = await stored();
    expect(others).toMatchObject([
      { kind: "upkeep", text: "Clean the intake screen", cost: 300, author: "Administrator" },
    ]);
    expect(photo.length).toBeGreaterThan(2_000_000);
    expect(entry.photoBytes).toBeLessThanOrEqual(150_000);

    await page.goto("/upkeep?site=hill");
    await screen.getByText(/Last done .* by Administrator/).waitFor();
    await page.getByRole("button", { name: /^Show photo/ }).click();
    const sizeOf = (image) => image.decode().then(() => [image.naturalWidth, image.naturalHeight]);
    expect(await logbook.getByRole("img").evaluate(sizeOf)).toEqual([960, 1280]);
    expect(await page.getByText(/not sent yet|overdue/i).count()).toBe(0);

    const [manual] = await Promise.all([
      page.context().waitForEvent("page"),
      page.getByRole("link", { name: "Manual for this page" }).click(),
    ]);
    await manual.getByRole("heading", { name: "Upkeep", exact: true }).waitFor();
    await checkScreen(manual, "manual");
  });
});

test("every screen and tab has its page of the manual, and no link in the manual is broken", async () => {
  const source = join(repoRoot, "apps/dashboard/src");
  const screens = readdirSync(join(source, "app"), { recursive: true })
    .filter((file) => file.endsWith("page.tsx"))
    .map((file) => file.replace(/^\(app\)\/|\/?page\.tsx$/g, "") || "fleet");
  const tabs = [...readFileSync(join(source, "features/site/site-page.tsx"), "utf8").matchAll(/value: "(\w+)"/g)];
  expect([screens.length > 15, tabs.length > 5]).toEqual([true, true]);
  const starts = [...screens, ...tabs.map(([, tab]) => `site/tab-${tab}`)].map((screen) => `/manual/for/${screen}`);
  const links = new Set(["/manual", ...starts]);
  const pages = new Map();
  const broken = [];
  for (const link of links) {
    const [path, anchor] = link.split("#");
    if (!pages.has(path)) {
      const answer = await fetch(server.url + path, { headers: { "accept-encoding": "identity" } });
      pages.set(path, answer.ok ? await answer.text() : undefined);
    }
    const html = pages.get(path);
    if (html === undefined || (anchor && !html.includes(`id="${anchor}"`))) broken.push(link);
    for (const [, href] of html?.matchAll(/(?:href|src)="((?:\/manual|#)[^"]*)"/g) ?? []) {
      links.add(href.startsWith("#") ? path + href : href);
    }
  }
  expect(broken).toEqual([]);
});

test("every alert and cause leads to the part of the manual that has its name", async () => {
  const read = async (path) => (await fetch(server.url + path)).text();
  const alerts = [
    ...Object.entries(ALERT_KIND_LABELS).map(([kind, name]) => [name, { kind, cause: null }]),
    ...Object.entries(CAUSE_LABELS).map(([cause, name]) => [name, { kind: "efficiency-drop", cause }]),
    ["Instruments silent", { kind: "no-data", cause: null, facts: { summary: { code: "instruments-silent" } } }],
  ];
  for (const [name, alert] of alerts) {
    const [, path, anchor] = /url=([^#"]+)#([^"]+)"/.exec(await read(alertManualHref(alert))) ?? [];
    expect(path && (await read(path)), name).toContain(`id="${anchor}">${name}</h`);
  }
});
