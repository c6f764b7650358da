import { t } from "@headrace/protocol";
import { Check, Copy } from "lucide-react";
import { type ReactNode, useRef, useState } from "react";
import { Button } from "./button";
import styles from "./copyable.module.css";

/** A command, link or secret to be pasted elsewhere. */
export function Copyable({ label, text }: { label: string; text: string }): ReactNode {
  const code = useRef<HTMLElement>(null);
  const [copied, setCopied] = useState<string>();

  async function copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(text);
      setCopied(text);
    } catch {
      // There is no clipboard over plain HTTP, as on a village network. Selected text can be copied by hand.
      if (code.current) getSelection()?.selectAllChildren(code.current);
    }
  }

  return (
    <figure className={styles.copyable} aria-label={label}>
      <code ref={code}>{text}</code>
      <Button
        size="small"
        icon={copied === text ? Check : Copy}
        aria-label={t("Copy {label}", { label })}
        onClick={copy}
      />
    </figure>
  );
}
