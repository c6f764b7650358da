import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { DAY } from "@headrace/protocol";
import { afterAll, beforeAll, expect, test } from "vitest";
import { exampleSite } from "../../testing/example-site";
import { startTestServer, type TestServer } from "../../testing/test-server";
import { makeResetLink } from "../people/recovery";
import { isCrossOrigin } from "./origin";
import { verifyPassword } from "./passwords";
import { SignInLimiter } from "./sign-in-limiter";
import { codeOf, cookieOf, signInAs, TEST_PASSWORD } from "./testing";

let server: TestServer;
beforeAll(async () => {
  server = await startTestServer();
  for (const id of ["hill", "dale"]) await server.api("PUT", `/api/sites/${id}`, exampleSite(id));
});
afterAll(() => server.stop());

const status = async (...call) => (await server.request(...call)).status;
const signIn = (username, password = TEST_PASSWORD) =>
  server.request("POST", "/api/session", { username, password }, {});
const useLink = (path, fields) => server.request("POST", "/api/links/use", { code: codeOf(path), ...fields }, {});

test("a clock that is a year ahead for a while signs no one out for good", async () => {
  const own = await startTestServer();
  const { headers } = await signInAs(own, {});
  const asked = async () => (await own.request("GET", "/api/sites", undefined, headers)).status;
  own.clock.jump(365 * DAY);
  await own.clock.advance(0);
  expect(await asked()).toBe(401);
  own.clock.jump(-365 * DAY);
  expect(await asked()).toBe(200);
  await own.stop();
});

test("the first run's link creates the administrator once, and is then no longer printed", async () => {
  const [link] = server.announced;
  expect(await status("GET", "/api/sites", undefined, {})).toBe(401);
  expect((await useLink(link, { name: "First", username: "first", password: "short" })).status).toBe(400);

  const both = await Promise.all(
    ["first", "second"].map((username) => useLink(link, { name: "First", username, password: TEST_PASSWORD })),
  );
  expect(both.map((response) => response.status).sort()).toEqual([200, 410]);
  const created = both.find(({ ok }) => ok);
  expect(created.headers.get("set-cookie")).toMatch(/HttpOnly; SameSite=Lax/);

  await server.restart();
  expect(server.announced).toHaveLength(1);
  expect(await server.api("GET", "/api/session", undefined, cookieOf(created))).toMatchObject({ administrator: true });
});

test("a stored hash is scrypt as RFC 7914 gives it", async () => {
  const key = Buffer.from("7023bdcb3afd7348461c06cd81fd38ebfda8fbba904f8e3ea9b543f6545da1f2", "hex").toString("base64");
  const stored = `scrypt$16384$8$1$${btoa("SodiumChloride")}$${key}`;
  expect(await verifyPassword("pleaseletmein", stored)).toBe(true);
  expect(await verifyPassword("pleaseletmeout", stored)).toBe(false);
});

test("no password, session, token or link can be read from the data folder", async () => {
  const { person, headers } = await signInAs(server, {});
  const { token } = await server.api("POST", "/api/account/tokens", { name: "t", scopes: ["site:read"] }, headers);
  const { path } = await server.api("POST", `/api/people/${person.id}/link`);
  const dataDir = await server.copyData();
  const files = readdirSync(dataDir).filter((name) => name.startsWith("headrace.db"));
  const stored = files.map((name) => readFileSync(join(dataDir, name), "latin1")).join();
  expect(stored).toContain(person.username);
  for (const secret of [TEST_PASSWORD, headers.cookie.split("=")[1], token, codeOf(path)])
    expect(stored).not.toContain(secret);
});

test("five wrong passwords, even at once, bar that name from that address for a quarter of an hour", async () => {
  await signInAs(server, { username: "guessed" });
  const guesses = await Promise.all([1, 2, 3, 4, 5, 6, 7].map((n) => signIn("guessed", `guess ${n}`)));
  expect(guesses.map((guess) => guess.status).sort()).toEqual([401, 401, 401, 401, 401, 429, 429]);
  const barred = await signIn("guessed");
  expect(barred.status).toBe(429);
  expect(Number(barred.headers.get("retry-after"))).toBeGreaterThan(600);
  await server.clock.advance(15 * 60_000);
  expect((await signIn(" Guessed ")).status).toBe(200);
});

test("a guesser does not lock the owner out, nor escape by changing name or IPv6 address", () => {
  const limiter = new SignInLimiter();
  const allowed = (count, attempt) =>
    Array.from({ length: count }, (_, n) => attempt(n)).filter((wait) => wait === 0).length;
  expect(allowed(100, (n) => limiter.attempt("owner", `2001:db8::${n + 1}`, 0))).toBe(5);
  expect(limiter.attempt("owner", "192.0.2.1", 0)).toBe(0);
  expect(allowed(100, (n) => limiter.attempt(`name${n}`, "192.0.2.2", 0))).toBe(30);
  expect(allowed(100, (n) => limiter.attempt("another", `198.51.100.${n}`, 0))).toBe(50);
});

