import { DAY, HOUR } from "@headrace/protocol";
import { expect, onTestFinished, test } from "vitest";
import { exampleDetection } from "../../../records/alerts/testing";
import { startStandIn } from "../testing/stand-ins";
import { AFTERNOON, Switchboard } from "../testing/switchboard";

const PUBLIC_URL = "https://hydro.example.org";
const drop = exampleDetection("efficiency-drop", AFTERNOON, {
  cause: "nozzle-blocked",
  size: 0.09,
  lostKWhPerDay: 2.1,
  summary: "<b>Down</b>",
});
const roleAtHill = (role) => ({ grants: [{ role, site: "hill" }] });

async function start() {
  const board = await Switchboard.start();
  await board.server.restart({ publicUrl: PUBLIC_URL });
  const operator = await board.addPerson(roleAtHill("operator"));
  const open = (text, method = "GET") => fetch(board.server.url + /\/api\/ack\/\S+/.exec(text)[0], { method });
  const states = async () => (await board.server.api("GET", "/api/alerts")).map(({ state }) => state).sort();
  return { board, operator, open, states };
}

test("a message's link acknowledges its one alert, in its recipient's name, and only when the button is pressed", async () => {
  const { board, operator, open, states } = await start();
  const hook = await startStandIn("webhook");
  onTestFinished(hook.stop);
  const { id: channel } = await board.server.api("POST", "/api/channels", hook.channel);
  const recipients = [operator, await board.addPerson(roleAtHill("viewer")), { channel }];
  await board.addRule({ recipients, escalation: { afterMinutes: 30, recipients: [await board.addPerson()] } });
  await board.record([drop, exampleDetection("sensor-fault", AFTERNOON, { severity: "info" })]);
  const [toOperator, toViewer] = await board.after(0);
  expect(toOperator).toMatch(
    /^Hill: output down 9%.*check the jet\. https:\/\/hydro\.example\.org\/api\/ack\/[\w-]{24}$/,
  );
  expect(toOperator.length).toBeLessThanOrEqual(160);
  expect(toViewer + hook.requests[0].body).not.toContain("/ack/");

  await board.server.restart();
  const page = await (await open(toOperator)).text();
  expect(page).toContain("<button>Acknowledge</button>");
  expect(page).not.toContain("<b>");
  expect(page.length).toBeLessThan(3000);
  expect(await states()).toEqual(["unacknowledged", "unacknowledged"]);

  expect(await (await open(toOperator, "POST")).text()).toContain("Acknowledged by Operator 1");
  expect(await states()).toEqual(["acknowledged", "unacknowledged"]);
  expect(await board.after(HOUR)).toHaveLength(2);
  const [entry] = await board.server.api("GET", "/api/audit");
  expect(entry).toMatchObject({ actor: "Operator 1", site: "hill", request: "POST /api/ack/:token" });
});

test("a link that is altered, too old, or sent to someone who has lost their role changes nothing", async () => {
  const { board, operator, open, states } = await start();
  const other = await board.addPerson(roleAtHill("operator"));
  await board.addRule({ recipients: [operator, other] });
  await board.record([drop]);
  const [first, second] = await board.after(0);
  const statusOf = async (text) => (await open(text, "POST")).status;
  const flipped = first.slice(0, -1) + (first.endsWith("A") ? "B" : "A");
  const spliced = first.slice(0, -12) + second.slice(-12);
  for (const text of [flipped, spliced, first.slice(0, -4)]) expect(await statusOf(text)).toBe(404);

  await board.server.api("PUT", `/api/people/${other.person}/grants`, roleAtHill("viewer"));
  expect(await statusOf(second)).toBe(403);
  board.server.clock.jump(3 * DAY - HOUR);
  expect((await open(first)).status).toBe(200);
  board.server.clock.jump(2 * HOUR);
  expect(await statusOf(first)).toBe(410);
  expect(await (await open(first)).text()).not.toContain("Hill");
  expect(await states()).toEqual(["unacknowledged"]);
});

test("a link's page, and the words before it in a chat message, are in its recipient's language", async () => {
  const { board, open } = await start();
  const bot = await startStandIn("telegram");
  onTestFinished(bot.stop);
  const { id: channel } = await board.server.api("POST", "/api/channels", bot.channel);
  const { person } = await board.addPerson({ ...roleAtHill("operator"), language: "ha" });
  await board.addRule({ recipients: [{ channel, person }] });
  await board.record([drop]);
  await board.after(0);
  const { text } = JSON.parse(bot.requests[0].body);
  expect(text).toContain("wataƙila toshewar bakin feshi.");
  expect(text).toContain("Don tabbatar ka gani: https://");
  expect(await (await open(text)).text()).toMatch(/lang="ha".*Wuta ta ragu da 9%.*<button>Na gani</s);
});
