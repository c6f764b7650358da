import type { BaselineStatus } from "@headrace/protocol";
import { CERTAIN, FIRING_SHARE } from "../detection/drop-test";
import type { Watch, WatchSettings } from "../detection/watch";
import { DAY, MINUTE } from "../time";
import { varianceOfMean } from "./noise";
import { progressOf } from "./period";

/** The smallest share of output whose loss the watch would prove in a day. */
function detectable({ baseline, state }: Watch, { smallestDrop }: WatchSettings): number | undefined {
  const { guide } = baseline;
  if (!guide) return undefined;
  const samples = Math.max(3, DAY / (state.interval || MINUTE));
  const deviation = Math.sqrt(varianceOfMean(guide.state.noise, samples, DAY));
  return -Math.expm1(-Math.max(FIRING_SHARE * smallestDrop, CERTAIN * deviation));
}

function obstacleOf(watches: Watch[]): string | null {
  if (watches.some(({ baseline }) => baseline.guide)) return null;
  if (!watches.some(({ station }) => station.motion.hasRun)) return null;
  if (watches.every(({ state }) => state.lastOutput === 0)) {
    return "Losses cannot be detected without readings of power, or of voltage and current.";
  }
  if (watches.every(({ state }) => state.baseline.learning.blocks === 0)) {
    return "Losses cannot be detected without a flow meter or an opening sensor, since the turbine's flow may vary.";
  }
  const isErratic = watches.some(({ baseline }) => baseline.relations.some((each) => each?.isErratic));
  if (!isErratic) return null;
  return "Output varies with something that is not measured, such as demand. A ballast or flow meter would help.";
}

export function statusOf(watches: Watch[], settings: WatchSettings, time: number): BaselineStatus {
  const active = watches.filter(({ state }) => state.baseline.learning.from !== null);
  // Where both the site and its units are watched, the site speaks for all.
  const counted = active[0] === watches[0] ? active.slice(0, 1) : active;
  const learnings = counted.map(({ state }) => state.baseline.learning);
  const total = (field: "output" | "expected"): number => learnings.reduce((sum, each) => sum + each[field], 0);
  const recents = counted.flatMap(({ state }) => state.recent ?? []);
  const sizes = counted.flatMap((watch) => detectable(watch, settings) ?? []);
  const hasBegun = learnings.length > 0;
  const isReady = hasBegun && learnings.every(({ isDone }) => isDone);
  return {
    state: isReady ? "ready" : "learning",
    progress: hasBegun ? Math.min(...learnings.map((each) => progressOf(each, settings.period, time))) : 0,
    from: hasBegun ? Math.min(...learnings.map(({ from }) => from as number)) : null,
    to: hasBegun ? Math.max(...learnings.map(({ to }) => to as number)) : null,
    asBuiltRatio: total("expected") > 0 ? total("output") / total("expected") : null,
    recentRatio: recents.length > 0 ? Math.exp(recents.reduce((sum, each) => sum + each) / recents.length) : null,
    detectableLoss: sizes.length > 0 ? Math.max(...sizes) : null,
    obstacle: obstacleOf(watches),
  };
}
