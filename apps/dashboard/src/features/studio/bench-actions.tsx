import { loadSiteFile } from "@headrace/design-model";
import { InputError, idFor, type SiteDocument, siteToYaml } from "@headrace/protocol";
import { Download, FileCode, Plus, Printer, RotateCcw } from "lucide-react";
import { useRouter } from "next/navigation";
import { type ReactNode, useState } from "react";
import { useCan } from "@/client";
import { Button, ButtonLink, Dialog, ErrorNotice, Form, Row, TextArea } from "@/kit";
import editor from "../site-editor/editor.module.css";
import type { Variant } from "./variants";

interface FileDialogProps {
  document: SiteDocument;
  onChange: (document: SiteDocument) => void;
  onClose: () => void;
}

function FileDialog({ document, onChange, onClose }: FileDialogProps): ReactNode {
  const [text, setText] = useState(() => siteToYaml(document));
  const [error, setError] = useState<Error>();
  function apply(): void {
    try {
      onChange(loadSiteFile(text, "site.yaml").document);
      onClose();
    } catch (thrown) {
      if (!(thrown instanceof InputError)) throw thrown;
      setError(thrown);
    }
  }
  return (
    <Dialog title="The site file" onClose={onClose}>
      <Form onSubmit={apply}>
        <div className={editor.file}>
          <TextArea label="Every field, in YAML" rows={16} spellCheck={false} value={text} onValue={setText} />
        </div>
        <ErrorNotice error={error} />
        <Row justify="flex-end">
          <Button type="submit" variant="primary">
            Apply
          </Button>
        </Row>
      </Form>
    </Dialog>
  );
}

interface ActionProps {
  variant: Variant;
  onChange: (document: SiteDocument) => void;
  onPrint: () => void;
  onStartAgain: () => void;
}

export function BenchActions({ variant, onChange, onPrint, onStartAgain }: ActionProps): ReactNode {
  const router = useRouter();
  const canAdd = useCan()("admin");
  const [isEditingFile, setEditingFile] = useState(false);
  const { sound } = variant;
  // The form hides the id, so a design that has not been given one takes it from its name.
  const named = sound.id === "new-design" ? { ...sound, id: idFor(sound.name) || sound.id } : sound;

  function addAsSite(): void {
    sessionStorage.setItem("headrace.draft", JSON.stringify(named));
    router.push("/site/new?from=draft");
  }

  const startAgain = (): unknown => confirm("Discard what is in the studio?") && onStartAgain();
  return (
    <>
      <Button size="small" variant="quiet" icon={RotateCcw} onClick={startAgain}>
        Start again
      </Button>
      <Button size="small" icon={FileCode} onClick={() => setEditingFile(true)}>
        Site file
      </Button>
      <ButtonLink
        size="small"
        icon={Download}
        download={`${named.id}.yaml`}
        href={`data:application/yaml,${encodeURIComponent(siteToYaml(named))}`}
      >
        Download
      </ButtonLink>
      <Button size="small" icon={Printer} onClick={onPrint}>
        Print
      </Button>
      {canAdd && (
        <Button size="small" variant="primary" icon={Plus} onClick={addAsSite}>
          Add as a site
        </Button>
      )}
      {isEditingFile && (
        <FileDialog document={variant.document} onChange={onChange} onClose={() => setEditingFile(false)} />
      )}
    </>
  );
}
