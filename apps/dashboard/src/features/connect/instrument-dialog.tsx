import { type AgentDescription, type AgentSetup, channelKeysOf, type SiteChannels } from "@headrace/protocol";
import { Plus } from "lucide-react";
import { type ReactNode, useEffect, useState } from "react";
import { Button, Notice, Row, SelectField, TextField } from "@/kit";
import { ActionDialog } from "../forms/action-dialog";
import { ChannelRow } from "./channel-row";
import { ConnectionFields } from "./connection-fields";
import { type Draft, draftOf, entryOf, modelOf, newDraft, startOver, type Taken } from "./draft";
import { NoAnswer, saveInstruments, useAnswer } from "./questions";

/** Half a typed address should not be tried on the bus. */
const TYPING_MS = 500;
const READ_EVERY_MS = 1500;

/** The instrument at `index` in the list, or a new one, perhaps where a search found it. */
export type Subject = { index: number } | { found?: object; profiles?: string[] };

interface InstrumentDialogProps {
  agent: string;
  site: SiteChannels;
  setup: AgentSetup;
  description: AgentDescription;
  subject: Subject;
  onClose(): void;
}

function useSettled(text: string): string {
  const [settled, setSettled] = useState(text);
  useEffect(() => {
    const timer = setTimeout(() => setSettled(text), TYPING_MS);
    return () => clearTimeout(timer);
  }, [text]);
  return settled;
}

/** Has the agent read the draft again and again, and look once for mistakes in it. */
function useTrial(agent: string, draft: Draft | undefined) {
  const written =
    draft && draft.channels.length > 0 ? JSON.stringify({ ...entryOf(draft), name: "This instrument" }) : "";
  const settled = useSettled(written);
  const question = { kind: "read", draft: settled === "" ? undefined : JSON.parse(settled) } as const;
  const live = useAnswer(agent, question, { every: READ_EVERY_MS, enabled: settled !== "" });
  const isCurrent = settled === written && live.isSuccess && !live.isPlaceholderData;
  const view = live.isError || written === "" ? undefined : live.data?.instruments[0];
  const isAmiss = view?.channels.some(({ value }) => value === undefined) ?? false;
  const diagnosis = useAnswer(agent, { ...question, diagnose: true }, { enabled: isCurrent });
  const hintsFor = diagnosis.isPlaceholderData || !isCurrent ? undefined : diagnosis.data?.instruments[0];
  // A mended wire leaves the settings as they were, and its hints must go all the same.
  const stillHold = hintsFor?.channels.some(({ value }) => value === undefined) === isAmiss;
  return {
    view,
    isCurrent,
    error: settled === written ? live.error : null,
    hints: stillHold ? (hintsFor?.hints ?? []) : [],
  };
}

