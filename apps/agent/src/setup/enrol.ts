import { existsSync } from "node:fs";
import { hostname } from "node:os";
import { basename, dirname, extname, join } from "node:path";
import { type EnrolResponse, InputError } from "@headrace/protocol";
import { parseDocument } from "yaml";
import { remoteSchema } from "../config/remote";
import { type AgentConfigDocument, configSchema } from "../config/schema";
import { Place, readSettings, readText } from "../config/settings-file";
import { brokerUrl } from "../config/values";
import { prepareFolder } from "../data-folder";
import { writeSafely } from "../write-safely";
import { configTemplate } from "./config-template";
import { CodeRefused, requestEnrolment } from "./enrol-request";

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
  /** Tells apart a site's agents; the computer's name by default. */
  name?: string;
  /** These five set the config's `remote`. */
  remoteSettings?: boolean;
  allowHost?: string[];
  allowPort?: string[];
  allowGpio?: number[];
  /** False takes the permission away. */
  allowUpdates?: boolean;
  /** Where the config is enrolled already, a code that is empty or used is no error. */
  keep?: boolean;
}

export interface Enrolment {
  site: string;
  siteName: string;
  broker: string;
  isNewConfig: boolean;
  /** Whether the earlier credentials stay. */
  isKept: boolean;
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

/** A null value removes its setting. */
type Changes = [path: string[], value: unknown][];

/** The part of the config's `remote` that the options give. */
function remoteOf(
  { remoteSettings, allowHost, allowPort, allowGpio, allowUpdates }: EnrolOptions,
  server: URL,
): object {
  return {
    settings: remoteSettings,
    hosts: allowHost,
    ports: allowPort,
    gpio: allowGpio,
    updatesFrom: allowUpdates ? server.href.replace(/\/$/, "") : undefined,
  };
}

/** The settings that the options ask for. Those that they do not mention are left as they are. */
function changesOf({ name, metered, allowUpdates }: EnrolOptions, remote: object): Changes {
  const place = new Place(() => "The options give");
  place.at("remote").parse(remoteSchema, remote);
  place.at("name").parse(configSchema.shape.name, name);
  const changes: Changes = Object.entries(remote).map(([key, value]) => [["remote", key], value]);
  changes.push([["name"], name], [["link", "metered"], metered || undefined]);
  if (allowUpdates === false) changes.push([["remote", "updatesFrom"], null]);
  return changes.filter(([, value]) => value !== undefined);
}

function writeConfig(path: string, text: string, changes: Changes): void {
  const document = parseDocument(text);
  for (const [where, value] of changes) {
    if (value !== null) document.setIn(where, document.createNode(value));
    else if (document.hasIn(where)) document.deleteIn(where);
  }
  writeSafely(path, changes.length === 0 ? text : document.toString({ lineWidth: 0 }), 0o600);
}

function isExposed(broker: string): boolean {
  const target = new URL(broker);
  return !/^(mqtts|wss):$/.test(target.protocol) && !isLoopback(target);
}

/** Gets this computer its own device credentials, and stores them beside a config. */
export async function enrol(options: EnrolOptions): Promise<Enrolment> {
  const { url, code, config, ca, broker, keep, metered = false } = options;
  // All that can fail is tried first, since the code works only once.
  const server = serverAddress(url);
  const wrongBroker = broker === undefined ? undefined : brokerUrl.safeParse(broker).error?.issues[0];
  if (wrongBroker) throw new InputError(`--broker ${wrongBroker.message}`);
  const remote = remoteOf(options, server);
  const changes = changesOf(options, remote);
  const authority = ca === undefined ? undefined : readText(ca);
  const existing = existsSync(config) ? (readSettings(config).data as Partial<AgentConfigDocument> | null) : null;
  const folder = dirname(config);
  prepareFolder(folder);

  const name = options.name ?? existing?.name ?? (hostname().slice(0, 64) || "agent");
  const earlier = keep ? existing?.server?.url : undefined;
  const asking = earlier !== undefined && code === "" ? undefined : requestEnrolment(server, { code, name }, authority);
  const answer = await asking?.catch((error) => {
    if (earlier === undefined || !(error instanceof CodeRefused)) throw error;
  });
  if (!answer) {
    const [site = "", kept = ""] = [existing?.site, earlier];
    writeConfig(config, readText(config), changes);
    return { site, siteName: site, broker: kept, isNewConfig: false, isKept: true, isExposed: isExposed(kept) };
  }
  const { site, siteName, username, password } = answer;
  if (existing && existing.site !== site) {
    const mend = keep
      ? "remove that agent with --uninstall --purge, then use a new code"
      : "get a new code and give --config another path";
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
  if (existing) writeConfig(config, readText(config), [[["server"], settings], ...changes]);
  else {
    // The server keeps settings under the agent's name, so it must not follow a change of the computer's.
    const fixed = options.remoteSettings ? name : options.name;
    const template = configTemplate({
      site,
      siteName,
      ...settings,
      data: `${stem}-data`,
      metered,
      name: fixed,
      remote,
    });
    writeSafely(config, template, 0o600);
  }
  const { url: target } = settings;
  return { site, siteName, broker: target, isNewConfig: !existing, isKept: false, isExposed: isExposed(target) };
}
