import { setTimeout as sleep } from "node:timers/promises";
import { type Channel, HOUR, type Reading } from "@headrace/protocol";
import { randomSite, SimulatedPlant } from "@headrace/simulator";
import { launchBrowser, serveHeadrace, until } from "@headrace/test-rig";
import type { Page } from "playwright-core";
import { figure, percentile, quick } from "./figures";
import { type LinkShape, type MeteredProxy, startMeteredProxy } from "./metered-proxy";

// What the functions that run in the page use. The DOM's own types would change `fetch` for every benchmark.
declare const document: { body: { scrollHeight: number }; querySelector(selector: string): { dateTime: string } };
declare const navigator: { serviceWorker: { controller: unknown } };
declare const MutationObserver: new (notify: () => void) => { observe(target: object, options: object): void };
declare function requestAnimationFrame(draw: (time: number) => void): void;
declare function scrollBy(right: number, down: number): void;

const BAD_LINK: LinkShape = { bitsPerSecond: 400_000, roundTripMs: 400 };
const SMALL_FLEET = 10;
const LARGE_FLEET = quick ? 100 : 1000;
const WATCHED_SECONDS = quick ? 5 : 30;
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

/** Every site has a day of history, so that its row is as large as a real one. The first has a reading every 10 s. */
async function growFleet(size: number): Promise<void> {
  while (plants.length < size) {
    const seed = plants.length + 1;
    const site = {
      ...randomSite(seed, seed === 1 ? "pelton" : undefined),
      id: `site-${seed}`,
      name: `Simulated site ${seed}`,
    };
    const plant = new SimulatedPlant(site, { seed, channels: CHANNELS });
    plants.push(plant);
    await server.api("PUT", `/api/sites/${site.id}`, site);
    await send(plant, [
      ...plant.readings(Date.now() - 24 * HOUR + 1000, Date.now(), seed === 1 ? 10 : 1800),
      plant.read(Date.now()),
    ]);
  }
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
async function visit(use: (page: Page, link: MeteredProxy) => Promise<void>, shape?: LinkShape): Promise<void> {
  const link = await startMeteredProxy(server.port, shape);
  const context = await browser.newContext({ baseURL: link.url, viewport: { width: 360, height: 740 } });
  context.setDefaultTimeout(120_000);
  await context.addCookies([{ ...cookie, url: link.url }]);
  await use(await context.newPage(), link);
  await context.close();
  link.close();
}

/** Milliseconds from asking for the fleet page until its rows are on screen, by the page's own clock. */
async function openFleet(page: Page): Promise<number> {
  await page.goto("/", { waitUntil: "commit" });
  const shown = await page.waitForFunction(() => document.querySelector("[aria-label=Sites] a") && performance.now());
  return Number(await shown.jsonValue());
}

async function firstLoad(): Promise<void> {
  await visit(async (page, link) => {
    await openFleet(page);
    await page.getByRole("status").getByText("Live").waitFor();
    const loaded = link.bytes();
    figure(`Fleet page's first load, ${plants.length} sites`, loaded / 1000, "kB", { atMost: 250 });
    if (plants.length > SMALL_FLEET) return;
    await page.waitForFunction(() => navigator.serviceWorker.controller);
    figure("Fetched later, once, for offline use", (link.bytes() - loaded) / 1000, "kB");
  });
  await visit(async (page) => {
    const what = `at 400 kbit/s and 400 ms, ${plants.length} sites`;
    figure(`Fleet page usable ${what}`, (await openFleet(page)) / 1000, "s", { atMost: 6 });
    if (plants.length === SMALL_FLEET) figure(`Next visit ${what}`, (await openFleet(page)) / 1000, "s");
  }, BAD_LINK);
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

/** Scrolls the whole list while a tenth of the sites report every second. */
async function scrollFleet(page: Page): Promise<void> {
  await openFleet(page);
  let isScrolling = true;
  const scrolling = page
    .evaluate(async () => {
      const gaps: number[] = [];
      let last = await new Promise<number>(requestAnimationFrame);
      for (let frame = 0; frame < 300; frame++) {
        scrollBy(0, document.body.scrollHeight / 300);
        const now = await new Promise<number>(requestAnimationFrame);
        gaps.push(now - last);
        last = now;
      }
      return gaps;
    })
    .finally(() => {
      isScrolling = false;
    });
  for (let turn = 0; isScrolling; turn++) {
    const plant = plants[turn % plants.length] as SimulatedPlant;
    await Promise.all([send(plant, [plant.read(Date.now())]), sleep(10_000 / plants.length)]);
  }
  figure(`Frame time scrolling ${plants.length} live sites, 95th percentile`, percentile(await scrolling, 0.95), "ms");
}

await growFleet(SMALL_FLEET);
await firstLoad();
await visit(watchSite);
await growFleet(LARGE_FLEET);
await firstLoad();
await visit(scrollFleet);
await browser.close();
await server.stop();
