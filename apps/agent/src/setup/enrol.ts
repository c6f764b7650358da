import { existsSync, renameSync, writeFileSync } from "node:fs";
import { hostname } from "node:os";
import { basename, dirname, extname, join } from "node:path";
import { type EnrolResponse, InputError } from "@headrace/protocol";
import { parseDocument } from "yaml";
import { readSettings, readText } from "../config/settings-file";
import { brokerUrl } from "../config/values";
import { prepareFolder } from "../data-folder";
import { configTemplate } from "./config-template";
import { requestEnrolment } from "./enrol-request";

export interface EnrolOptions {
  url: string;
  code: string;
  /** The config to write. If it exists, only its `server` is changed. */
  config: string;
  /** A PEM file of the certificate authority, for a server with a certificate of its own making. */
  ca?: string;
  /** In place of the broker that the server names. */
  broker?: string;
  metered?: boolean;
}

export interface Enrolment {
  site: string;
  siteName: string;
  broker: string;
  isNewConfig: boolean;
  /** Whether credentials and readings will cross a network in the clear. */
  isExposed: boolean;
}

const isLoopback = ({ hostname }: URL): boolean => /^(localhost|127(\.\d+){3}|\[::1\])$/.test(hostname);

function serverAddress(text: string): URL {
  const url = URL.parse(text.replace(/\/*$/, "/"));
  if (url && /^https?:$/.test(url.protocol)) return url;
  throw new InputError(`"${text}" is not the server's address; give it whole, such as https://hydro.example.org`);
}

function chooseBroker(server: URL, { broker }: EnrolResponse): string {
  const named = broker === null ? null : URL.parse(broker);
  if (!named) return new URL("mqtt", server).href.replace(/^http/, "ws");
  // The server's "localhost" is the server.
  if (isLoopback(named)) named.hostname = server.hostname;
  return named.href;
}

/** Whole or not at all, for the power may fail. */
function writeSafely(path: string, text: string, mode: number): void {
  writeFileSync(`${path}.new`, text, { mode, flush: true });
  renameSync(`${path}.new`, path);
}

/** Gets this computer its own device credentials, and stores them beside a config. */
export async function enrol({ url, code, config, ca, broker, metered = false }: EnrolOptions): Promise<Enrolment> {
  // All that can fail is tried first, since the code works only once.
  const server = serverAddress(url);
  const wrongBroker = broker === undefined ? undefined : brokerUrl.safeParse(broker).error?.issues[0];
  if (wrongBroker) throw new InputError(`--broker ${wrongBroker.message}`);
  const authority = ca === undefined ? undefined : readText(ca);
  const existing = existsSync(config) ? (readSettings(config).data as { site?: string } | null) : null;
  const folder = dirname(config);
  prepareFolder(folder);

  const answer = await requestEnrolment(server, { code, name: hostname().slice(0, 64) || "agent" }, authority);
  const { site, siteName, username, password } = answer;
  if (existing && existing.site !== site) {
    const mend = "get a new code and give --config another path";
    throw new InputError(`The code was for site "${site}", but ${config} is for "${existing.site}"; ${mend}`);
  }
  const stem = basename(config, extname(config));
  const settings = {
    url: broker ?? chooseBroker(server, answer),
    credentials: `${stem}.credentials.json`,
    ca: authority === undefined ? undefined : `${stem}.ca.pem`,
  };
  writeSafely(join(folder, settings.credentials), `${JSON.stringify({ version: 1, username, password })}\n`, 0o600);
  if (settings.ca && authority) writeSafely(join(folder, settings.ca), authority, 0o644);
  if (existing) {
    const document = parseDocument(readText(config));
    document.set("server", document.createNode(settings));
    if (metered) document.setIn(["link", "metered"], true);
    writeSafely(config, document.toString({ lineWidth: 0 }), 0o600);
  } else {
    writeSafely(config, configTemplate({ site, siteName, ...settings, data: `${stem}-data`, metered }), 0o600);
  }
  const target = new URL(settings.url);
  const isExposed = !/^(mqtts|wss):$/.test(target.protocol) && !isLoopback(target);
  return { site, siteName, broker: settings.url, isNewConfig: !existing, isExposed };
}
