import { lacks, type Served, serveHeadrace, until } from "@headrace/test-rig";
import type { BrowserContextOptions } from "playwright-core";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { noteBackup } from "../../apps/server/src/operations/backup/last-backup";
import { startStandIn } from "../../apps/server/src/outputs/notifications/testing/stand-ins";
import { exampleSite } from "../../apps/server/src/testing/example-site";
import { checkScreen, visit } from "../dashboard/visit";
import { addFaultyPlant } from "./faulty-plant";

const MARKUP = '<img src=x onerror="throw 1">';
const PASSWORD = "water under the bridge";

const press = (within, name) => within.getByRole("button", { name, exact: true }).click();
const fill = async (within, fields) => {
  for (const [label, value] of Object.entries(fields)) await within.getByLabel(label, { exact: true }).fill(value);
};

describe.skipIf(lacks("chromium"))("people and alerts in a browser", () => {
  let server: Served;
  let admin: BrowserContextOptions["storageState"];
  const asAdministrator = (path) => visit(server, path, { signedIn: false, storageState: admin });

  beforeAll(async () => {
    server = await serveHeadrace();
    await server.api("PUT", "/api/sites/dale", exampleSite("dale", { name: "Dale mill" }));
    await addFaultyPlant(server, "hill", "Hill village");
    noteBackup(server.data, "The store has lost at least 288 readings that the server once had.");
  });
  afterAll(() => server.stop());

  test("the printed link creates the administrator", async () => {
    const [link] = await until(() => /\/welcome#\S+/.exec(server.printed()), "the link");
    const page = await visit(server, link, { signedIn: false });
    await fill(page, { "Your name": "Administrator", Username: "admin", "New password": PASSWORD });
    await checkScreen(page, "set-up");
    await press(page, "Save and sign in");
    await page.getByText("Dale mill").first().waitFor();
    admin = await page.context().storageState();
  });

  test("an invited operator signs in, sees one site only and acknowledges its alert", async () => {
    const people = await asAdministrator("/people");
    await press(people, "Invite a person");
    await fill(people, { Name: "Hill operator", Username: "hill-operator", "Phone, for SMS": "+234 000 000 0001" });
    await people.getByLabel("Site or group").selectOption({ label: "Hill village" });
    await checkScreen(people, "invite");
    await press(people, "Make the invitation");
    const link = await people.getByRole("figure", { name: "Link" }).locator("code").textContent();
    await press(people, "Done");
    await checkScreen(people, "people");

    const invited = await visit(server, link, { signedIn: false });
    await fill(invited, { "New password": PASSWORD });
    await press(invited, "Save and sign in");
    await invited.getByText("Hill village").first().waitFor();

    const page = await visit(server, "/", { signedIn: false });
    await fill(page, { Username: "hill-operator", Password: "a wrong password" });
    await press(page, "Sign in");
    await page.getByText("The username or the password is wrong.").waitFor();
    await checkScreen(page, "sign-in");
    await fill(page, { Password: PASSWORD });
    await press(page, "Sign in");
    await page.getByText("Hill village").first().waitFor();
    expect(await page.getByText("Dale mill").count()).toBe(0);
    expect(await page.getByRole("link", { name: "People" }).count()).toBe(0);

    await page
      .getByRole("link", { name: /^Alerts/ })
      .first()
      .click();
    await page.getByText("1 alert is waiting for an answer.").waitFor();
    await checkScreen(page, "alerts");
    await press(page, "Acknowledge");
    await fill(page, { "Note (optional)": MARKUP });
    await press(page.getByRole("dialog"), "Acknowledge");
    await page.getByText("Nothing is waiting for an answer.").waitFor();
    expect(await page.getByText("Acknowledged by Hill operator").textContent()).toContain(MARKUP);
    expect(await server.api("GET", "/api/alerts?site=hill&show=open")).toMatchObject([
      { state: "acknowledged", acknowledged: { by: "Hill operator", note: MARKUP } },
    ]);
  });

  test("an alert is closed into the logbook, and maintenance is planned in the site's own time", async () => {
    const page = await asAdministrator("/site?id=hill&tab=alerts");
    await page.getByRole("button", { name: "Close", exact: true }).waitFor();
    await checkScreen(page, "site-alerts");
    await press(page, "Close");
    await page.getByLabel("What was really found").selectOption("nozzle-blocked");
    await fill(page, { "What was done (optional)": "Took out a twig." });
    await press(page, "Close alert");
    await page.getByText("No open alerts").waitFor();

    await page.getByRole("tab", { name: "Logbook" }).click();
    await page.getByText("Found: blocked nozzle. Took out a twig.").waitFor();
    await press(page, "Plan maintenance");
    await fill(page, { "The work": "New bearings", From: "2090-03-01T08:00", To: "2090-03-01T12:00" });
    await press(page, "Plan");
    await page.getByText("Not started").waitFor();
    await checkScreen(page, "logbook");
    expect(await server.api("GET", "/api/sites/hill/maintenance")).toMatchObject([
      { from: "2090-03-01T07:00:00.000Z" },
    ]);
  });

  test("an administrator adds a channel, tests it, routes to it and finds it all in the audit log", async () => {
    const provider = await startStandIn("twilio");
    onTestFinished(provider.stop);
    await until(async () => (await server.api("GET", "/api/troubles")).length > 0, "the server's trouble");
    const page = await asAdministrator("/");
    await page.getByText("The last backup failed.").waitFor();
    await page.getByRole("link", { name: "Notifications" }).first().click();
    await page.getByRole("heading", { name: "Notifications" }).waitFor();
    await page.getByText(/It began .* lost at least 288 readings/).waitFor();
    await press(page, "Add a channel");
    await page.getByLabel("Send by").selectOption("twilio");
    await fill(page, {
      "Account SID": "AC123",
      "Auth token": "secret-auth-token",
      Sender: "+15005550006",
      "API address (optional)": provider.url,
    });
    await page.getByLabel("Allow private addresses").check();
    await press(page, "Save");
    await press(page, "Send test: SMS by Twilio");
    await fill(page, { "Phone, for SMS": "+2340000000002" });
    await press(page, "Send");
    await page.getByText("Check that it arrived.").waitFor();
    expect(provider.requests).toHaveLength(1);
    await press(page, "Cancel");

    await press(page, "Add a rule");
    await fill(page, { Name: "Operators" });
    await page.getByLabel("Hill operator · SMS by Twilio").check();
    await page.getByLabel("Quiet hours").check();
    await checkScreen(page, "rule");
    await press(page, "Save");
    await page.getByText("at every site go to Hill operator · SMS by Twilio").waitFor();
    await checkScreen(page, "notifications");

    await page.getByRole("link", { name: "Audit log" }).first().click();
    await page.getByText("Add a routing rule").waitFor();
    await checkScreen(page, "audit");
  });

  test("a token and a device password are shown once, and work until they are revoked", async () => {
    const page = await asAdministrator("/account");
    const shown = (name) => page.getByRole("figure", { name }).locator("code").textContent();
    const call = async (authorization) =>
      (
        await fetch(`${server.url}/api/sites/dale/readings`, {
          method: "POST",
          headers: { authorization },
          body: '{"rpm": 1}',
        })
      ).ok;
    const revoke = async (gone) => {
      await press(page, "Done");
      await press(page, "Revoke");
      await press(page.getByRole("dialog"), "Revoke");
      await page.getByText(gone).waitFor();
    };
    await press(page, "Create a token");
    await fill(page, { "What it is for": "Logger" });
    await page.getByLabel("Send readings").check();
    await press(page, "Create");
    const bearer = `Bearer ${await shown("Token")}`;
    expect(await call(bearer)).toBe(true);
    await revoke("You have no tokens.");
    await checkScreen(page, "account");

    await page.goto("/site?id=dale&tab=health");
    await press(page, "Add a device");
    await press(page, "Add");
    const basic = `Basic ${btoa(`${await shown("Username")}:${await shown("Password")}`)}`;
    expect(await call(basic)).toBe(true);
    await revoke("No devices yet");
    expect([await call(bearer), await call(basic)]).toEqual([false, false]);
  });
});
