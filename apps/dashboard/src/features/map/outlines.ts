import { feature } from "topojson-client";
import { type Place, project } from "./projection";

export interface Country {
  name: string;
  outline: Path2D;
  /** The centre and width of its largest part, where its name goes. */
  centre: Place;
  width: number;
}

/** Outlines are drawn on a world this wide, since a canvas keeps too few digits for a world of width 1. */
export const OUTLINE_SCALE = 4096;

type Topology = Parameters<typeof feature>[0];
type Ring = [longitude: number, latitude: number][];

interface Shape {
  properties: { name: string };
  geometry: { type: "Polygon"; coordinates: Ring[] } | { type: "MultiPolygon"; coordinates: Ring[][] };
}

/** A ring that crosses 180° goes on past the edge, where it would otherwise be drawn back across the whole world. */
function projectRing(ring: Ring): Place[] {
  let previous = ring[0]?.[0] ?? 0;
  const places = ring.map(([longitude, latitude]) => {
    previous = longitude - 360 * Math.round((longitude - previous) / 360);
    return project(previous, latitude);
  });
  const isOffTheLeft = places.filter(({ x }) => x < 0).length > places.length / 2;
  return isOffTheLeft ? places.map(({ x, y }) => ({ x: x + 1, y })) : places;
}

/** The centre of area, by the shoelace formula. The middle of a bent country's bounds may lie in its neighbour. */
function centroidOf(ring: Place[]): Place {
  let [area, x, y] = [0, 0, 0];
  for (const [index, from] of ring.entries()) {
    const to = ring[index + 1] ?? ring[0] ?? from;
    const cross = from.x * to.y - to.x * from.y;
    area += cross;
    x += (from.x + to.x) * cross;
    y += (from.y + to.y) * cross;
  }
  return { x: x / (3 * area), y: y / (3 * area) };
}

function countryOf({ properties, geometry }: Shape): Country {
  const rings = (geometry.type === "Polygon" ? geometry.coordinates : geometry.coordinates.flat()).map(projectRing);
  const outline = new Path2D();
  for (const ring of rings) {
    outline.addPath(new Path2D(`M${ring.map(({ x, y }) => [x * OUTLINE_SCALE, y * OUTLINE_SCALE]).join("L")}Z`));
  }
  const largest = rings.reduce((best, ring) => (ring.length > best.length ? ring : best), []);
  const xs = largest.map(({ x }) => x);
  return { name: properties.name, outline, centre: centroidOf(largest), width: Math.max(...xs) - Math.min(...xs) };
}

/** Natural Earth's countries. The detailed set is seven times the download, and is fetched only for a close view. */
export async function loadCountries(detailed: boolean): Promise<Country[]> {
  const file = detailed
    ? await import("world-atlas/countries-50m.json")
    : await import("world-atlas/countries-110m.json");
  const { features } = feature(file.default as unknown as Topology, "countries") as unknown as { features: Shape[] };
  return features.filter(({ properties }) => properties.name !== "Antarctica").map(countryOf);
}
