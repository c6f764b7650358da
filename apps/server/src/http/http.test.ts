import { afterAll, beforeAll, expect, test } from "vitest";
import { startTestServer, type TestServer } from "../testing/test-server";

let server: TestServer;
beforeAll(async () => {
  server = await startTestServer();
});
afterAll(() => server.stop());

test("health is open to all, also after a restart", async () => {
  await server.restart();
  expect(await server.api("GET", "/api/health", undefined, {})).toMatchObject({ ready: true, down: [] });
  expect((await server.api("GET", "/api/openapi.json")).paths).toHaveProperty("/api/health");
  expect((await server.request("POST", "/api/nothing")).status).toBe(404);
});
