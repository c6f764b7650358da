import { expect, test } from "vitest";
import { cluster, fit, nameSides, project, toScreen } from "./projection";

const SIZE = { width: 330, height: 400 };
const [lagos, calabar, kathmandu] = [project(3.39, 6.45), project(8.33, 4.96), project(85.32, 27.71)];

test("London lies on tile 511, 340 at zoom 10, as on any web map", () => {
  const { x, y } = project(-0.1276, 51.5072);
  expect([Math.floor(x * 1024), Math.floor(y * 1024)]).toEqual([511, 340]);
});

test.each([[[lagos]], [[lagos, calabar]], [[lagos, kathmandu]]])("a fitted view holds every site", (places) => {
  for (const place of places) {
    const { x, y } = toScreen(place, fit(places, SIZE), SIZE);
    expect(Math.min(x, y, SIZE.width - x, SIZE.height - y)).toBeGreaterThan(20);
  }
});

test("sites that would overlap are grouped, and come apart in a closer view", () => {
  expect(cluster([lagos, kathmandu, calabar], 1000)).toEqual([[lagos, calabar], [kathmandu]]);
  expect(cluster([lagos, kathmandu, calabar], 10_000)).toHaveLength(3);
});

test("a name goes to whichever side is free, and is left off where neither is", () => {
  const markers = [200, 250, 300].map((x) => ({ x, y: 50, nameWidth: 100 }));
  expect(nameSides(markers, 500)).toEqual(["left", undefined, "right"]);
});
