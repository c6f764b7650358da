import { DAY, HOUR, MINUTE } from "@headrace/protocol";
import { expect, test } from "vitest";
import { AlertsService } from "../../records/alerts/alerts.service";
import { exampleDetection } from "../../records/alerts/testing";
import { signInAs } from "../../registry/auth/testing";
import { exampleSite } from "../../testing/example-site";
import { AFTERNOON, Switchboard } from "../notifications/testing/switchboard";

const HILL = "/api/sites/hill";
const PRICED = exampleSite("hill", { name: "Hill", economics: { currency: "NGN", tariff: 100 } });
const OPERATOR = { grants: [{ role: "operator", site: "hill" }] };

const tasksOf = async ({ server }) => (await server.api("GET", `${HILL}/tasks`)).tasks;
const addTask = ({ server }, task) => server.api("POST", `${HILL}/tasks`, task);
const tick = ({ server }, { id }, more = {}) => server.api("POST", `${HILL}/logbook`, { task: id, ...more });
/** The watch queues a reminder in one round, and the courier takes it in the next. */
const pass = (board, ms) => board.after(ms).then(() => board.after(0));

function readings(from, hours, power) {
  return Array.from({ length: hours * 12 }, (_, step) => ({
    time: from + step * 5 * MINUTE,
    ...(power > 0 ? { power, rpm: 1110, flow: 0.0057 } : { power: 0, rpm: 0, flow: 0 }),
  }));
}

test("the usual tasks suit the turbine and its drive, and are added once", async () => {
  const { server } = await Switchboard.start();
  const [unit] = PRICED.units;
  const jobsOf = async (id, changes) => {
    await server.api("PUT", `/api/sites/${id}`, { ...PRICED, id, ...changes });
    return (await server.api("GET", `/api/sites/${id}/tasks`)).suggestions.map(({ job }) => job);
  };
  const belted = await jobsOf("hill", { units: [{ ...unit, drive: { type: "belt", ratio: 1.35 } }] });
  expect(belted).toEqual(expect.arrayContaining(["clean-intake", "flush-silt", "clear-nozzle", "tension-belt"]));
  const geared = await jobsOf("main", {
    scheme: "inline",
    units: [{ ...unit, turbine: { type: "crossflow" }, drive: { type: "gear", ratio: 2 } }],
  });
  expect(geared.filter((job) => !belted.includes(job))).toEqual(["clear-vanes", "change-gear-oil"]);
  expect(belted.filter((job) => !geared.includes(job))).toEqual(["flush-silt", "clear-nozzle", "tension-belt"]);

  await server.api("POST", `${HILL}/usual-tasks`);
  const { tasks, suggestions } = await server.api("POST", `${HILL}/usual-tasks`);
  expect([tasks.length, suggestions.length]).toEqual([belted.length, 0]);
  // 3% of 1.4 kW for 24 hours is 1.008 kWh, at 100 a kWh.
  expect(tasks[0]).toMatchObject({ state: "later", dueOn: "2026-02-10", lossLimit: { perDay: 100, unit: "money" } });
});

test("a dated task reminds its person in the morning, goes up the rule a week later, and starts again when done", async () => {
  const board = await Switchboard.start();
  const [amina, bello, chief] = [
    await board.addPerson(OPERATOR),
    await board.addPerson(OPERATOR),
    await board.addPerson(),
  ];
  await board.addRule({ recipients: [amina, bello], escalation: { afterMinutes: 30, recipients: [chief] } });
  await board.addRule({ recipients: [await board.addPerson()], reminders: false });
  await board.addRule({ recipients: [await board.addPerson()], minSeverity: "critical" });
  const task = await addTask(board, { job: "grease-bearings", everyDays: 2, person: amina.person, cost: 500 });

  // From 14:10 on the 3rd to 07:10 on the 5th, then 08:10.
  expect(await pass(board, 41 * HOUR)).toEqual([]);
  expect(await tasksOf(board)).toMatchObject([{ state: "due", due: { by: "date" } }]);
  expect(await pass(board, HOUR)).toEqual(["Hill: a task is due. Grease the bearings. Due today."]);
  await board.server.restart();
  expect(await pass(board, 6 * DAY)).toHaveLength(1);
  expect((await pass(board, DAY + MINUTE))[1]).toBe(
    "Hill: a task is overdue. Grease the bearings. Due since 5 Feb 2026.",
  );
  expect(board.taken("To").map((number) => number.at(-1))).toEqual(["1", "1", "2", "3"]);
  expect(await board.server.api("GET", "/api/tasks")).toMatchObject({ total: 1, tasks: [{ state: "overdue" }] });

  const entry = await tick(board, task);
  expect(entry).toMatchObject({ kind: "upkeep", text: "Grease the bearings", cost: 500 });
  expect(await tasksOf(board)).toMatchObject([{ state: "later", dueOn: "2026-02-14" }]);
  await board.server.api("DELETE", `${HILL}/logbook/${entry.id}`);
  expect(await tasksOf(board)).toMatchObject([{ state: "overdue", dueOn: "2026-02-05", lastDone: null }]);
});

