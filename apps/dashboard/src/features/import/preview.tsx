import {
  channelLabel,
  countOf,
  formatChannel,
  formatDate,
  formatDateTime,
  formatTime,
  type ImportChoice,
  type ImportContents,
  type ImportJob,
  type ImportMisfit,
  type ImportOptions,
  type ImportPreview,
  type NamedSite,
  type SiteChannels,
} from "@headrace/protocol";
import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { api, useAction, useSite, useSiteChannels, withQuery } from "@/client";
import { Button, Card, Checkbox, type Column, ErrorNotice, Loaded, Notice, Row, Stack, Table } from "@/kit";
import { ColumnList } from "./column-list";
import { Notes, withoutFlags } from "./notes";
import { ReadingOptions } from "./reading-options";

const columnOf = (entry: string): string => entry.slice(0, entry.lastIndexOf("="));

function FirstReadings({
  readings,
  zone,
  site,
}: {
  readings: ImportContents["readings"];
  zone: string;
  site: SiteChannels;
}): ReactNode {
  const keys = [...new Set(readings.flatMap(({ values }) => Object.keys(values)))];
  const seconds = readings.some(({ time }) => new Date(time).getUTCSeconds() !== 0);
  const when = (time: string): string => `${formatDate(time, zone)}, ${formatTime(time, zone, { seconds })}`;
  const columns: Column<(typeof readings)[number]>[] = [
    { header: "Time", cell: ({ time }) => when(time).replaceAll(" ", "\u00a0") },
    ...keys.map((key) => ({
      header: channelLabel(key, site),
      numeric: true,
      cell: ({ values }: (typeof readings)[number]) => formatChannel(key, values[key], site),
    })),
  ];
  return <Table label="The first readings" columns={columns} rows={readings} rowKey={({ time }) => time} />;
}

function Problem({
  preview,
  onChoose,
}: {
  preview: ImportPreview;
  onChoose: (choice: ImportChoice) => void;
}): ReactNode {
  // A placeholder for a unit is advice for the command line, and not an answer.
  const choices = preview.choices.filter(({ value }) => !value.endsWith("[UNIT]"));
  const canBeSettled = preview.problem?.includes(" --") || preview.choices.length > 0;
  return (
    <Notice tone="warning" title={canBeSettled ? "This needs your answer" : "This file cannot be read"}>
      <Stack gap={10}>
        <p>
          {withoutFlags(preview.problem ?? "")}{" "}
          {choices.length > 0 ? "Which is right?" : canBeSettled && "Set it below."}
        </p>
        {choices.length > 0 && (
          <Row>
            {choices.map((choice) => (
              <Button key={choice.value} onClick={() => onChoose(choice)}>
                {choice.meaning}
              </Button>
            ))}
          </Row>
        )}
      </Stack>
    </Notice>
  );
}

function Misfit({ misfit, onChoose }: { misfit: ImportMisfit; onChoose: (choice: ImportChoice) => void }): ReactNode {
  const { summary, advice, choice } = misfit;
  return (
    <Notice tone="warning" title="These readings do not fit">
      <Stack gap={10}>
        <p>
          {summary} {advice}
        </p>
        {choice && (
          <Row>
            <Button onClick={() => onChoose(choice)}>Try {choice.meaning}</Button>
          </Row>
        )}
      </Stack>
    </Notice>
  );
}

interface PreviewProps {
  site: NamedSite;
  job: ImportJob;
  path: string;
  onDiscard: () => void;
}

/** The second step: how the file was read, with a field to correct each thing. */
export function Preview({ site, job, path, onDiscard }: PreviewProps): ReactNode {
  const [options, setOptions] = useState<ImportOptions>({});
  const isOpen = job.state === "uploaded" || job.state === "failed";
  const channels = useSiteChannels(useSite(site.id).data?.document);
  const query = useQuery({
    queryKey: ["import-preview", path, options],
    queryFn: () => api.post<ImportPreview>(`${path}/preview`, options),
    placeholderData: keepPreviousData,
    staleTime: Number.POSITIVE_INFINITY,
    enabled: isOpen,
  });
  // The first preview, made with no options, finds whether such a file has been imported before.
  const [isRecalled, setIsRecalled] = useState<boolean>();
  if (isRecalled === undefined && query.data) {
    setIsRecalled(query.data.saved !== undefined);
    if (query.data.saved) setOptions(query.data.saved);
  }
  function startAgain(): void {
    setIsRecalled(false);
    setOptions({ map: [] });
  }
  // A confirmation holds only for the way of reading that it was given for.
  const [confirmedFor, setConfirmedFor] = useState<ImportOptions>();
  const isConfirmed = confirmedFor === options;
  const start = useAction(
    () => api.post(withQuery(`${path}/start`, { confirm: isConfirmed || null }), options),
    "import",
  );
  const change = (changes: ImportOptions): void => setOptions((before) => ({ ...before, ...changes }));
  const map = (entry: string): void =>
    change({ map: [...(options.map ?? []).filter((other) => columnOf(other) !== columnOf(entry)), entry] });
  const choose = ({ option, value }: ImportChoice): void =>
    option === "map" ? map(value) : change({ [option]: value });
  const { contents, columns = [] } = query.data ?? {};
  const needsConfirmation = Boolean(contents?.misfits.length || job.needsConfirmation);
  if (!isOpen) return null;

  return (
    <>
      <Card title={job.name} subtitle={`For ${site.name}. Times are shown in ${site.timezone}.`}>
        <Stack>
          <ErrorNotice error={start.error ?? (job.problem ? new Error(withoutFlags(job.problem)) : null)} />
          {isRecalled && (
            <Notice
              title="Read as last time"
              action={
                <Button size="small" onClick={startAgain}>
                  Start again
                </Button>
              }
            >
              A file with these columns was imported before, and your choices for it are used.
            </Notice>
          )}
          <div aria-live="polite" aria-busy={query.isFetching}>
            <Loaded query={query} height={200}>
              {(preview) =>
                contents ? (
                  <Stack>
                    {contents.misfits.map((misfit) => (
                      <Misfit key={misfit.channel + misfit.code} misfit={misfit} onChoose={choose} />
                    ))}
                    <p className="lede">
                      {countOf(contents.samples, "reading")}, from {formatDateTime(contents.from, site.timezone)} to{" "}
                      {formatDateTime(contents.to, site.timezone)}.
                    </p>
                    <FirstReadings readings={contents.readings} zone={site.timezone} site={channels} />
                    <Notes notes={contents.warnings} />
                  </Stack>
                ) : (
                  <Problem preview={preview} onChoose={choose} />
                )
              }
            </Loaded>
          </div>
          {needsConfirmation && (
            <Checkbox
              label="Import them as they are, although they do not fit"
              checked={isConfirmed}
              onValue={(isOn) => setConfirmedFor(isOn ? options : undefined)}
            />
          )}
          <Row>
            <Button
              variant="primary"
              disabled={!contents || (needsConfirmation && !isConfirmed)}
              busy={query.isFetching || start.isPending}
              onClick={() => start.mutate()}
            >
              Import
            </Button>
            <Button onClick={onDiscard}>Choose another file</Button>
          </Row>
        </Stack>
      </Card>
      {columns.length > 0 && (
        <Card title="Columns" subtitle="What each holds, and in which unit">
          <ColumnList columns={columns} site={channels} onMap={map} />
        </Card>
      )}
      <Card title="Dates, times and numbers">
        <ReadingOptions key={String(isRecalled)} options={options} siteZone={site.timezone} onChange={change} />
      </Card>
    </>
  );
}
