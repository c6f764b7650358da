import type { DeviceCredentials, LiveMessage, Reading, StoredReading } from "@headrace/protocol";
import { until } from "@headrace/test-rig";
import { connectAsync, type IClientOptions, type MqttClient } from "mqtt";
import { WebSocket } from "ws";
import { exampleSite } from "./example-site";
import type { TestServer } from "./test-server";

/** Creates the example site under an id, and a device for it. */
export async function addSite(server: TestServer, id: string): Promise<DeviceCredentials> {
  await server.api("PUT", `/api/sites/${id}`, exampleSite(id));
  return server.api("POST", `/api/sites/${id}/devices`);
}

export function connectDevice(url: string, options: IClientOptions): Promise<MqttClient> {
  return connectAsync(url, { reconnectPeriod: 0, ...options }, false);
}

export const asPlain = ({ time, values }: Reading): object => ({ time, ...values });

export const readingsOf = (server: TestServer, id: string): Promise<StoredReading[]> =>
  server.api("GET", `/api/sites/${id}/readings`);

export interface Watcher {
  socket: WebSocket;
  messages: LiveMessage[];
  /** The first message, past or to come, that passes the test. */
  next(test: (message: LiveMessage) => unknown): Promise<LiveMessage>;
}

/** A browser's WebSocket, subscribed to one site or to the fleet. */
export async function watchLive(server: TestServer, site?: string): Promise<Watcher> {
  const headers = { authorization: `Bearer ${server.adminToken}` };
  const socket = new WebSocket(`${server.url.replace("http", "ws")}/api/live`, { headers });
  const messages: LiveMessage[] = [];
  socket.on("message", (data) => messages.push(JSON.parse(String(data))));
  socket.on("open", () => socket.send(JSON.stringify({ event: "subscribe", data: { site } })));
  const next: Watcher["next"] = (test) => until(() => messages.find(test), "a live message");
  await next(({ type }) => type === "subscribed" || type === "refused");
  return { socket, messages, next };
}
