import {
  CHANNELS,
  channelDisplayUnit,
  LEVEL_CHANNELS,
  parseChannelKey,
  parseQuantity,
  type SiteChannels,
  storedUnit,
  unitChange,
  unitChoices,
} from "@headrace/protocol";
import { type ReactNode, useState } from "react";
import { Button, Row, SelectField, TextField } from "@/kit";
import { calibrate, type Method, methodsFor, type Point, type Sensed, zeroOf } from "./calibration";
import styles from "./connect.module.css";

interface CalibrateFormProps {
  channel: string;
  site: SiteChannels;
  /** Undefined while the instrument gives no number. */
  sensed: Sensed | undefined;
  earlier: Point | undefined;
  onSet(points: [Point, Point]): void;
  onCancel(): void;
}

function truthOf(
  typed: string,
  unit: string,
  channel: string,
  site: SiteChannels,
): { written: string; value: number } | undefined {
  const number = parseQuantity(typed, "ratio");
  if (!/^[-\d.,\s]+$/.test(typed) || !("value" in number)) return undefined;
  const written = `${number.value} ${unit}`.trim();
  const builtIn = parseChannelKey(channel)?.channel;
  if (builtIn) {
    const parsed = parseQuantity(written, CHANNELS[builtIn].dimension);
    return "value" in parsed ? { written, value: parsed.value } : undefined;
  }
  const change = unitChange(unit, storedUnit(channel, site) ?? "");
  return change && { written, value: number.value * change.factor + change.offset };
}

function labelOf(method: Method, sensed: Sensed): string {
  if (method === "shift") return "It is wrong by the same amount at every value";
  if (method === "earlier") return "Keep the last calibration point too";
  return zeroOf(sensed) === 0 ? "It is right at zero, and its error grows with the value" : "It gives 4 mA at zero";
}

/** "The tank is 82 cm deep now": one true value, held against what the instrument reads at this moment. */
export function CalibrateForm({ channel, site, sensed, earlier, onSet, onCancel }: CalibrateFormProps): ReactNode {
  const level = LEVEL_CHANNELS.find((name) => name === channel);
  const units = unitChoices(channel, site);
  const usual = level ? "cm" : channelDisplayUnit(channel, sensed?.value ?? 1, site).unit;
  const [typed, setTyped] = useState("");
  const [unit, setUnit] = useState(units.includes(usual) ? usual : (units[0] ?? ""));
  const [chosen, setChosen] = useState<Method>();
  const truth = truthOf(typed, unit, channel, site);
  const methods = sensed && truth ? methodsFor(sensed, truth.value, level !== undefined, earlier) : [];
  const method = methods.find((each) => each === chosen) ?? methods[0];
  const set = (): void => {
    if (method && sensed && truth) onSet(calibrate(method, sensed, truth, earlier));
  };
  return (
    <div className={styles.calibrate}>
      <div className={styles.pair}>
        <TextField
          label={level && site.datum?.[level] === undefined ? "Water depth now" : "True value now"}
          hint={level ? "Measure it with a ruler or a staff." : "Read it from a meter that you trust."}
          error={typed !== "" && !truth ? "Write a number." : null}
          inputMode="decimal"
          autoFocus
          value={typed}
          onValue={setTyped}
          onKeyDown={(event) => {
            if (event.key !== "Enter") return;
            event.preventDefault();
            set();
          }}
        />
        <SelectField label="In" options={units} value={unit} onValue={setUnit} />
      </div>
      {sensed && methods.length > 1 && (
        <SelectField
          label="How the sensor is wrong"
          hint="If you are not sure, calibrate again at a very different value, and keep both points."
          options={methods.map((value) => ({ value, label: labelOf(value, sensed) }))}
          value={method}
          onValue={(value) => setChosen(value as Method)}
        />
      )}
      <Row>
        <Button size="small" variant="primary" disabled={!method} onClick={set}>
          Use this value
        </Button>
        <Button size="small" onClick={onCancel}>
          Not now
        </Button>
      </Row>
    </div>
  );
}
