import { formatTime, type NamedSite, t } from "@headrace/protocol";
import { CloudOff } from "lucide-react";
import { type ReactNode, useState } from "react";
import { fromWallClock, serverNow, siteHref, toWallClock, useAction, useSite } from "@/client";
import { Button, ButtonLink, Card, Checkbox, ErrorNotice, Form, Notice, TextField } from "@/kit";
import { checkEntries, type ReadingField, readingFields } from "./fields";
import styles from "./hand-reading.module.css";
import { lastValueHint, meterDoubts } from "./last-values";
import { isKept, type KeptReading, keep, post, useKeptReadings } from "./outbox";
import { useKnownReadings } from "./use-known-readings";

function Saved({ reading, zone }: { reading: KeptReading; zone: string }): ReactNode {
  useKeptReadings();
  const time = formatTime(reading.time, zone);
  if (!isKept(reading))
    return <Notice tone="good">{t("The reading of {time} is stored on the server.", { time })}</Notice>;
  return (
    <Notice icon={CloudOff}>
      {t("The reading of {time} is kept on this device until the server has it.", { time })}
    </Notice>
  );
}

interface ReadingFormProps {
  site: NamedSite;
  picker: ReactNode;
  onSaved: () => void;
}

export function ReadingForm({ site, picker, onSaved }: ReadingFormProps): ReactNode {
  const fields = readingFields(site, useSite(site.id).data);
  const [entries, setEntries] = useState<Record<string, string>>({});
  const [showsRest, setShowsRest] = useState(false);
  /** Null for a reading taken now. */
  const [takenAt, setTakenAt] = useState<string | null>(null);
  /** Faults are shown only once saving has been tried, and doubts hold up only that first try. */
  const [wasTried, setTried] = useState(false);
  const { values, errors, doubts: unlikely } = checkEntries(fields, entries, site);
  const timeNow = (): number =>
    takenAt === null ? Math.floor(serverNow() / 1000) * 1000 : fromWallClock(takenAt, site.timezone);
  const known = useKnownReadings(site.id);
  // One that was saved in this very second is the last, too.
  const time = timeNow() + (takenAt === null ? 1 : 0);
  const doubts = [...unlikely, ...meterDoubts(fields, { time, values }, known, site)];
  const hints = new Map(fields.map((field) => [field.key, lastValueHint(field, known, time, site.timezone)]));
  const timeError = timeNow() <= serverNow() ? null : t("Give a time in the past.");
  const hasErrors = Object.keys(errors).length > 0 || timeError !== null;
  const isBlank = Object.keys(values).length === 0;

  const save = useAction(async (reading: KeptReading) => {
    // A browser that can keep nothing can still send, and the form stays filled in if that fails too.
    if (!keep(reading)) await post(reading);
    setEntries({});
    setTakenAt(null);
    setTried(false);
    onSaved();
    return reading;
  });
  const submit = (): void => {
    save.reset();
    if (hasErrors || isBlank || (doubts.length > 0 && !wasTried)) setTried(true);
    else save.mutate({ version: 1, site: site.id, time: timeNow(), values });
  };
  const inputs = (shown: ReadingField[]): ReactNode => (
    <div className={styles.fields}>
      {shown.map(({ key, label, unit }) => (
        <TextField
          key={key}
          label={label}
          aria-label={unit ? `${label}, ${unit}` : label}
          unit={unit}
          inputMode="decimal"
          autoComplete="off"
          maxLength={20}
          value={entries[key] ?? ""}
          hint={hints.get(key)}
          error={wasTried ? errors[key] : undefined}
          onValue={(text) => {
            setEntries({ ...entries, [key]: text });
            setTried(false);
            save.reset();
          }}
        />
      ))}
    </div>
  );
  const rest = fields.filter(({ usual }) => !usual);
  const isAsking = wasTried && !hasErrors && doubts.length > 0;

  return (
    <Card title={picker ? undefined : site.name}>
      <Form onSubmit={submit}>
        {picker}
        {inputs(fields.filter(({ usual }) => usual))}
        <details
          className={styles.more}
          open={showsRest || (wasTried && rest.some(({ key }) => errors[key]))}
          onToggle={({ currentTarget }) => setShowsRest(currentTarget.open)}
        >
          <summary>{t("Other instruments")}</summary>
          {inputs(rest)}
        </details>
        <Checkbox
          label={t("I took it earlier")}
          checked={takenAt !== null}
          onValue={(isEarlier) => setTakenAt(isEarlier ? toWallClock(serverNow(), site.timezone) : null)}
        />
        {takenAt !== null && (
          <TextField
            type="datetime-local"
            label={t("Taken at")}
            hint={site.timezone}
            value={takenAt}
            error={timeError}
            onValue={setTakenAt}
          />
        )}
        <div role="status" className={styles.status}>
          {wasTried && isBlank && !hasErrors && <Notice tone="warning">{t("Fill in at least one value.")}</Notice>}
          {wasTried && hasErrors && <Notice tone="warning">{t("Not saved yet: correct what is marked above.")}</Notice>}
          {isAsking && (
            <Notice tone="warning" title={t("Look again before saving")}>
              {doubts.join(" ")}
            </Notice>
          )}
          {save.data && <Saved reading={save.data} zone={site.timezone} />}
        </div>
        <ErrorNotice error={save.error} />
        <Button type="submit" variant="primary" busy={save.isPending} className={styles.save}>
          {isAsking ? t("Save it as it is") : t("Save reading")}
        </Button>
        <ButtonLink variant="quiet" href={siteHref(site.id, "corrections")}>
          {t("Earlier readings")}
        </ButtonLink>
      </Form>
    </Card>
  );
}
