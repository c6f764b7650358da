import { sessionCan } from "@headrace/protocol";
import { useEffect } from "react";
import { useLinkState, useSession } from "@/client";
import { sendKept, useKeptReadings } from "./outbox";

/** For a server that answers but cannot store, which no change of the link would announce. */
const RETRY_MS = 30_000;

/** Sends the readings kept on this device, from whichever page is open, as soon as the server can be reached. */
export function HandReadingSender(): null {
  const session = useSession();
  const link = useLinkState();
  const waiting = useKeptReadings().filter(({ refusal }) => !refusal).length;
  useEffect(() => {
    if (waiting === 0) return;
    const send = (): void => void sendKept((site) => sessionCan(session, "readings:write", site));
    if (link !== "offline") send();
    const timer = setInterval(send, RETRY_MS);
    addEventListener("online", send);
    return () => {
      clearInterval(timer);
      removeEventListener("online", send);
    };
  }, [waiting, link, session]);
  return null;
}
