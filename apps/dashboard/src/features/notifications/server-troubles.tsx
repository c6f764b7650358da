import { formatAge, MINUTE, type ServerTrouble } from "@headrace/protocol";
import { useApi, useCan } from "@/client";
import { Notice } from "@/kit";
import { englishOnly } from "@/language/english-only";

/** For administrators: what is wrong with the server itself. It shows nothing while all is well. */
export const ServerTroubles = englishOnly<object>(() => {
  const path = useCan()("admin") ? "/api/troubles" : null;
  const { data = [], dataUpdatedAt } = useApi<ServerTrouble[]>("troubles", path, { pollEvery: MINUTE });
  return data.map(({ key, summary, detail, since }) => (
    <Notice key={key} tone="warning" title={summary}>
      It began {formatAge(Date.parse(since), dataUpdatedAt)}. {detail}
    </Notice>
  ));
});