export function InstrumentDialog({
  agent,
  site,
  setup,
  description,
  subject,
  onClose,
}: InstrumentDialogProps): ReactNode {
  const { models } = description;
  // As they were when the dialog opened, so that a change made by someone else is noticed and not overwritten.
  const [{ instruments, revisions }] = useState(setup);
  const index = "index" in subject ? subject.index : instruments.length;
  const { found, profiles = [] } = "index" in subject ? {} : subject;
  const others = instruments.filter((_, place) => place !== index);
  const taken: Taken = {
    names: [...others, ...description.local].map(({ name }) => name),
    channels: [
      ...others.flatMap((entry) => draftOf(entry, models).channels.map(({ key }) => key)),
      ...description.local.flatMap(({ channels }) => channels),
    ],
  };
  const existing = instruments[index];
  const [draft, setDraft] = useState(existing && draftOf(existing, models));
  const model = draft && modelOf(draft.settings, models);
  const { view, isCurrent, error, hints } = useTrial(agent, draft);
  const choices = models.filter(({ connection }) => !found || connection === "modbus");
  const isLikely = ({ profile }: { profile?: string }): boolean => profiles.includes(profile ?? "");
  const isTaken = (key: string): boolean =>
    taken.channels.includes(key) || (draft?.channels.filter((channel) => channel.key === key).length ?? 0) > 1;

  async function save(): Promise<unknown> {
    if (!draft || draft.channels.length === 0)
      throw new Error("Choose an instrument, and at least one thing that it measures.");
    if (taken.names.includes(draft.settings.name.trim())) throw new Error("Another instrument has this name.");
    if (draft.channels.some(({ key }) => isTaken(key))) throw new Error("Each measurement can have only one source.");
    return saveInstruments(agent, instruments.toSpliced(index, 1, entryOf(draft)), revisions[0]?.number ?? 0);
  }

  function addChannel({ settings, channels }: Draft): void {
    const key =
      channelKeysOf(site).find((each) => !isTaken(each) && channels.every((channel) => channel.key !== each)) ??
      "power";
    const field =
      model?.fields.find(({ name }) => channels.every(({ mapping }) => mapping.field !== name)) ?? model?.fields[0];
    const source = model?.type === "modbus" && !field ? { address: 0 } : { field: field?.name ?? key };
    const id = Math.max(0, ...channels.map((channel) => channel.id)) + 1;
    setDraft({ settings, channels: [...channels, { id, key, mapping: startOver(source, key, model, site) }] });
  }

  return (
    <ActionDialog
      title={existing ? existing.name : "Add an instrument"}
      submit="Save"
      act={save}
      topics={["agent"]}
      onClose={onClose}
    >
      {!existing && (
        <SelectField
          label="Instrument"
          required
          options={[
            { value: "", label: "Choose" },
            ...choices.filter(isLikely).map(({ title }) => ({ value: title, label: `${title} (could be this)` })),
            ...choices.filter((choice) => !isLikely(choice)).map(({ title }) => title),
          ]}
          value={model?.title ?? ""}
          onValue={(chosen) => {
            const next = models.find(({ title }) => title === chosen);
            setDraft(next && newDraft(next, description, taken, found));
          }}
        />
      )}
      {draft && (
        <>
          <TextField
            label="Name"
            required
            maxLength={64}
            value={draft.settings.name}
            onValue={(name) => setDraft({ ...draft, settings: { ...draft.settings, name } })}
          />
          {model && (
            <ConnectionFields
              key={model.title}
              {...{ model, description, settings: draft.settings }}
              onChange={(change) => setDraft({ ...draft, settings: { ...draft.settings, ...change } })}
            />
          )}
          {error instanceof NoAnswer ? (
            <Notice tone="neutral">
              The agent does not answer, so nothing can be tested. It gets what you save when it is back online.
            </Notice>
          ) : (
            error && <Notice tone="warning">{error.message}</Notice>
          )}
          {hints.length > 0 && (
            <Notice tone="warning" title="Check this">
              {hints.join("\n")}
            </Notice>
          )}
          <div>
            {draft.channels.map((channel) => (
              <ChannelRow
                key={`${model?.title} ${channel.id}`}
                {...{ channel, model, site, isCurrent, isTaken: isTaken(channel.key) }}
                view={view?.channels.find(
                  ({ key }) => key === channel.key || key === `${draft.settings.generatingUnit}.${channel.key}`,
                )}
                onChange={(next) =>
                  setDraft({ ...draft, channels: draft.channels.map((each) => (each === channel ? next : each)) })
                }
                onRemove={() => setDraft({ ...draft, channels: draft.channels.filter((each) => each !== channel) })}
              />
            ))}
          </div>
          <Row>
            <Button size="small" icon={Plus} onClick={() => addChannel(draft)}>
              Add a measurement
            </Button>
          </Row>
          {model?.notes.map((note) => (
            <p key={note} className="small soft">
              {note}
            </p>
          ))}
        </>
      )}
    </ActionDialog>
  );
}
