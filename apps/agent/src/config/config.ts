import { createHash } from "node:crypto";
import { hostname } from "node:os";
import { dirname, resolve } from "node:path";
import { InputError } from "@headrace/protocol";
import type { z } from "zod";
import { type InstrumentPlan, planInstruments } from "../instruments/plan";
import { type PumpSettings, settlePump } from "../pump/pump-settings";
import type { TripLimit } from "../uplink/trips";
import { configSchema, credentialsSchema, type ReplaySettings } from "./schema";
import { Place, readSettings, readText, type Settings } from "./settings-file";
import { measureOf, readQuantity } from "./values";

/** The longest wait between tries at a link that is down. On a metered one, each try may cost a TLS handshake. */
const LONGEST_RETRY_MS = { metered: 300_000, unmetered: 30_000 };

/** More than sixteen units can have, and few enough for a full chunk of the outbox to fit in one batch. */
export const MOST_CHANNELS = 250;

type Parsed = z.output<typeof configSchema>;

/** The config checked and complete: paths absolute, spans in milliseconds, quantities in wire units. */
export interface AgentConfig extends Pick<Parsed, "site" | "data" | "sampleEvery" | "clock" | "outbox" | "remote"> {
  name: string;
  server: { url: string; clientId: string; username?: string; password?: string; ca?: string };
  link: Required<Omit<Parsed["link"], "trips">> & { trips: TripLimit[] };
  instruments: InstrumentPlan[];
  replay: ReplaySettings | undefined;
  /** Undefined unless the pump controller is enabled. */
  pump: PumpSettings | undefined;
  warnings: string[];
}

function readServer({ server, site }: Parsed, folder: string, identity: string): AgentConfig["server"] {
  const stored = server.credentials === undefined ? undefined : readSettings(resolve(folder, server.credentials));
  const { username, password } = stored ? stored.place.parse(credentialsSchema, stored.data) : server;
  // The same at each start, so that the broker drops this agent's dead connection for its new one.
  const clientId = `${site}-${createHash("sha256").update(`${username} ${identity}`).digest("hex").slice(0, 12)}`;
  const ca = server.ca === undefined ? undefined : readText(resolve(folder, server.ca));
  return { url: server.url, clientId, username, password: process.env.HEADRACE_AGENT_PASSWORD ?? password, ca };
}

function readLink({ link, channels }: Parsed, place: Place): AgentConfig["link"] {
  const trips = link.trips.map(({ channel, above, below }, index) => {
    const here = place.at("link", "trips", index);
    const measure = measureOf(channel, here.at("channel"), channels);
    if (above === undefined && below === undefined) throw here.fault("needs `above` or `below`");
    const read = (input: typeof above, key: string): number | undefined =>
      input === undefined ? undefined : readQuantity(input, measure, here.at(key));
    return { channel, above: read(above, "above"), below: read(below, "below") };
  });
  const longestRetry = link.longestRetry ?? LONGEST_RETRY_MS[link.metered ? "metered" : "unmetered"];
  return { ...link, trips, longestRetry };
}

function readReplay({ file, siteFile, ...rest }: ReplaySettings, folder: string): ReplaySettings {
  return { ...rest, file: resolve(folder, file), siteFile: siteFile && resolve(folder, siteFile) };
}

function settle({ data: document, place, warnings = [] }: Settings, folder: string): AgentConfig {
  const parsed = place.parse(configSchema, document);
  const instruments = planInstruments(parsed.instruments ?? [], folder, place.at("instruments"), parsed.channels);
  if (parsed.replay && instruments.length > 0) {
    throw place.at("replay").fault("cannot be used together with instruments; remove one of them");
  }
  if (instruments.flatMap(({ channels }) => channels).length > MOST_CHANNELS) {
    throw place.at("instruments").fault(`give more than ${MOST_CHANNELS} channels; share them between two agents`);
  }
  const name = parsed.name ?? (hostname().slice(0, 64) || "agent");
  const data = resolve(folder, parsed.data);
  return {
    ...parsed,
    name,
    data,
    server: readServer(parsed, folder, `${name} ${data}`),
    link: readLink(parsed, place),
    warnings,
    instruments,
    replay: parsed.replay && readReplay(parsed.replay, folder),
    pump: settlePump(parsed.pump, instruments, parsed.sampleEvery, place.at("pump")),
  };
}

/** Reads a config from a file's path, or from the document itself. Throws an `InputError` that names each fault. */
export function loadConfig(source: string | object): AgentConfig {
  if (typeof source !== "string") return settle({ data: source, place: new Place(() => "agent config:") }, ".");
  const settings = readSettings(source);
  if (settings.data === null) throw new InputError(`${source} is empty; \`headrace agent enroll\` writes a config`);
  return settle(settings, dirname(source));
}
