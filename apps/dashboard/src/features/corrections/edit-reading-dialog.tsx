import { InputError, type ReadingChange, type SiteDetail, t } from "@headrace/protocol";
import { type ReactNode, useState } from "react";
import { api, fromWallClock, sitePath, toWallClock } from "@/client";
import { Grid, Notice, TextField } from "@/kit";
import { ActionDialog } from "../forms/action-dialog";
import { asTyped, checkEntries, type ReadingField } from "../hand-reading/fields";
import { lastValueHint, meterDoubts } from "../hand-reading/last-values";
import { useKnownReadings } from "../hand-reading/use-known-readings";
import { TOPICS } from "./wording";

interface EditReadingProps {
  site: SiteDetail;
  fields: ReadingField[];
  reading: ReadingChange;
  onClose: () => void;
}

export function EditReadingDialog({ site, fields, reading, onClose }: EditReadingProps): ReactNode {
  const before = { time: Date.parse(reading.from), values: reading.values ?? {} };
  const shown = fields.filter(({ key }) => key in before.values || site.channels.includes(key));
  const takenBefore = toWallClock(before.time, site.timezone);
  const [takenAt, setTakenAt] = useState(takenBefore);
  const [edits, setEdits] = useState<Record<string, string>>({});
  const others = useKnownReadings(site.id).filter(({ time }) => time !== before.time);

  // What is not touched stays exactly as it was, down to the seconds.
  const time = takenAt === takenBefore ? before.time : fromWallClock(takenAt, site.timezone);
  const { values: edited, errors, doubts } = checkEntries(shown, edits, site);
  const values = { ...Object.fromEntries(Object.entries(before.values).filter(([key]) => !(key in edits))), ...edited };
  const warnings = [...doubts, ...meterDoubts(shown, { time, values }, others, site)];

  async function act(): Promise<unknown> {
    if (Object.keys(errors).length > 0) throw new InputError(t("Not saved yet: correct what is marked above."));
    if (Object.keys(values).length === 0) throw new InputError(t("Fill in at least one value, or remove the reading."));
    return api.post(sitePath(site.id, `/changes/${reading.id}/edit`), { time, values });
  }

  return (
    <ActionDialog title={t("Edit this reading")} submit={t("Save")} topics={TOPICS} {...{ act, onClose }}>
      <Grid min={200}>
        {shown.map((field) => {
          const { key, label, unit } = field;
          const old = before.values[key];
          return (
            <TextField
              key={key}
              label={label}
              aria-label={unit ? `${label}, ${unit}` : label}
              unit={unit}
              inputMode="decimal"
              autoComplete="off"
              hint={lastValueHint(field, others, time, site.timezone)}
              error={errors[key]}
              value={edits[key] ?? (old === undefined ? "" : asTyped(field, old))}
              onValue={(text) => setEdits({ ...edits, [key]: text })}
            />
          );
        })}
      </Grid>
      <TextField
        label={t("Taken at")}
        type="datetime-local"
        required
        hint={site.timezone}
        value={takenAt}
        onValue={setTakenAt}
      />
      {warnings.length > 0 && <Notice tone="warning">{warnings.join(" ")}</Notice>}
    </ActionDialog>
  );
}
