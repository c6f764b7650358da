import { setTimeout as sleep } from "node:timers/promises";
import { type Channel, HOUR, LANGUAGE_TABLE, type Language, type Reading } from "@headrace/protocol";
import { randomSite, SimulatedPlant } from "@headrace/simulator";
import { launchBrowser, serveHeadrace, until } from "@headrace/test-rig";
import type { Page } from "playwright-core";
import { figure, percentile, quick } from "./figures";
import { inParallel } from "./load/fleet";
import { type LinkShape, type MeteredProxy, startMeteredProxy } from "./metered-proxy";

// What the functions that run in the page use. The DOM's own types would change `fetch` for every benchmark.
declare const document: { querySelector(selector: string): { dateTime: string } };
declare const navigator: { serviceWorker: { controller: unknown } };
declare const MutationObserver: new (notify: () => void) => { observe(target: object, options: object): void };
declare function requestAnimationFrame(draw: (time: number) => void): void;

const BAD_LINK: LinkShape = { bitsPerSecond: 400_000, roundTripMs: 400 };
const SMALL_FLEET = 10;
/** `--sites=N` measures only a fleet of that size. */
const ONLY_SIZE = Number(process.argv.find((flag) => flag.startsWith("--sites="))?.split("=")[1]);
const FLEETS = ONLY_SIZE ? [ONLY_SIZE] : quick ? [SMALL_FLEET, 100] : [SMALL_FLEET, 1000, 10_000];
/** Beyond this many, sites repeat a design and have one reading, which saves minutes. */
const FULL_SITES = 1000;
/** The share of a large fleet that reports in each second. */
const REPORTING_SHARE = 0.1;
const WATCHED_SECONDS = quick ? 5 : 30;
const FLEET_WATCHED_SECONDS = quick ? 5 : 15;
/** The watched page's refetches of its charts in an hour, which are too rare to fall within the time watched. */
const REFETCHES_AN_HOUR = 4;
const CHANNELS: Channel[] = [
  "rpm",
  "generatorRpm",
  "voltage",
  "current",
  "power",
  "frequency",
  "flow",
  "pressure",
  "upperLevel",
];

const server = await serveHeadrace();
const browser = await launchBrowser();
const plants: SimulatedPlant[] = [];

const send = (plant: SimulatedPlant, readings: Reading[]): Promise<unknown> =>
  server.api(
    "POST",
    `/api/sites/${plant.site.id}/readings`,
    readings.map(({ time, values }) => ({ time, ...values })),
  );

function newPlant(seed: number): SimulatedPlant {
  const site = plants[seed % FULL_SITES]?.site ?? randomSite(seed, seed === 1 ? "pelton" : undefined);
  return new SimulatedPlant(
    { ...site, id: `site-${seed}`, name: `Simulated site ${seed}` },
    { seed, channels: CHANNELS },
  );
}

/** A site has a day of history, so that its row is as large as a real one. The first has a reading every 10 s. */
async function growFleet(size: number): Promise<void> {
  const seeds = Array.from({ length: size - plants.length }, (_, index) => plants.length + index + 1);
  for (const seed of seeds) plants.push(newPlant(seed));
  await inParallel(seeds, async (seed) => {
    const plant = plants[seed - 1] as SimulatedPlant;
    await server.api("PUT", `/api/sites/${plant.site.id}`, plant.site);
    const from = seed > FULL_SITES ? Date.now() : Date.now() - 24 * HOUR + 1000;
    await send(plant, [...plant.readings(from, Date.now(), seed === 1 ? 10 : 3600), plant.read(Date.now())]);
  });
}

