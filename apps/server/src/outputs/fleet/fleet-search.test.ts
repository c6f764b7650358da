import {
  FLEET_FILTERS,
  FLEET_ORDERS,
  fleetListQuerySchema,
  listChange,
  SITE_STATUSES,
  withListChange,
} from "@headrace/protocol";
import { Random } from "@headrace/simulator";
import { describe, expect, test } from "vitest";
import { fleetSentence } from "../../../../dashboard/src/features/fleet/sentence";
import { listOf, mapOf } from "./fleet-search";

const NOW = Date.parse("2026-02-01T12:00:00Z");

const site = (name, changes = {}, latest = {}) => ({
  id: name.toLowerCase(),
  name,
  scheme: "run-of-river",
  group: null,
  status: "running",
  energyTodayKWh: 10,
  lossKWhPerDay: 0,
  latest: { time: "2026-02-01T11:59:50Z", state: "running", output: 900, baselinePower: 1000, ...latest },
  ...changes,
});
const list = (sites, query = {}) => listOf(sites, fleetListQuerySchema.parse(query), NOW);
const names = (sites, query) => list(sites, query).sites.map(({ name }) => name);

test("sites in trouble come first, ranked by what they are losing", () => {
  const sites = [
    site("Healthy"),
    site("Silent", { status: "offline" }),
    site("Small loss", { status: "critical", lossKWhPerDay: 2 }),
    site("Large loss", { status: "warning", lossKWhPerDay: 40 }),
  ];
  expect(names(sites)).toEqual(["Large loss", "Small loss", "Silent", "Healthy"]);
  expect(fleetSentence(list(sites))).toBe("3 of 4 sites need attention, losing 42.0 kWh a day.");
});

test("a runaway leads the list whatever it loses, and on the map no warning covers a critical site", () => {
  const location = { latitude: 1, longitude: 1 };
  const sites = [
    site("Large loss", { status: "warning", lossKWhPerDay: 40, location }),
    site("Stopped", { status: "critical", lossKWhPerDay: 9, location }),
    site("Runaway", { status: "critical", lossKWhPerDay: 2, topAlert: { kind: "overspeed" }, location }),
  ];
  expect(list(sites).attention.map(({ id }) => id)).toEqual(["runaway", "large loss", "stopped"]);
  expect(mapOf(sites, { q: "", show: "all" }).pins.map(({ id }) => id)).toEqual(["runaway", "stopped", "large loss"]);
});

test("an old reading is not output now, and a site with no baseline does not flatter the fleet", () => {
  const old = { time: "2026-02-01T06:00:00Z", output: 5000 };
  const sites = [site("A"), site("B", {}, { baselinePower: null, output: 950 }), site("C", {}, old)];
  expect(list(sites).totals).toMatchObject({ output: 1850, shareOfNormal: 0.9, energyTodayKWh: 30, running: 2 });
  expect(names(sites, { sort: "output" })).toEqual(["B", "A", "C"]);
  expect(names(sites, { sort: "output", reverse: "true" })).toEqual(["A", "B", "C"]);
});

test("a forced stop counts against the fleet before its alert does, and a routine one does not", () => {
  const still = { state: "stopped", output: 0, baselinePower: 0 };
  const sites = [site("A"), site("B", { lossKWhPerDay: 48 }, { ...still, forgonePower: 2000 }), site("C", {}, still)];
  expect(list(sites).totals).toMatchObject({ shareOfNormal: 0.3, judged: 2, lossKWhPerDay: 48, running: 1 });
  expect(fleetSentence(list([...sites, site("D", { status: "offline" })]))).toBe(
    "1 of 4 sites needs attention. The fleet is losing 48.0 kWh a day.",
  );
});

test("a fleet that has sent nothing has unknown totals, not zeros", () => {
  const waiting = list([site("New", { status: "waiting", latest: null, energyTodayKWh: null })]);
  expect(waiting.totals).toMatchObject({ output: null, shareOfNormal: null, energyTodayKWh: null });
  expect(fleetSentence(waiting)).toBe("Waiting for the first reading.");
});

test("a search needs every word, in any order, case or accent", () => {
  const sites = [site("Òkè Hill", { group: "Ondo" })];
  expect(["ondo OKE", "river", "oke lake", ".*"].map((q) => list(sites, { q }).found)).toEqual([1, 1, 0, 0]);
});

describe.each([1, 2, 3])("the fleet of seed %d", (seed) => {
  const random = new Random(seed);
  const whole = (below) => Math.floor(random.next() * below);
  const pick = (choices) => choices[whole(choices.length)];
  const anySite = (number) =>
    site(
      `Site ${number}`,
      {
        status: pick(SITE_STATUSES),
        group: pick([null, "east", "west"]),
        lossKWhPerDay: whole(3),
        energyTodayKWh: pick([null, whole(50)]),
      },
      { output: whole(1000), state: pick(["running", "stopped"]) },
    );
  const sites = Array.from({ length: 90 }, (_, number) => anySite(number));
  const anyQuery = () => ({
    show: pick(FLEET_FILTERS),
    sort: pick(FLEET_ORDERS),
    reverse: pick([true, false]),
    group: pick([undefined, "east"]),
    size: 1 + whole(20),
  });

  test("has pages that hold each site found once, and totals that are the sum of all its sites on every page", () => {
    const inService = sites.filter(({ status }) => status !== "archived");
    const total = (rows, of) => rows.reduce((sum, row) => sum + (of(row) ?? 0), 0);
    for (let trial = 0; trial < 20; trial++) {
      const query = anyQuery();
      const all = list(sites, { ...query, size: 200 });
      const pages = Array.from({ length: Math.ceil(all.found / query.size) }, (_, before) =>
        list(sites, { ...query, page: before + 1 }),
      );
      expect(pages.flatMap((page) => page.sites)).toEqual(all.sites);
      for (const { totals } of pages) {
        expect(totals).toMatchObject({
          sites: inService.length,
          lossKWhPerDay: total(inService, (row) => row.lossKWhPerDay),
          energyTodayKWh: total(inService, (row) => row.energyTodayKWh),
          output: total(inService, (row) => (row.status === "offline" ? 0 : row.latest.output)),
        });
      }
    }
  });

  test("is followed exactly by a browser that gets only the changes", () => {
    const query = anyQuery();
    let [rows, sent, shown] = [sites, undefined, undefined];
    for (let step = 0; step < 30; step++) {
      const next = list(rows, query);
      shown = withListChange(shown, JSON.parse(JSON.stringify(listChange(sent, next))));
      expect(shown).toEqual(next);
      expect(listChange(next, list(structuredClone(rows), query))).toEqual({});
      sent = next;
      rows = rows.flatMap((row, number) =>
        whole(50) === 0 ? [] : whole(8) === 0 ? { ...anySite(number), id: row.id } : row,
      );
    }
  });
});
