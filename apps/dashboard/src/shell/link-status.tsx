import { formatAge, msg, t } from "@headrace/protocol";
import { CloudOff } from "lucide-react";
import type { ReactNode } from "react";
import { useNow } from "@/client";
import { lastContact, liveLink, useLinkState } from "@/client/live";
import { Button, Notice } from "@/kit";
import { inOwnLanguage } from "@/language/store";
import styles from "./shell.module.css";

const WORDS = { connecting: msg("Connecting"), live: msg("Live"), polling: msg("Delayed"), offline: msg("Offline") };

export function LinkLight(): ReactNode {
  const state = useLinkState();
  return inOwnLanguage(() => (
    <span role="status" aria-label={t("Connection")} className={styles.light} data-state={state}>
      {t(WORDS[state])}
    </span>
  ));
}

export function OfflineNotice(): ReactNode {
  const state = useLinkState();
  const now = useNow(5000);
  if (state !== "offline") return null;
  const retry = (
    <Button size="small" onClick={() => liveLink.connect()}>
      {t("Try now")}
    </Button>
  );
  return (
    <div className={`${styles.offline} no-print`}>
      <Notice tone="warning" icon={CloudOff} title={t("The server cannot be reached")} action={retry}>
        {lastContact() > 0
          ? t("This is the last known state, from {age}. The page will update when the connection is back.", {
              age: formatAge(lastContact(), now),
            })
          : t("This is the last known state. The page will update when the connection is back.")}
      </Notice>
    </div>
  );
}
