import { HOUR } from "@headrace/protocol";
import { lacks, serveHeadrace } from "@headrace/test-rig";
import { expect, test } from "vitest";
import { HILL } from "./hill";
import { checkScreen, visit } from "./visit";

const START = Date.UTC(2026, 2, 1, 9);

test.skipIf(lacks("chromium"))("each mistake is made and mended in the browser", async () => {
  const server = await serveHeadrace();
  await server.api("PUT", "/api/sites/hill", HILL);
  const stored = async (key: string) =>
    (await server.api("GET", "/api/sites/hill/readings")).flatMap((reading) => reading[key] ?? []);
  // The site's page may ask once more for the site that is deleted at the end.
  const page = await visit(server, "/import?site=hill", { allow: [/status of 404/] });
  const dialog = page.getByRole("dialog");
  const press = (name: string, within = page.locator("body")) =>
    within.getByRole("button", { name, exact: true }).click();
  const submit = (name: string) => press(name, dialog).then(() => dialog.waitFor({ state: "hidden" }));
  const look = (name: string) => process.env.SCREENSHOTS && checkScreen(page, name);

  const rows = [0, 1, 2, 3, 4].map((step) => `${START + step * 300_000},${-1000 - step}`);
  const buffer = Buffer.from(["time,power [W]", ...rows].join("\n"));
  await page.getByLabel("Drop a log of Hill village").setInputFiles({ name: "card.csv", mimeType: "text/csv", buffer });
  await page.getByText("These readings do not fit").waitFor();
  expect(await page.getByRole("button", { name: "Import", exact: true }).isDisabled()).toBe(true);
  await page.getByLabel("Import them as they are").check();
  await look("import-confirm");
  await press("Import");
  await press("Undo this import");
  await submit("Undo");
  await page.getByText("This import is undone.").waitFor();
  expect(await stored("power")).toEqual([]);

  await page.getByRole("link", { name: "Open the site" }).click();
  await page.getByRole("tab", { name: "Corrections" }).click();
  await press("Put back", page.getByRole("list", { name: "Imports" }));
  await press("Correct readings");
  await dialog.getByLabel("What to do").selectOption("Rescale channels");
  await dialog.getByLabel("From").fill("2026-03-01T10:00");
  await dialog.getByLabel("To", { exact: true }).fill("2026-03-01T10:20");
  await dialog.getByLabel("Delivered power").check();
  await dialog.getByLabel("Multiply by").fill("-1");
  await dialog.getByLabel("Reason").fill("The clamp was the wrong way round");
  await look("correction-dialog");
  await submit("Rescale");
  await press("Correct readings");
  await dialog.getByLabel("From").fill("2026-03-01T10:15");
  await dialog.getByLabel("To", { exact: true }).fill("2026-03-01T10:20");
  await submit("Take out");
  expect(await stored("power")).toEqual([1000, 1001, 1002]);

  await server.api("POST", "/api/sites/hill/readings", { time: START + HOUR, energy: 1_250_000 });
  await page.goto("/hand-reading?site=hill");
  await page.getByText("Last: 1250 kWh on 1 Mar 2026, 11:00").waitFor();
  await page.getByLabel(/, kWh$/).fill("1206");
  await press("Save reading");
  await page.getByText("The meter shows less than last time").waitFor();
  await look("hand-reading-falling");
  await press("Save it as it is");
  await page.getByText("is stored on the server").waitFor();
  await page.getByRole("link", { name: "Earlier readings" }).click();
  const typed = page.getByRole("list", { name: "Hand readings" });
  await press("Edit", typed);
  await dialog.getByLabel(/, kWh$/).fill("1260");
  await look("edit-reading");
  await submit("Save");
  await typed.getByText("Replaced", { exact: true }).waitFor();
  expect(await stored("energy")).toEqual([1_250_000, 1_260_000]);
  await checkScreen(page, "corrections");
  await press("Remove", typed);
  await submit("Remove");
  expect(await stored("energy")).toEqual([1_250_000]);

  await page.getByRole("tab", { name: "Design" }).click();
  await press("Delete this site");
  await press("Delete permanently", dialog);
  await dialog.getByText("to show that you mean this site").waitFor();
  await dialog.getByLabel("Type hill to confirm").fill("hill");
  await look("delete-site");
  await press("Delete permanently", dialog);
  await page.waitForURL(`${server.url}/`);
  expect(await server.api("GET", "/api/sites?archived=true")).toEqual([]);
});
