import type uPlot from "uplot";
import { LEAST_DRAG } from "./plot-options";
import type { Period } from "./range";

/** A fingertip wanders further than a mouse does. */
const LEAST_TOUCH_DRAG = 3 * LEAST_DRAG;
const NO_SELECTION = { left: 0, top: 0, width: 0, height: 0 };

const CURSOR_KEYS: Record<string, number> = {
  ArrowLeft: -1,
  ArrowRight: 1,
  PageUp: -20,
  PageDown: 20,
  Home: Number.NEGATIVE_INFINITY,
  End: Number.POSITIVE_INFINITY,
};

/** uPlot takes a third argument that it does not declare, which passes the cursor to the charts in step with this one. */
function shareCursor(plot: uPlot, left: number): void {
  const setCursor = plot.setCursor as (at: { left: number; top: number }, fire: boolean, publish: boolean) => void;
  setCursor({ left, top: left < 0 ? left : 1 }, true, true);
}

export const hideCursor = (plot: uPlot): void => shareCursor(plot, -10);

/** Moves the cursor from row to row. False if the key is not one for that. */
export function moveCursor(plot: uPlot, key: string): boolean {
  const step = CURSOR_KEYS[key];
  if (step === undefined) return false;
  const [times] = plot.data;
  const first = Math.max(
    0,
    Array.from(times).findIndex((time) => time >= (plot.scales.x?.min ?? 0)),
  );
  const time = times[Math.min(times.length - 1, Math.max(first, (plot.cursor.idx ?? times.length) + step))];
  if (time !== undefined) shareCursor(plot, plot.valToPos(time, "x"));
  return true;
}

/** A sideways drag picks a period, by mouse as uPlot draws it, or by finger, which uPlot does not follow. */
export function zoomOnDrag(plot: uPlot, onZoom: (period: Period) => void): void {
  const { over } = plot;
  const across = (event: PointerEvent): number =>
    Math.min(over.clientWidth, Math.max(0, event.clientX - over.getBoundingClientRect().left));
  let start: number | undefined;

  over.addEventListener("pointerdown", (event) => {
    if (event.button !== 0) return;
    start = across(event);
    over.setPointerCapture(event.pointerId);
    if (event.pointerType !== "mouse") shareCursor(plot, start);
  });
  over.addEventListener("pointermove", (event) => {
    if (start === undefined || event.pointerType === "mouse") return;
    const end = across(event);
    plot.setSelect(
      { left: Math.min(start, end), width: Math.abs(end - start), top: 0, height: over.clientHeight },
      false,
    );
  });
  over.addEventListener("pointerup", (event) => {
    const [from, to] = [start ?? across(event), across(event)];
    if (Math.abs(to - from) < (event.pointerType === "mouse" ? LEAST_DRAG : LEAST_TOUCH_DRAG)) return;
    onZoom({ from: plot.posToVal(Math.min(from, to), "x"), to: plot.posToVal(Math.max(from, to), "x") });
  });
  over.addEventListener("lostpointercapture", () => {
    start = undefined;
    plot.setSelect(NO_SELECTION, false);
  });
  // A mouse's selection is copied to every chart in step with this one, and each must clear its own.
  plot.hooks.setSelect = [() => plot.setSelect(NO_SELECTION, false)];
}
