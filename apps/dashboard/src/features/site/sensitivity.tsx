import {
  type BaselineStatus,
  channelLabel,
  formatDuration,
  formatPercent,
  midSentence,
  SECOND,
  t,
} from "@headrace/protocol";
import type { ReactNode } from "react";

/** Beyond this the figure only says that the baseline is still very unsure. */
const LARGEST_TOLD = 0.5;

function smallestLoss({ detectableLoss, obstacle }: BaselineStatus): string {
  if (obstacle) return t("With the sensors that it has, no loss can be seen at this plant.");
  if (!detectableLoss || detectableLoss > LARGEST_TOLD)
    return t("It is too soon to say what size of loss can be seen.");
  return t("A sudden loss of {share} or more would now be seen within a day.", {
    share: formatPercent(Math.ceil(detectableLoss * 100) / 100),
  });
}

function bestSensor({ bestSensor: best }: BaselineStatus): string | undefined {
  if (!best) return undefined;
  const reading = midSentence(channelLabel(best.channel));
  return best.helps === "finding"
    ? t("A sensor for {reading} would help most: it would show smaller losses.", { reading })
    : t("A sensor for {reading} would help most: it would show which cause a loss has.", { reading });
}

function stops({ routineStop }: BaselineStatus): string {
  if (routineStop === undefined) return t("This stop was marked as normal, so it raises no alert.");
  if (routineStop === 0) return t("No stop is taken as routine.");
  return t("A stop of up to {duration} is taken as routine, and raises no alert.", {
    duration: formatDuration(routineStop * SECOND),
  });
}

/** What the analysis can and cannot see at this plant. */
export function Sensitivity({ baseline }: { baseline: BaselineStatus }): ReactNode {
  return (
    <p className="small soft">{[smallestLoss, bestSensor, stops].flatMap((say) => say(baseline) ?? []).join(" ")}</p>
  );
}