test("tasks that fall due in quiet hours wait, and are one message", async () => {
  const board = await Switchboard.start();
  await board.addRule({ quietHours: { from: "14:00", to: "16:00" } });
  for (const title of ["Paint the door", "Cut the grass"]) await addTask(board, { title });
  expect(await pass(board, MINUTE)).toEqual([]);
  const [message, ...others] = await pass(board, 2 * HOUR);
  expect(others).toEqual([]);
  expect(message).toMatch(/^Hill: 2 tasks to do\. (Paint the door\. ?|Cut the grass\. ?){2}$/);
});

test("only the hours that the plant ran count towards a task", async () => {
  const board = await Switchboard.start();
  await board.addRule({ minSeverity: "warning" });
  const task = await addTask(board, { job: "tension-belt", everyHours: 20 });
  const run = async (hours, power) => {
    const from = Math.floor(board.now / MINUTE) * MINUTE;
    board.server.clock.jump(hours * HOUR);
    await board.server.api("POST", `${HILL}/readings`, readings(from, hours, power));
    await board.server.api("GET", `${HILL}/report`);
    const messages = await pass(board, 0);
    return { ...(await tasksOf(board))[0], reminders: messages.filter((text) => text.includes("task")) };
  };
  await run(12, 1100);
  const stopped = await run(24, 0);
  expect(stopped).toMatchObject({ state: "later", reminders: [] });
  expect(Math.abs(stopped.hoursRun - 12)).toBeLessThan(0.4);
  const worn = await run(10, 1100);
  expect(worn).toMatchObject({ state: "due", due: { by: "hours" } });
  expect(worn.reminders).toEqual([
    expect.stringMatching(/Check the belt and its tension\. The plant has run 2[12] hours/),
  ]);
  await tick(board, task);
  expect(await run(3, 1100)).toMatchObject({ state: "later", hoursRun: expect.closeTo(3, 0) });
});

test("the rack is due when its loss costs more than the limit, and not again while the alert clears", async () => {
  const board = await Switchboard.start();
  const { server } = board;
  const lossLimit = { cause: "intake-blocked", perDay: 150, unit: "money" };
  await expect(addTask(board, { job: "clean-intake", lossLimit })).rejects.toThrow(/no tariff/);
  await server.api("PUT", HILL, PRICED);
  const task = await addTask(board, { job: "clean-intake", lossLimit });
  const losing = async (changes) => {
    const figures = { cause: "intake-blocked", size: 0.1, lostKWh: 4, lostSalesKWh: 4, ...changes };
    await board.record([exampleDetection("efficiency-drop", AFTERNOON - HOUR, figures)]);
    await pass(board, MINUTE);
    return (await tasksOf(board))[0];
  };
  expect(await losing({ lostKWhPerDay: 1 })).toMatchObject({ state: "later", lossPerDay: 100 });
  expect(await losing({ lostKWhPerDay: 2, lostSalesKWh: 2 })).toMatchObject({ state: "later", lossPerDay: 100 });
  expect(await losing({ lostKWhPerDay: 9, cause: "belt-slip" })).toMatchObject({ state: "later", lossPerDay: null });
  expect(await losing({ lostKWhPerDay: 2 })).toMatchObject({ state: "due", due: { by: "loss" }, lossPerDay: 200 });
  expect(await losing({ lostKWhPerDay: 1.4 })).toMatchObject({ state: "due" });

  await tick(board, task);
  expect(await losing({ lostKWhPerDay: 2 })).toMatchObject({ state: "later" });
  await board.after(DAY);
  expect(await losing({ lostKWhPerDay: 2 })).toMatchObject({ state: "due" });
  expect(await losing({ lostKWhPerDay: 2, end: board.now })).toMatchObject({ state: "later" });
  expect((await server.api("GET", "/api/tasks")).total).toBe(0);
});

test("an alert becomes one task, which acknowledges it", async () => {
  const board = await Switchboard.start();
  const { server } = board;
  await server.api("PUT", "/api/sites/dale", exampleSite("dale"));
  const detection = exampleDetection("efficiency-drop", AFTERNOON, { cause: "nozzle-blocked", size: 0.09 });
  await server.get(AlertsService).record("hill", [{ type: "raised", detection }], { live: true });
  const [{ id: alert }] = await server.api("GET", "/api/alerts");
  expect((await server.request("POST", "/api/sites/dale/tasks", { alert })).status).toBe(404);
  const task = await addTask(board, { alert });
  expect(task).toMatchObject({ title: "Check and clear the nozzle", state: "due", alert: { title: "Output down 9%" } });
  expect((await server.api("GET", `/api/alerts/${alert}`)).state).toBe("acknowledged");
  await expect(addTask(board, { alert })).rejects.toThrow(/409.*has a task already/);
  expect(await tick(board, task, { text: "A leaf" })).toMatchObject({ alert, text: "A leaf" });
  expect(await tasksOf(board)).toMatchObject([{ state: "done" }]);
  await board.after(8 * DAY);
  expect(await tasksOf(board)).toEqual([]);
});

