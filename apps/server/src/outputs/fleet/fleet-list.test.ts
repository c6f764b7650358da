import { once } from "node:events";
import { DAY, withListChange } from "@headrace/protocol";
import { until } from "@headrace/test-rig";
import { beforeAll, expect, onTestFinished, test } from "vitest";
import { WebSocket } from "ws";
import { signInAs } from "../../registry/auth/testing";
import { exampleSite } from "../../testing/example-site";
import { startTestServer, type TestServer } from "../../testing/test-server";

const MILLS = 12;
let server: TestServer;
const send = (id, reading) => server.api("POST", `/api/sites/${id}/readings`, reading);
const get = (query = "", headers?) => server.api("GET", `/api/fleet${query}`, undefined, headers);
const ids = ({ sites }) => sites.map(({ id }) => id);

beforeAll(async () => {
  server = await startTestServer();
  for (let number = 1; number <= MILLS; number++) {
    const id = `m${number}`;
    const location = number <= 2 ? { latitude: number, longitude: 5 } : undefined;
    await server.api("PUT", `/api/sites/${id}`, exampleSite(id, { name: `Mill ${number}`, location }));
    await send(id, { power: 100 * number, time: Date.now() - (number === 2 ? 3 * DAY : 1000) });
  }
  return () => server.stop();
});

async function watchList(list, headers = { authorization: `Bearer ${server.adminToken}` }) {
  const socket = new WebSocket(`${server.url.replace("http", "ws")}/api/live`, { headers });
  onTestFinished(() => socket.terminate());
  const watch = { socket, texts: [], list: undefined };
  socket.on("message", (data) => {
    watch.texts.push(String(data));
    const { type, tag, ...change } = JSON.parse(String(data));
    if (type === "list") watch.list = withListChange(watch.list, change);
  });
  await once(socket, "open");
  socket.send(JSON.stringify({ event: "subscribe", data: { list } }));
  await until(() => watch.texts.length > 0, "the first answer");
  return watch;
}

test("the names for a picker are those of the sites' rows, with nothing live", async () => {
  const rows = await server.api("GET", "/api/sites");
  expect(await get("/names")).toEqual(
    rows.map(({ id, name, group, timezone }) => ({ id, name, group, timezone, ratedPower: 1400 })),
  );
});

test("a page is searched, sorted and cut on the server, under the totals of the whole fleet", async () => {
  const page = await get("?sort=name&size=5&page=2");
  expect(ids(page)).toEqual(["m6", "m7", "m8", "m9", "m10"]);
  expect(page).toMatchObject({
    found: 12,
    totals: { sites: 12, output: 7600, statuses: { offline: 1 } },
    attention: [{ id: "m2" }],
  });
  expect(ids(await get("?q=MILL+1&sort=output"))).toEqual(["m12", "m11", "m10", "m1"]);
  expect(await get("?sort=name&size=5&page=99")).toMatchObject({ page: 3, sites: [{ id: "m11" }, { id: "m12" }] });
  expect(await get("/map")).toMatchObject({
    found: 12,
    pins: [{ id: "m2", status: "offline", latitude: 2 }, { id: "m1" }],
  });
});

test.each(["fleet?size=100000", "fleet?page=0", "fleet?sort=password", "report/comparison?sites=a,b,c,d,e,f,g"])(
  "%s is refused",
  async (path) => {
    expect((await server.request("GET", `/api/${path}`)).status).toBe(400);
  },
);

test("a person's totals, map, comparison and live page hold only their own sites", async () => {
  const { headers } = await signInAs(server, { grants: [{ role: "viewer", site: "m3" }] });
  expect(await get("", headers)).toMatchObject({ found: 1, totals: { sites: 1, output: 300 }, attention: [] });
  expect(await get("/map", headers)).toEqual({ found: 1, pins: [] });
  expect(await get("/names", headers)).toMatchObject([{ id: "m3" }]);
  expect((await server.request("GET", "/api/report/comparison?sites=m3,m4", undefined, headers)).status).toBe(404);
  expect((await watchList({}, headers)).list).toEqual(await get("", headers));
  expect((await watchList({ sort: "password" }, headers)).texts[0]).toContain("refused");
});

test("a live page hears of other sites only through the totals, until one moves onto it", async () => {
  const watch = await watchList({ sort: "output", size: 2 });
  expect(ids(watch.list)).toEqual(["m12", "m11"]);
  await server.api("PUT", "/api/sites/m5/group", { group: "north" });
  await send("m5", { power: 550 });
  await until(() => watch.list.totals.output === 7650, "the new total");
  expect(watch.texts.join()).not.toContain('"m5"');

  await send("m5", { power: 1300 });
  await until(() => `${ids(watch.list)}` === "m5,m12", "the site to lead the page");
  await server.api("PUT", "/api/sites/m12/archive");
  await until(() => `${ids(watch.list)}` === "m5,m11", "the archived site to leave");
  expect(watch.list).toMatchObject({ groups: ["north"], totals: { sites: 11, output: 7200 } });
  expect(ids(await get("?show=archived"))).toEqual(["m12"]);
});

test("a renamed site takes its new place, and a deleted one goes", async () => {
  await server.api("PUT", "/api/sites/m9", exampleSite("m9", { name: "Àbá" }));
  await until(async () => ids(await get("?sort=name"))[0] === "m9", "the new name");
  await server.api("PUT", "/api/sites/m9/archive");
  await server.api("DELETE", "/api/sites/m9?confirm=m9");
  expect(ids(await get("?show=archived"))).not.toContain("m9");
});
