import {
  type AsMeasured,
  type Gain,
  gainOf,
  latestTariff,
  loadSite,
  spell,
  spellEstimate,
  spellPercent,
  type Upgrade,
  upgradesOf,
} from "@headrace/design-model";
import { type Economics, formatKWh, formatNumber, type SiteDocument } from "@headrace/protocol";
import { type ReactNode, useMemo, useState } from "react";
import { Button, Card, Row, TextField } from "@/kit";
import styles from "../studio.module.css";
import { MEASURED_DAYS, type Watched } from "../use-watched";
import type { Variant } from "../variants";

/** A change of less than this share of the year's energy is within the noise of the record. */
const NO_CHANGE = 0.003;
/** A shorter record may miss a whole season. */
const FULL_YEAR_DAYS = 330;

function pipeSentence({ pipe, document }: AsMeasured): string {
  if (!document.penstock?.length) return "The site file has no penstock, so no pipe's loss is measured.";
  if (!pipe) return "The pipe's loss is as drawn. Measuring it takes a pressure sensor and some steady running.";
  const doubt = pipe.isGrossHeadMeasured
    ? "A blocked intake would look the same as a rough pipe, so clean the intake first."
    : "The flow changed very little, so an error in the gross head, or a blocked intake, would look the same as a rough pipe.";
  return (
    `At ${spell(pipe.flow, "flow")} the pipe loses ${spell(pipe.measured, "head")}, ` +
    `and the drawings say ${spell(pipe.drawn, "head")}. ${doubt}`
  );
}

function efficiencySentence({ efficiency }: AsMeasured): string {
  if (!efficiency) return "The efficiency is as drawn. Measuring it takes a flow meter or a nozzle size.";
  const [least, most] = efficiency.flows.map((flow) => spell(flow, "flow"));
  return (
    `From water to wire it gives ${spellPercent(efficiency.measured)}, and the drawings say ` +
    `${spellPercent(efficiency.drawn)}. The curve is measured from ${least} to ${most}.`
  );
}

function gainWords(kWh: number, annualKWh: number): string {
  if (Math.abs(kWh) < NO_CHANGE * annualKWh) return "no change";
  const share = Math.abs(kWh / annualKWh);
  return `${formatKWh(Math.abs(kWh))} ${kWh > 0 ? "more" : "less"} a year (${Number((100 * share).toPrecision(2))}%)`;
}

function Payback({ name, gain, economics }: { name: string; gain: Gain; economics?: Economics }): ReactNode {
  const [cost, setCost] = useState("");
  const tariff = economics && latestTariff(economics);
  if (!economics || !tariff || gain.gainKWh < NO_CHANGE * gain.annualKWh) return null;
  const yearly = gain.gainKWh * tariff;
  const amount = Number(cost);
  return (
    <div className={styles.payback}>
      <TextField
        label={`Its cost in ${economics.currency}`}
        aria-label={`Cost of: ${name}`}
        inputMode="decimal"
        value={cost}
        onValue={setCost}
        error={amount >= 0 ? undefined : "Write a plain number, such as 1500"}
      />
      <output className="small">
        Worth {spellEstimate(yearly, economics.currency)} a year.
        {amount > 0 && <b> It pays back in {formatNumber(amount / yearly)} years.</b>}
      </output>
    </div>
  );
}

interface RecordProps {
  watched: Watched;
  /** The design in hand. */
  variant: Variant;
  onTry: (document: SiteDocument) => void;
}

/** What a change to a watched plant would give, on its own record of water. */
export function RecordTab({
  watched: { drawings, measured, water },
  variant: { sound },
  onTry,
}: RecordProps): ReactNode {
  const { economics } = loadSite(sound);
  const options = useMemo(() => {
    const present = loadSite(measured.document);
    const isChanged = JSON.stringify(sound) !== JSON.stringify(measured.document);
    const inHand: Upgrade[] = isChanged ? [{ name: "The design in hand", document: sound }] : [];
    return [...inHand, ...upgradesOf(measured.document, drawings)].flatMap((option) => {
      const gain = gainOf(present, loadSite(option.document), water);
      return gain ? [{ ...option, gain }] : [];
    });
  }, [drawings, measured, water, sound]);
  const days = options[0]?.gain.days ?? FULL_YEAR_DAYS;
  const hasTariff = economics?.tariff !== undefined;

  return (
    <>
      <Card
        title="What the plant has shown"
        subtitle={`In its last ${MEASURED_DAYS} days. The studio starts from these figures.`}
        actions={
          measured.document !== drawings && (
            <Button size="small" onClick={() => onTry(drawings)}>
              Compare with the drawings
            </Button>
          )
        }
      >
        <p>{pipeSentence(measured)}</p>
        <p>{efficiencySentence(measured)}</p>
      </Card>
      <Card title="What a change would give" subtitle="On the water that this plant has had">
        {days < FULL_YEAR_DAYS && (
          <p className="small soft">
            The record holds {spell(days * 86_400, "duration")} and is scaled to a year. Other seasons may differ.
          </p>
        )}
        {options.length === 0 && <p className="soft">Change any input to see what it would give.</p>}
        <ul className={styles.choices} aria-label="Changes">
          {options.map(({ name, document, gain }) => (
            <li key={name} aria-label={name}>
              <Row justify="space-between">
                <b>{name}</b>
                {document !== sound && (
                  <Button size="small" aria-label={`Try: ${name}`} onClick={() => onTry(document)}>
                    Try as B
                  </Button>
                )}
              </Row>
              <p>
                Gives {gainWords(gain.gainKWh, gain.annualKWh)}
                {gain.gainKWh - gain.gainOnSameWaterKWh > NO_CHANGE * gain.annualKWh &&
                  `, if the stream can spare more water. If not, ${gainWords(gain.gainOnSameWaterKWh, gain.annualKWh)}`}
                .
              </p>
              <Payback {...{ name, gain, economics }} />
            </li>
          ))}
        </ul>
        <p className="small faint">
          {hasTariff
            ? "The values assume that all of the extra energy is used or sold."
            : "Give the price of a kWh, under Money, to see when a change would pay."}
        </p>
      </Card>
    </>
  );
}
