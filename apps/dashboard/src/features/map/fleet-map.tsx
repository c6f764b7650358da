import { type FleetPin, formatCount, formatPower, t } from "@headrace/protocol";
import { MapPinOff, Maximize, Minus, Plus } from "lucide-react";
import { type KeyboardEvent, type PointerEvent, type ReactNode, useRef, useState } from "react";
import { siteHref } from "@/client";
import { useHealth } from "@/client/health";
import { Button, Dialog, Empty, Link, useWidth } from "@/kit";
import { statusWith } from "../fleet/wording";
import { Outlines, Tiles } from "./backdrop";
import styles from "./map.module.css";
import {
  cluster,
  fit,
  fitClosely,
  nameSides,
  type Place,
  panned,
  project,
  type Side,
  toScreen,
  type View,
  zoomed,
} from "./projection";

type Pin = Place & { site: FleetPin };

const KEY_STEP = 80;
const KEY_MOVES: Record<string, (view: View) => View> = {
  ArrowLeft: (view) => panned(view, -KEY_STEP, 0),
  ArrowRight: (view) => panned(view, KEY_STEP, 0),
  ArrowUp: (view) => panned(view, 0, -KEY_STEP),
  ArrowDown: (view) => panned(view, 0, KEY_STEP),
  "+": (view) => zoomed(view, 2),
  "-": (view) => zoomed(view, 0.5),
};
/** A name takes about this much room, with the figure after it. */
const nameWidth = ({ name }: FleetPin): number => name.length * 6.5 + 70;

interface MarkerProps {
  site: FleetPin;
  at: Place;
  /** Where there is room for the name. With none, it shows on hover or focus, toward the middle. */
  side: Side | undefined;
  inward: Side;
}

function SiteMarker({ site, at, side, inward }: MarkerProps): ReactNode {
  const { label, tone, icon: Icon } = statusWith(site.status, site.trouble);
  return (
    <Link href={siteHref(site.id)} className={styles.marker} data-tone={tone} style={{ left: at.x, top: at.y }}>
      <Icon size={15} />
      <span data-named={side} data-side={side ?? inward}>
        <b>{site.name}</b> {site.status === "running" ? formatPower(site.output) : label}
      </span>
    </Link>
  );
}

/** `sites` come worst first. `found` counts those with no location too. */
export function FleetMap({ sites, found }: { sites: FleetPin[]; found: number }): ReactNode {
  const [ref, width] = useWidth();
  const [chosenView, setView] = useState<View>();
  const [listed, setListed] = useState<Pin[]>();
  const fingers = useRef(new Map<number, Place>());
  const tileUrl = useHealth()?.tileUrl;
  const pins = sites.map((site) => ({ site, ...project(site.longitude, site.latitude) }));
  if (pins.length === 0) {
    return (
      <Empty icon={MapPinOff} title={t("Nothing to put on the map")}>
        {t("Edit a site and give its latitude and longitude.")}
      </Empty>
    );
  }

  const size = { width, height: width < 600 ? 400 : 520 };
  const view = chosenView ?? fit(pins, size);
  const change = (move: (from: View) => View): void => setView((from) => move(from ?? view));
  const inSight = pins.filter((pin) => {
    const { x, y } = toScreen(pin, view, size);
    return x > 0 && x < size.width && y > 0 && y < size.height;
  });
  const groups = cluster(inSight, view.scale);
  const markers = groups.map(([first, second]) => ({
    ...toScreen(first, view, size),
    nameWidth: second ? 0 : nameWidth(first.site),
  }));
  const sides = nameSides(markers, width);

  function drag({ pointerId, clientX: x, clientY: y }: PointerEvent): void {
    const last = fingers.current.get(pointerId);
    if (!last) return;
    const other = [...fingers.current].find(([id]) => id !== pointerId)?.[1];
    fingers.current.set(pointerId, { x, y });
    if (!other) change((from) => panned(from, last.x - x, last.y - y));
    else
      change((from) =>
        zoomed(from, Math.hypot(x - other.x, y - other.y) / (Math.hypot(last.x - other.x, last.y - other.y) || 1)),
      );
  }

  function press(event: KeyboardEvent): void {
    const move = KEY_MOVES[event.key];
    if (!move) return;
    event.preventDefault();
    change(move);
  }

  /** Sites in one powerhouse never come apart, however close the view, and are listed instead. */
  function open(group: Pin[]): void {
    const closer = fitClosely(group, size);
    if (cluster(group, closer.scale).length === 1) setListed(group);
    else setView(closer);
  }

  return (
    <section ref={ref} aria-label={t("Map")} className={styles.map} style={{ height: size.height }} onKeyDown={press}>
      <div
        className={styles.backdrop}
        onPointerDown={(event) => {
          event.currentTarget.setPointerCapture(event.pointerId);
          fingers.current.set(event.pointerId, { x: event.clientX, y: event.clientY });
        }}
        onPointerMove={drag}
        onLostPointerCapture={(event) => fingers.current.delete(event.pointerId)}
      >
        {width > 0 && <Outlines view={view} size={size} />}
        {width > 0 && tileUrl && <Tiles view={view} size={size} template={tileUrl} />}
      </div>
      <div className={styles.zoom}>
        <Button size="small" icon={Plus} aria-label={t("Zoom in")} onClick={() => change((from) => zoomed(from, 2))} />
        <Button
          size="small"
          icon={Minus}
          aria-label={t("Zoom out")}
          onClick={() => change((from) => zoomed(from, 0.5))}
        />
        <Button size="small" icon={Maximize} aria-label={t("Show every site")} onClick={() => setView(undefined)} />
      </div>
      {groups.map((group, index) => {
        const [{ site, ...place }] = group;
        const at = toScreen(place, view, size);
        if (group.length === 1) {
          return (
            <SiteMarker
              key={site.id}
              site={site}
              at={at}
              side={sides[index]}
              inward={at.x > width / 2 ? "left" : "right"}
            />
          );
        }
        const { label, tone, icon: Icon } = statusWith(site.status, site.trouble);
        return (
          <button
            key={site.id}
            type="button"
            className={styles.marker}
            data-tone={tone}
            style={{ left: at.x, top: at.y }}
            aria-label={t("{count} sites near {name}; the worst is: {status}", {
              count: group.length,
              name: site.name,
              status: label,
            })}
            onClick={() => open(group)}
          >
            {(tone === "warning" || tone === "critical") && <Icon size={12} />}
            {formatCount(group.length)}
          </button>
        );
      })}
      <p className={styles.credit}>
        {pins.length < found &&
          `${t("{count, plural, one {# site} other {# sites}} with no location", { count: found - pins.length })} · `}
        {t("Outlines: Natural Earth")}
      </p>
      {listed && (
        <Dialog title={t("Sites at this place")} onClose={() => setListed(undefined)}>
          {listed.map(({ site }) => (
            <Link key={site.id} href={siteHref(site.id)}>
              {site.name}
            </Link>
          ))}
        </Dialog>
      )}
    </section>
  );
}
