import { useQuery } from "@tanstack/react-query";
import { type ReactNode, useEffect, useRef } from "react";
import { usePalette } from "@/kit/use-palette";
import { countryName } from "./country-names";
import { loadCountries, OUTLINE_SCALE } from "./outlines";
import { clamp, type Size, TILE_SIZE, toScreen, type View } from "./projection";

/** From here on the coarse outlines look like polygons. */
const DETAILED_FROM_SCALE = 6000;
const LEAST_NAMED_WIDTH = 80;

interface BackdropProps {
  view: View;
  size: Size;
}

function useCountries(detailed: boolean, enabled: boolean) {
  const queryFn = () => loadCountries(detailed);
  return useQuery({ queryKey: ["outlines", detailed], queryFn, enabled, staleTime: "static" }).data;
}

export function Outlines({ view, size }: BackdropProps): ReactNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const color = usePalette();
  const coarse = useCountries(false, true);
  const countries = useCountries(true, coarse !== undefined && view.scale > DETAILED_FROM_SCALE) ?? coarse;
  const { x, y, scale } = view;
  const { width, height } = size;

  useEffect(() => {
    const pen = canvas.current?.getContext("2d");
    if (!pen || !countries) return;
    const onScreen = (place: { x: number; y: number }) => toScreen(place, { x, y, scale }, { width, height });
    const density = devicePixelRatio;
    Object.assign(pen.canvas, { width: width * density, height: height * density });
    const origin = onScreen({ x: 0, y: 0 });
    const zoom = scale / OUTLINE_SCALE;
    pen.setTransform(zoom * density, 0, 0, zoom * density, origin.x * density, origin.y * density);
    Object.assign(pen, { fillStyle: color("--surface-sunk"), strokeStyle: color("--line-strong"), lineJoin: "round" });
    pen.lineWidth = 1 / zoom;
    for (const { outline } of countries) {
      pen.fill(outline, "evenodd");
      pen.stroke(outline);
    }

    pen.setTransform(density, 0, 0, density, 0, 0);
    Object.assign(pen, { fillStyle: color("--ink-faint"), font: `500 11px ${color("--font")}`, textAlign: "center" });
    for (const country of countries) {
      const name = countryName(country.name);
      if (country.width * scale < Math.max(LEAST_NAMED_WIDTH, name.length * 9)) continue;
      const at = onScreen(country.centre);
      pen.fillText(name.toUpperCase(), at.x, at.y);
    }
  }, [countries, color, x, y, scale, width, height]);

  return <canvas ref={canvas} style={size} aria-busy={!countries} />;
}

/** Tiles from the administrator's own choice of server. One that fails to load leaves the outlines showing. */
export function Tiles({ view, size, template }: BackdropProps & { template: string }): ReactNode {
  const zoom = Math.round(Math.log2(view.scale / TILE_SIZE));
  const across = 2 ** zoom;
  const side = view.scale / across;
  const origin = toScreen({ x: 0, y: 0 }, view, size);
  const indexes = (start: number, length: number): number[] => {
    const [first = 0, last = 0] = [0, length].map((edge) => clamp(Math.floor((edge - start) / side), 0, across - 1));
    return Array.from({ length: last - first + 1 }, (_, step) => first + step);
  };
  return indexes(origin.y, size.height).flatMap((row) =>
    indexes(origin.x, size.width).map((column) => {
      const url = template.replace("{z}", `${zoom}`).replace("{x}", `${column}`).replace("{y}", `${row}`);
      const place = { left: origin.x + column * side, top: origin.y + row * side, width: side, height: side };
      return <div key={url} style={{ ...place, background: `url(${JSON.stringify(url)}) 0 0 / cover` }} />;
    }),
  );
}
