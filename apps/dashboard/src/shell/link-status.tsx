import { formatAge } from "@headrace/protocol";
import { CloudOff } from "lucide-react";
import type { ReactNode } from "react";
import { useNow } from "@/client";
import { lastContact, liveLink, useLinkState } from "@/client/live";
import { Button, Notice } from "@/kit";
import styles from "./shell.module.css";

const WORDS = { connecting: "Connecting", live: "Live", polling: "Delayed", offline: "Offline" };

export function LinkLight(): ReactNode {
  const state = useLinkState();
  return (
    <span role="status" aria-label="Connection" className={styles.light} data-state={state}>
      {WORDS[state]}
    </span>
  );
}

export function OfflineNotice(): ReactNode {
  const state = useLinkState();
  const now = useNow(5000);
  if (state !== "offline") return null;
  const retry = (
    <Button size="small" onClick={() => liveLink.connect()}>
      Try now
    </Button>
  );
  return (
    <div className={`${styles.offline} no-print`}>
      <Notice tone="warning" icon={CloudOff} title="The server is out of reach" action={retry}>
        This is the last known state{lastContact() > 0 && `, from ${formatAge(lastContact(), now)}`}. It will catch up
        by itself.
      </Notice>
    </div>
  );
}
