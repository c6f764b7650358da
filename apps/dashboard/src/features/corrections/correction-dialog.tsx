import {
  formatDateTime,
  formatTyped,
  InputError,
  MINUTE,
  msg,
  parseQuantity,
  readTyped,
  type SiteDetail,
  t,
} from "@headrace/protocol";
import { type ReactNode, useState } from "react";
import { api, fromWallClock, sitePath, toWallClock, withQuery } from "@/client";
import { Grid, SelectField, TextField } from "@/kit";
import { wordedOptions } from "@/language/options";
import { ActionDialog } from "../forms/action-dialog";
import { Checklist } from "../forms/field-group";
import { checkEntries, type ReadingField } from "../hand-reading/fields";
import type { Period } from "../history/range";
import { TOPICS } from "./wording";

const REMEDIES = [
  { value: "all", label: msg("Take out all readings") },
  { value: "some", label: msg("Take out some channels") },
  { value: "rescale", label: msg("Rescale channels") },
];

interface CorrectionDialogProps {
  site: SiteDetail;
  fields: ReadingField[];
  /** The period that the charts are zoomed to, if any. */
  zoomed?: Period;
  onClose: () => void;
}

export function CorrectionDialog({ site, fields, zoomed, onClose }: CorrectionDialogProps): ReactNode {
  const { id, timezone, firstReadingAt, lastReadingAt } = site;
  const [remedy, setRemedy] = useState("all");
  const [start, setStart] = useState(zoomed ? toWallClock(zoomed.from, timezone) : "");
  const [end, setEnd] = useState(zoomed ? toWallClock(zoomed.to, timezone) : "");
  const [channels, setChannels] = useState<string[]>([]);
  const [factorText, setFactorText] = useState(formatTyped(1));
  const [offsetText, setOffsetText] = useState("");
  const [reason, setReason] = useState("");
  const measured = fields.filter(({ key }) => site.channels.includes(key));
  // An offset has a unit, so it can be given for one channel only.
  const only = channels.length === 1 ? measured.find(({ key }) => key === channels[0]) : undefined;

  function scale(): { factor: number; offset?: number } {
    const typed = readTyped(factorText);
    if ("either" in typed)
      throw new InputError(t("Write {whole} or {decimal}.", { whole: typed.either[0], decimal: typed.either[1] }));
    const factor = parseQuantity(typed.text, "ratio");
    if ("problem" in factor) throw new InputError(t("Write the factor as a number, such as 0.5 or -1."));
    if (!only) return { factor: factor.value };
    const { values, errors } = checkEntries([only], { [only.key]: offsetText }, site);
    if (errors[only.key])
      throw new InputError(t("The amount to add is not clear. {advice}", { advice: errors[only.key] ?? "" }));
    return { factor: factor.value, offset: values[only.key] };
  }

  async function act(): Promise<unknown> {
    // The last minute counts whole.
    const [from, to] = [fromWallClock(start, timezone), fromWallClock(end, timezone) + MINUTE - 1];
    const last = Math.max(...[site.reading?.time, lastReadingAt].map((time) => (time ? Date.parse(time) : 0)));
    if (to < Date.parse(firstReadingAt ?? "") || from > last) {
      throw new InputError(t("The site has no readings in this period. Check the dates."));
    }
    if (remedy !== "all" && channels.length === 0) throw new InputError(t("Tick at least one channel."));
    if (remedy === "rescale")
      return api.post(sitePath(id, "/readings/rescale"), { from, to, channels, reason, ...scale() });
    const channel = remedy === "some" ? channels.join() : null;
    return api.delete(withQuery(sitePath(id, "/readings"), { from, to, channel, reason }));
  }

  return (
    <ActionDialog
      title={t("Correct readings")}
      submit={remedy === "rescale" ? t("Rescale") : t("Take out")}
      topics={TOPICS}
      {...{ act, onClose }}
    >
      <SelectField label={t("What to do")} options={wordedOptions(REMEDIES)} value={remedy} onValue={setRemedy} />
      <Grid min={200}>
        <TextField label={t("From")} type="datetime-local" required value={start} onValue={setStart} />
        <TextField label={t("To")} type="datetime-local" required min={start} value={end} onValue={setEnd} />
      </Grid>
      <p className="small faint">
        {t("Times are in the site's time zone ({timezone}).", { timezone })}{" "}
        {firstReadingAt && t("Its readings begin on {time}.", { time: formatDateTime(firstReadingAt, timezone) })}
      </p>
      {remedy !== "all" && (
        <Checklist
          legend={t("Channels")}
          choices={measured.map(({ key, label }) => ({ value: key, label }))}
          chosen={channels}
          onChosen={setChannels}
        />
      )}
      {remedy === "rescale" && (
        <Grid min={200}>
          <TextField
            label={t("Multiply by")}
            hint={t("0.5 if it read double; -1 if its sign was reversed")}
            required
            value={factorText}
            onValue={setFactorText}
          />
          {only && <TextField label={t("Then add")} unit={only.unit} value={offsetText} onValue={setOffsetText} />}
        </Grid>
      )}
      <TextField label={t("Reason")} maxLength={300} value={reason} onValue={setReason} />
    </ActionDialog>
  );
}
