import { formatBytes, t } from "@headrace/protocol";
import { Camera } from "lucide-react";
import { type ReactNode, useEffect, useRef, useState } from "react";
import { Button, ErrorNotice, Row } from "@/kit";
import styles from "./logbook.module.css";
import { shrinkPhoto } from "./shrink-photo";

/** A photo that is still on this device. */
export function LocalPhoto({ photo }: { photo: ArrayBuffer }): ReactNode {
  const [address, setAddress] = useState<string>();
  useEffect(() => {
    const made = URL.createObjectURL(new Blob([photo], { type: "image/jpeg" }));
    setAddress(made);
    return () => URL.revokeObjectURL(made);
  }, [photo]);
  return address && <img className={styles.thumbnail} src={address} alt={t("What was photographed")} />;
}

/** Gives the photo as a promise, so that a form that is saved at once still waits for it. */
export function PhotoField({ onPhoto }: { onPhoto: (photo?: Promise<ArrayBuffer | undefined>) => void }): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  const [state, setState] = useState<{ photo?: ArrayBuffer; error?: Error; isBusy?: boolean }>({});

  function choose(file?: File): void {
    setState({ isBusy: file !== undefined });
    const small = file && shrinkPhoto(file);
    small?.then(
      (photo) => setState({ photo }),
      (error) => setState({ error }),
    );
    onPhoto(small?.catch(() => undefined));
    if (input.current) input.current.value = "";
  }

  return (
    <>
      <input
        ref={input}
        type="file"
        accept="image/*"
        hidden
        onChange={({ target }) => target.files?.[0] && choose(target.files[0])}
      />
      {state.photo ? (
        <Row>
          <LocalPhoto photo={state.photo} />
          <span className="small soft">{formatBytes(state.photo.byteLength)}</span>
          <Button size="small" variant="quiet" onClick={() => choose()}>
            {t("Remove photo")}
          </Button>
        </Row>
      ) : (
        <Row>
          <Button icon={Camera} busy={state.isBusy} onClick={() => input.current?.click()}>
            {t("Add a photo")}
          </Button>
        </Row>
      )}
      <ErrorNotice error={state.error} />
    </>
  );
}
