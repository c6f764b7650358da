import { designReport, loadSite, loadSiteFile, siteFaults } from "@headrace/design-model";
import { formatPower, InputError, type SiteDocument, siteToYaml } from "@headrace/protocol";
import { type ReactNode, useDeferredValue, useMemo, useRef, useState } from "react";
import { flushSync } from "react-dom";
import { Button, Card, ErrorNotice, Form, Notice, Tabs, TextArea } from "@/kit";
import { DesignFigures } from "./design-figures";
import styles from "./editor.module.css";
import { Findings } from "./findings";
import { describeFault, isUnfinished } from "./form-state";
import { SiteForm } from "./site-form";

interface EditorProps {
  document: SiteDocument;
  onChange: (document: SiteDocument) => void;
  omit?: string[];
  saveLabel: string;
  onSave: () => void;
  saving: { isPending: boolean; error: Error | null };
  /** Shown above the form. */
  children?: ReactNode;
}

const MODES = [
  { value: "form", label: "Form" },
  { value: "file", label: "Site file" },
];

/** The form or the file, beside what the design model makes of it after every key. */
export function Editor({ document, onChange, omit, saveLabel, onSave, saving, children }: EditorProps): ReactNode {
  // Set while the file is being edited as text. The document follows it whenever it is sound.
  const [file, setFile] = useState<{ text: string; problem?: string }>();
  // A field that is still empty is no mistake until someone tries to save.
  const [hasTried, setTried] = useState(false);
  const form = useRef<HTMLFormElement>(null);
  const allFaults = useMemo(() => siteFaults(document), [document]);
  const faults = allFaults.filter((fault) => hasTried || !isUnfinished(fault, document));
  const settled = useDeferredValue(document);
  const report = useMemo(() => {
    const design = { ...settled, id: settled.id || "new", name: settled.name || "New", monitoring: undefined };
    return siteFaults(design).length > 0 ? undefined : designReport(loadSite(design));
  }, [settled]);
  const problem = file?.problem ?? faults.map((fault) => describeFault(fault, document)).join("\n");

  function submit(): void {
    if (problem) return;
    if (allFaults.length === 0) {
      onSave();
      return;
    }
    flushSync(() => setTried(true));
    form.current?.querySelector<HTMLElement>("[aria-invalid]")?.focus();
  }

  function editFile(text: string): void {
    try {
      onChange(loadSiteFile(text, "site.yaml").document);
      setFile({ text });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      setFile({ text, problem: error.message });
    }
  }

  function switchTo(mode: string): void {
    if (mode === "file") setFile(file ?? { text: siteToYaml(document) });
    else if (
      !file?.problem ||
      confirm("The file has faults. Go back to the last version of the form that had no faults?")
    )
      setFile(undefined);
  }

  return (
    <Form ref={form} className={styles.editor} onSubmit={submit}>
      <div className={styles.column}>
        {children}
        <Tabs label="Edit as" options={MODES} value={file ? "file" : "form"} onValue={switchTo}>
          {file ? (
            <div className={styles.file}>
              <TextArea
                label="Site file in YAML"
                hideLabel
                rows={30}
                spellCheck={false}
                value={file.text}
                onValue={editFile}
              />
            </div>
          ) : (
            <SiteForm document={document} onChange={onChange} faults={faults} omit={omit} />
          )}
        </Tabs>
      </div>
      <Card title="What it should make" className={styles.preview}>
        {problem && (
          <Notice tone="warning" title="Correct this before saving">
            {problem}
          </Notice>
        )}
        {!problem && !report && <p className="soft">Fill in the empty fields to see this.</p>}
        {!problem && report && <DesignFigures report={report} />}
        {!problem && report && <Findings findings={report.findings} document={document} />}
      </Card>
      <div className={styles.saveBar}>
        <ErrorNotice error={saving.error} />
        <output aria-label="Result">
          {problem || !report ? (
            "Not ready to save"
          ) : (
            <b className="number">Makes {formatPower(report?.electricalPower)}</b>
          )}
        </output>
        <Button type="submit" variant="primary" disabled={problem !== ""} busy={saving.isPending}>
          {saveLabel}
        </Button>
      </div>
    </Form>
  );
}