async function signIn(): Promise<{ name: string; value: string }> {
  const code = await until(() => /\/welcome#(\S+)/.exec(server.printed())?.[1], "the set-up link");
  const response = await fetch(`${server.url}/api/links/use`, {
    method: "POST",
    headers: { "content-type": "application/json", origin: server.url },
    body: JSON.stringify({ code, name: "Benchmark", username: "benchmark", password: "a long enough password" }),
  });
  const [name = "", value = ""] = response.headers.get("set-cookie")?.split(/[=;]/) ?? [];
  return { name, value };
}

const cookie = await signIn();

/** A phone-sized browser with an empty cache, behind a link of its own. */
async function visit(
  use: (page: Page, link: MeteredProxy) => Promise<void>,
  shape?: LinkShape,
  locale = "en",
): Promise<void> {
  const link = await startMeteredProxy(server.port, shape);
  const context = await browser.newContext({ baseURL: link.url, locale, viewport: { width: 360, height: 740 } });
  context.setDefaultTimeout(120_000);
  await context.addCookies([{ ...cookie, url: link.url }]);
  await use(await context.newPage(), link);
  await context.close();
  link.close();
}

/** Milliseconds from asking for the fleet page until its rows are on screen, by the page's own clock. */
async function openFleet(page: Page): Promise<number> {
  await page.goto("/", { waitUntil: "commit" });
  const shown = await page.waitForFunction(
    () => document.querySelector("main li a[href^='/site?']") && performance.now(),
  );
  return Number(await shown.jsonValue());
}

/** The slow link comes first, so that it meets a server that has yet to build its rows of the new sites. */
async function firstLoad(): Promise<void> {
  await visit(async (page) => {
    const what = `at 400 kbit/s and 400 ms, ${plants.length} sites`;
    figure(`Fleet page usable ${what}`, (await openFleet(page)) / 1000, "s", { atMost: 6 });
    if (plants.length === SMALL_FLEET) figure(`Next visit ${what}`, (await openFleet(page)) / 1000, "s");
  }, BAD_LINK);
  await visit(async (page, link) => {
    await openFleet(page);
    await page.getByRole("status").getByText("Live").waitFor();
    const loaded = link.bytes();
    figure(`Fleet page's first load, ${plants.length} sites`, loaded / 1000, "kB", { atMost: 220 });
    if (plants.length > SMALL_FLEET) return;
    await page.waitForFunction(() => navigator.serviceWorker.controller);
    figure("Fetched later, once, for offline use", (link.bytes() - loaded) / 1000, "kB");
  });
}

async function firstLoadIn(language: Language): Promise<void> {
  const { name } = LANGUAGE_TABLE[language];
  await visit(
    async (page, link) => {
      const seconds = (await openFleet(page)) / 1000;
      await page.locator("[role=status][data-state=live]").waitFor();
      figure(`The same in ${name}: first load`, link.bytes() / 1000, "kB", { atMost: 220 });
      figure(`The same in ${name}: usable on the slow link`, seconds, "s", { atMost: 6 });
    },
    BAD_LINK,
    language,
  );
}

/** Notes the time of the first frame after each reading's time appears in the page. */
function noteFrames(): void {
  const frames: Record<string, number> = {};
  Object.assign(globalThis, { readingFrames: frames });
  const stamp = document.querySelector("time");
  new MutationObserver(() => {
    const time = Date.parse(stamp.dateTime);
    requestAnimationFrame(() => setTimeout(() => Object.assign(frames, { [time]: Date.now() })));
  }).observe(stamp, { attributeFilter: ["datetime"] });
}

async function watchSite(page: Page, link: MeteredProxy): Promise<void> {
  const plant = plants[0] as SimulatedPlant;
  const chartPaths: string[] = [];
  page.on("request", (request) => request.url().includes("/series?") && chartPaths.push(request.url()));
  await page.goto(`/site?id=${plant.site.id}`);
  await page.getByRole("slider").first().waitFor();
  await page.waitForFunction(() => navigator.serviceWorker.controller);
  await page.evaluate(noteFrames);

  const beforeCharts = link.billedBytes();
  await page.evaluate((paths) => Promise.all(paths.map(async (path) => (await fetch(path)).text())), [...chartPaths]);
  const chartBytes = link.billedBytes() - beforeCharts;

  const [before, began] = [link.billedBytes(), Date.now()];
  const times: number[] = [];
  for (let second = 1; second <= WATCHED_SECONDS; second++) {
    const reading = plant.read(Date.now());
    times.push(reading.time);
    await send(plant, [reading]);
    await sleep(began + second * 1000 - Date.now());
  }
  const liveBytes = ((link.billedBytes() - before) * 3600) / WATCHED_SECONDS;
  const frames = await page.evaluate<Record<string, number>>("readingFrames");
  // A reading that was overtaken before it could be shown counts as never shown.
  const delays = times.map((time) => (frames[time] ?? Number.POSITIVE_INFINITY) - time);
  figure("Reading sent to reading on screen, median", percentile(delays, 0.5), "ms");
  figure("Reading sent to reading on screen, 95th percentile", percentile(delays, 0.95), "ms", { atMost: 250 });
  const hourly = (liveBytes + REFETCHES_AN_HOUR * chartBytes) / 1e6;
  figure(`Watching a site of ${CHANNELS.length} channels at 1 s, with TCP/IP headers`, hourly, "MB an hour", {
    atMost: 3,
  });
}

/** Watches the first page while the sites report in turn. */
async function watchFleet(page: Page, link: MeteredProxy): Promise<void> {
  await openFleet(page);
  await page.waitForFunction(() => navigator.serviceWorker.controller);
  const [before, began] = [link.billedBytes(), Date.now()];
  const perMs = (REPORTING_SHARE * plants.length) / 1000;
  let sent = 0;
  while (Date.now() - began < FLEET_WATCHED_SECONDS * 1000) {
    const due = Math.min(plants.length / 10, Math.floor((Date.now() - began) * perMs) - sent);
    const reporting = Array.from({ length: due }, () => plants[sent++ % plants.length] as SimulatedPlant);
    await Promise.all([inParallel(reporting, (plant) => send(plant, [plant.read(Date.now())])), sleep(100)]);
  }
  const seconds = (Date.now() - began) / 1000;
  const what = `Watching ${plants.length} sites that send ${Math.round(sent / seconds)} readings a second`;
  figure(`${what}, with TCP/IP headers`, ((link.billedBytes() - before) * 3600) / seconds / 1e6, "MB an hour");
}

async function search(): Promise<void> {
  const times: number[] = [];
  for (let number = 1; number <= 20; number++) {
    const began = performance.now();
    await server.api("GET", `/api/fleet?q=site+${number}&sort=output`);
    times.push(performance.now() - began);
  }
  figure(`A search among ${plants.length} sites, median`, percentile(times, 0.5), "ms");
}

for (const size of FLEETS) {
  await growFleet(size);
  await firstLoad();
  // Nepali has the largest catalogue.
  const languages: Language[] = size > SMALL_FLEET ? ["ne"] : ["fr", "es", "ne", "ha"];
  for (const language of languages) await firstLoadIn(language);
  if (size > SMALL_FLEET) await search();
  await visit(size > SMALL_FLEET ? watchFleet : watchSite);
}
await browser.close();
await server.stop();
