/** Web Mercator, as map tiles use it, on a world one unit square. */
export interface Place {
  x: number;
  y: number;
}

export interface View extends Place {
  /** The world's width in pixels. */
  scale: number;
}

export interface Size {
  width: number;
  height: number;
}

/** Mercator has no poles, and is cut off where the world comes out square. */
const FURTHEST_LATITUDE = 85.051;
export const TILE_SIZE = 256;
const MOST_SCALE = TILE_SIZE * 2 ** 16;
/** Close enough to tell sites apart, and far enough out that a border or coast is usually in sight. */
const MOST_FITTED_SCALE = TILE_SIZE * 2 ** 6;
const FIT_MARGIN = 150;
/** Two markers nearer than this would overlap, and could not be told apart by a finger. */
const CLUSTER_PIXELS = 40;

export const clamp = (value: number, low: number, high: number): number => Math.min(high, Math.max(low, value));

export function project(longitude: number, latitude: number): Place {
  const radians = (clamp(latitude, -FURTHEST_LATITUDE, FURTHEST_LATITUDE) * Math.PI) / 180;
  return { x: longitude / 360 + 0.5, y: 0.5 - Math.atanh(Math.sin(radians)) / (2 * Math.PI) };
}

export const toScreen = (place: Place, view: View, { width, height }: Size): Place => ({
  x: (place.x - view.x) * view.scale + width / 2,
  y: (place.y - view.y) * view.scale + height / 2,
});

export function fit(places: Place[], { width, height }: Size, mostScale = MOST_FITTED_SCALE): View {
  const [xs, ys] = [places.map(({ x }) => x), places.map(({ y }) => y)];
  const [left, right, top, bottom] = [Math.min(...xs), Math.max(...xs), Math.min(...ys), Math.max(...ys)];
  const scale = Math.min((width - FIT_MARGIN) / (right - left), (height - FIT_MARGIN) / (bottom - top));
  return { x: (left + right) / 2, y: (top + bottom) / 2, scale: clamp(scale, TILE_SIZE, mostScale) };
}

export const fitClosely = (places: Place[], size: Size): View => fit(places, size, MOST_SCALE);

export const zoomed = (view: View, factor: number): View => ({
  ...view,
  scale: clamp(view.scale * factor, TILE_SIZE, MOST_SCALE),
});

export const panned = (view: View, right: number, down: number): View => ({
  ...view,
  x: clamp(view.x + right / view.scale, 0, 1),
  y: clamp(view.y + down / view.scale, 0, 1),
});

/** Groups places that would overlap. Each group stands where its first member does, so put the worst first. */
export function cluster<Item extends Place>(items: Item[], scale: number): [Item, ...Item[]][] {
  const groups: [Item, ...Item[]][] = [];
  const reach = CLUSTER_PIXELS / scale;
  for (const item of items) {
    const near = groups.find(([first]) => Math.abs(first.x - item.x) < reach && Math.abs(first.y - item.y) < reach);
    if (near) near.push(item);
    else groups.push([item]);
  }
  return groups;
}

export type Side = "left" | "right";

const MARKER_RADIUS = 18;
const LINE_HEIGHT = 28;

/** The side of each marker on which its name covers nothing, if there is one. Earlier markers choose first. */
export function nameSides(markers: (Place & { nameWidth: number })[], width: number): (Side | undefined)[] {
  const taken = markers.map(({ x, y }) => ({ from: x - MARKER_RADIUS, to: x + MARKER_RADIUS, y }));
  return markers.map(({ x, y, nameWidth }) => {
    const starts = { right: x + MARKER_RADIUS, left: x - MARKER_RADIUS - nameWidth };
    const isFree = (from: number, to = from + nameWidth): boolean =>
      from > 0 &&
      to < width &&
      !taken.some((box) => Math.abs(box.y - y) < LINE_HEIGHT && box.from < to - 1 && box.to > from + 1);
    const side = (["right", "left"] as const).find((one) => nameWidth > 0 && isFree(starts[one]));
    if (side) taken.push({ from: starts[side], to: starts[side] + nameWidth, y });
    return side;
  });
}