test("a change from another site's page is refused, with or without a session", async () => {
  const { headers } = await signInAs(server, { grants: [{ role: "operator", site: "hill" }] });
  const write = (from) => status("POST", "/api/sites/hill/logbook", { text: "x" }, { ...headers, ...from });
  expect(await write({ origin: server.url })).toBe(201);
  for (const origin of ["https://elsewhere.example", "http://127.0.0.1:1", "null"])
    expect(await write({ origin })).toBe(403);
  expect(
    await status("POST", "/api/session", { username: "a", password: "b" }, { origin: "https://elsewhere.example" }),
  ).toBe(403);
});

test("behind a proxy, the public address is the origin that counts", () => {
  const proxied = (origin) => isCrossOrigin({ origin, host: "127.0.0.1:8080" }, "https://hydro.example");
  expect(["https://hydro.example", "http://hydro.example", "https://hydro.example.org"].map(proxied)).toEqual([
    false,
    true,
    true,
  ]);
  expect(isCrossOrigin({ "sec-fetch-site": "same-site" }, undefined)).toBe(true);
});

test("a session ends on sign-out, when revoked from another, on a password change and after a month unused", async () => {
  const { headers: first } = await signInAs(server, { username: "sessions" });
  const another = async () => cookieOf(await signIn("sessions"));
  const isSignedIn = async (headers) => (await status("GET", "/api/session", undefined, headers)) === 200;

  const revoked = await another();
  const sessions = await server.api("GET", "/api/account/sessions", undefined, first);
  await server.api("DELETE", `/api/account/sessions/${sessions.find(({ current }) => !current).id}`, undefined, first);
  const signedOut = await another();
  await server.api("DELETE", "/api/session", undefined, signedOut);
  expect(await Promise.all([first, revoked, signedOut].map(isSignedIn))).toEqual([true, false, false]);

  const other = await another();
  const change = (current) =>
    server.request("PUT", "/api/account/password", { current, password: "a brand new one" }, first);
  expect((await change("not the password")).status).toBe(400);
  const renewed = cookieOf(await change(TEST_PASSWORD));
  expect(await Promise.all([renewed, other].map(isSignedIn))).toEqual([true, false]);
  expect((await signIn("sessions")).status).toBe(401);

  await server.clock.advance(29 * DAY);
  expect(await isSignedIn(renewed)).toBe(true);
  await server.clock.advance(31 * DAY);
  expect(await isSignedIn(renewed)).toBe(false);
});

test("a token does no more than its scopes, its sites and its owner allow", async () => {
  const grants = ["hill", "dale"].map((site) => ({ role: "operator", site }));
  const { person, headers } = await signInAs(server, { grants });
  const make = (given) => server.request("POST", "/api/account/tokens", { name: "script", ...given }, headers);
  expect((await make({ scopes: ["admin"] })).status).toBe(403);
  const { token } = await (await make({ scopes: ["site:read"], sites: ["hill"], expiresInDays: 1 })).json();
  const bearer = { authorization: `Bearer ${token}` };

  expect((await server.api("GET", "/api/sites", undefined, bearer)).map(({ id }) => id)).toEqual(["hill"]);
  expect(await status("GET", "/api/sites/dale", undefined, bearer)).toBe(403);
  expect(await status("POST", "/api/sites/hill/logbook", { text: "x" }, bearer)).toBe(403);
  expect(await status("POST", "/api/account/tokens", { name: "wider", scopes: ["site:read"] }, bearer)).toBe(403);
  await server.api("PUT", `/api/people/${person.id}/grants`, { grants: [] });
  expect(await status("GET", "/api/sites/hill", undefined, bearer)).toBe(403);
  await server.clock.advance(DAY);
  expect(await status("GET", "/api/sites", undefined, bearer)).toBe(401);
});

test("a reset link made beside a running server sets the password once and ends old sessions", async () => {
  const fresh = await startTestServer();
  const { headers } = await signInAs(fresh, { username: "forgetful" });
  await expect(makeResetLink(fresh.dataDir, "nobody", fresh.database)).rejects.toThrow(/Nobody has the username/);
  const reset = {
    code: codeOf(await makeResetLink(fresh.dataDir, "Forgetful", fresh.database)),
    password: "remembered at last",
  };
  await fresh.api("POST", "/api/links/use", reset, {});
  expect((await fresh.request("POST", "/api/links/use", reset, {})).status).toBe(410);
  expect((await fresh.request("GET", "/api/session", undefined, headers)).status).toBe(401);
  await fresh.api("POST", "/api/session", { username: "forgetful", password: reset.password }, {});
  expect(await fresh.api("GET", "/api/audit?search=command%20line")).toMatchObject([{ detail: "forgetful" }]);
  await fresh.stop();
});
