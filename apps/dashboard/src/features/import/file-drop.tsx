import { countOf, type ExportUpload, type NamedSite } from "@headrace/protocol";
import { FileUp } from "lucide-react";
import { type DragEvent, type ReactNode, useState } from "react";
import { api, setParams, sitePath, useAction } from "@/client";
import { Card, ErrorNotice, Notice, Progress, Stack } from "@/kit";
import styles from "./import.module.css";
import { sendFile } from "./send-file";

/** The first step: a file is dropped or picked, and sent. An agent's export needs no preview, and is stored at once. */
export function FileDrop({ site, picker }: { site: NamedSite; picker: ReactNode }): ReactNode {
  const [isOver, setOver] = useState(false);
  const [sent, setSent] = useState(0);
  const send = useAction(async (file: File): Promise<ExportUpload | null> => {
    setSent(0);
    if (/\.hrx$/i.test(file.name)) return api.post(sitePath(site.id, "/agent-exports"), file);
    const job = await sendFile(site.id, file, setSent);
    setParams({ site: site.id, upload: job.id }, { push: true });
    return null;
  });
  const take = (files: FileList | null): void => {
    if (files?.[0] && !send.isPending) send.mutate(files[0]);
  };
  const onDrag = (event: DragEvent): void => {
    event.preventDefault();
    setOver(event.type === "dragover");
    if (event.type === "drop") take(event.dataTransfer.files);
  };

  return (
    <Card>
      <Stack>
        {picker}
        <label
          className={styles.drop}
          data-over={isOver || undefined}
          onDragOver={onDrag}
          onDragLeave={onDrag}
          onDrop={onDrag}
        >
          <FileUp size={28} />
          <strong>Drop a log of {site.name} here, or choose a file</strong>
          <span className="small soft">
            CSV, TSV, TOA5 or xlsx, or an agent's export. You check how a log was read before anything is stored.
          </span>
          <input
            type="file"
            className="visually-hidden"
            onChange={({ target }) => {
              take(target.files);
              // So that the same file can be picked again after a failure.
              target.value = "";
            }}
          />
        </label>
        <div role="status" className={styles.status}>
          {send.isPending && (
            <Stack gap={6}>
              <span className="small soft">Sending {send.variables.name}…</span>
              <Progress label="Sending" value={sent} />
            </Stack>
          )}
          {send.data && (
            <Notice tone="good" title={`Stored ${countOf(send.data.stored, "reading")} from the agent.`}>
              {send.data.setAside > 0 && `${send.data.setAside.toLocaleString("en")} were refused. `}
              {send.data.warnings.join(" ")}
            </Notice>
          )}
        </div>
        <ErrorNotice error={send.error} />
      </Stack>
    </Card>
  );
}
