import {
  type Commissioning,
  type CommissioningStep,
  formatAge,
  formatPercent,
  formatPower,
  type SiteDetail,
} from "@headrace/protocol";
import { Circle, CircleCheck, TriangleAlert } from "lucide-react";
import type { ReactNode } from "react";
import { siteHref, sitePath, useApi, useNow } from "@/client";
import { ButtonLink, Card, Loaded, Row } from "@/kit";
import styles from "./checklist.module.css";

const POLL_MS = 3000;

const TITLES: Record<CommissioningStep["step"], string> = {
  connected: "The agent is online",
  instruments: "Every instrument answers",
  readings: "The latest reading is recent",
  plausible: "The readings fit the design",
  running: "The plant is seen making power",
  output: "The output is near what the design expects",
  detectable: "The sensors are enough to detect a loss",
};

const STATES = {
  done: { icon: CircleCheck, label: "Done" },
  waiting: { icon: Circle, label: "Not yet" },
  problem: { icon: TriangleAlert, label: "Problem" },
};

function outputNote({ output, expectedPower }: Commissioning, isNear: boolean): string | undefined {
  if (output === null || !expectedPower) return undefined;
  const figures = `It makes ${formatPower(output)}, which is ${formatPercent(output / expectedPower)} of the expected ${formatPower(expectedPower)}.`;
  if (isNear) return figures;
  return output > expectedPower
    ? `${figures} Check the meter's scale, and the head and flow in the site file.`
    : `${figures} Check the valve, the meter's scale and the site file. If a ballast takes the rest, measure that too.`;
}

function noteOn({ step, state }: CommissioningStep, all: Commissioning, site: SiteDetail, now: number): ReactNode {
  if (step === "output") return outputNote(all, state === "done");
  if (step === "running" && state === "waiting" && site.reading) return "Start the plant, and put a load on it.";
  if (state !== "problem") return undefined;
  if (step === "connected") return "It has stopped reporting. Check its power and its link.";
  if (step === "instruments") return "Some values are missing. The agent's card above says why.";
  if (step === "readings" && site.reading) return `The latest was taken ${formatAge(site.reading.time, now)}.`;
  return step === "detectable" ? site.baseline.obstacle : undefined;
}

/** What to see before leaving the plant. Nobody ticks it but the readings. */
export function ChecklistCard({ site }: { site: SiteDetail }): ReactNode {
  const now = useNow();
  const checklist = useApi<Commissioning>("agent", sitePath(site.id, "/commissioning"), { pollEvery: POLL_MS });
  const steps = checklist.data?.steps ?? [];
  const done = steps.filter(({ state }) => state === "done").length;
  const isComplete = done > 0 && done === steps.length;
  const progress = isComplete ? "Every check has passed." : `${done} of ${steps.length} checks have passed.`;
  return (
    <Card title="Before you leave" subtitle={checklist.data && `${progress} The readings tick this list.`}>
      <Loaded query={checklist} height={280}>
        {(all) => (
          <ol className={styles.steps} aria-label="Commissioning checklist">
            {steps.map((step) => {
              const { icon: Icon, label } = STATES[step.state];
              const note = step.troubles.length === 0 && noteOn(step, all, site, now);
              return (
                <li key={step.step} data-state={step.state} aria-label={TITLES[step.step]}>
                  <Icon size={20} role="img" aria-hidden={false} aria-label={label} />
                  <div>
                    <b>{TITLES[step.step]}</b>
                    {step.troubles.map(({ summary, advice }) => (
                      <p key={summary} className="small">
                        {summary} <span className="soft">{advice}</span>
                      </p>
                    ))}
                    {note && <p className="small soft">{note}</p>}
                  </div>
                </li>
              );
            })}
          </ol>
        )}
      </Loaded>
      {site.reading && (
        <Row>
          <ButtonLink variant={isComplete ? "primary" : "secondary"} href={siteHref(site.id)}>
            Open the site
          </ButtonLink>
        </Row>
      )}
    </Card>
  );
}