test("what a phone sends late or twice is stored once, and loses nothing", async () => {
  const board = await Switchboard.start();
  const { server } = board;
  const { person, headers } = await signInAs(server, OPERATOR);
  const other = await signInAs(server, OPERATOR);
  const viewer = await signInAs(server, { grants: [{ role: "viewer", site: "hill" }] });
  await expect(addTask(board, { title: "Sweep", person: viewer.person.id })).rejects.toThrow(/operator or manager/);
  const task = await addTask(board, { title: "Sweep", everyDays: 7, person: person.id });
  await tick(board, task);
  const late = { id: "0123456789abcdef", task: task.id, time: new Date(AFTERNOON - 3 * DAY).toISOString() };
  for (const _ of [1, 2]) await server.api("POST", `${HILL}/logbook`, late, headers);
  expect(await tasksOf(board)).toMatchObject([{ dueOn: "2026-02-10" }]);
  await server.api("DELETE", `${HILL}/tasks/${task.id}`);
  await tick(board, task);
  expect((await server.api("GET", `${HILL}/logbook`)).map(({ text }) => text)).toEqual(["Sweep", "Sweep", "Sweep"]);
  expect(await server.api("GET", `${HILL}/tasks`, undefined, viewer.headers)).toMatchObject({ tasks: [], people: [] });

  const path = `${HILL}/logbook/${late.id}/photo`;
  const put = async (body, as = headers) => {
    const sent = { method: "PUT", headers: { ...as, "content-type": "image/jpeg" }, body };
    return (await fetch(server.url + path, sent)).status;
  };
  const jpeg = Buffer.from([0xff, 0xd8, 0xff, 0xe0, 1, 2, 3]);
  expect([await put("<svg/>"), await put(Buffer.alloc(500_001)), await put(jpeg, other.headers)]).toEqual([
    400, 413, 403,
  ]);
  expect([await put(jpeg), await put(jpeg), await put(Buffer.concat([jpeg, jpeg]))]).toEqual([204, 204, 409]);
  const photo = await server.request("GET", path, undefined, viewer.headers);
  expect([photo.headers.get("content-type"), Buffer.from(await photo.arrayBuffer())]).toEqual(["image/jpeg", jpeg]);
  await server.api("DELETE", `${HILL}/logbook/${late.id}`);
  expect((await server.request("GET", path)).status).toBe(404);
});

test("the report says what was done, what was overdue at its end, and what each job won back", async () => {
  const board = await Switchboard.start();
  const { server } = board;
  await server.api("PUT", `${HILL}?from=2026-01-01T00:00:00Z`, PRICED);
  const midnight = Date.parse("2026-02-04T00:00:00+01:00");
  const at = (days, minutes = 0) => ({ time: new Date(midnight + days * DAY + minutes * MINUTE).toISOString() });
  const rack = await addTask(board, { job: "clean-intake", everyDays: 30, dueOn: "2026-02-04", cost: 200 });
  const nozzle = await addTask(board, { job: "clear-nozzle", everyDays: 30 });
  const grease = await addTask(board, { job: "grease-bearings", everyDays: 30 });
  const roof = await addTask(board, { title: "Patch the roof", dueOn: "2026-02-05" });
  server.clock.jump(6 * DAY);
  await server.api("POST", `${HILL}/readings`, [
    ...readings(midnight, 48, 1050),
    ...readings(midnight + 2 * DAY, 49, 1100),
  ]);
  await tick(board, rack, at(2));
  await tick(board, nozzle, at(2, 20));
  await tick(board, grease, { ...at(3), cost: 50 });
  await tick(board, roof, at(5));

  const report = await server.api("GET", `${HILL}/report?from=2026-02-04&to=2026-02-07`);
  // 50 W more for the 48 hours to the period's end is 2.4 kWh, at 100 a kWh.
  const won = { wonBackKWh: expect.closeTo(2.4, 1), wonBackMoney: expect.closeTo(240, -1) };
  expect(report.upkeep.done).toMatchObject([
    { title: "Clean the intake screen", date: "2026-02-06", daysLate: 2, cost: 200, credit: "own", ...won },
    { credit: "shared", wonBackKWh: null, daysLate: 0 },
    { credit: "none", wonBackKWh: null, cost: 50 },
  ]);
  expect(report.upkeep.overdue).toMatchObject([{ title: "Patch the roof", dueOn: "2026-02-05", daysLate: 2 }]);
  expect(report.money[0].loggedCosts).toBe(250);
  expect(report.summary.join(" ")).toMatch(/Upkeep: 3 jobs done, 1 overdue\. The work won back 2\.\d+ kWh\./);
  const { upkeep } = await server.api("GET", `${HILL}/report?from=2026-02-08&to=2026-02-09`);
  expect(upkeep).toMatchObject({ doneCount: 1, overdueCount: 0 });
});
