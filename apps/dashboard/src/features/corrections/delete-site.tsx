import { InputError, msg, type SiteDeletion, type SiteDetail, t } from "@headrace/protocol";
import { Trash2 } from "lucide-react";
import { useRouter } from "next/navigation";
import { type ReactNode, useState } from "react";
import { api, sitePath, withQuery } from "@/client";
import { Button, Row, TextField } from "@/kit";
import { ActionDialog } from "../forms/action-dialog";

const READINGS_KEPT = msg(
  "The site is deleted, but this InfluxDB cannot delete its raw readings. A new site with the same id would show them as its own.",
);

export function DeleteSite({ site }: { site: SiteDetail }): ReactNode {
  const router = useRouter();
  const [isAsking, setAsking] = useState(false);
  const [typed, setTyped] = useState("");

  async function act(): Promise<void> {
    if (typed.trim() !== site.id)
      throw new InputError(t("Type {id} to show that you mean this site.", { id: site.id }));
    const { readingsKept } = await api.delete<SiteDeletion>(withQuery(sitePath(site.id), { confirm: site.id }));
    // This page goes as soon as its site has, so nothing on it could say this.
    if (readingsKept) alert(t(READINGS_KEPT));
    router.push("/");
  }

  return (
    <>
      <p className="small soft">{t("A deleted site and its history cannot be brought back.")}</p>
      <Row>
        <Button variant="danger" icon={Trash2} onClick={() => setAsking(true)}>
          {t("Delete this site")}
        </Button>
      </Row>
      {isAsking && (
        <ActionDialog
          title={t("Delete {name}?", { name: site.name })}
          submit={t("Delete permanently")}
          danger
          topics={["fleet"]}
          act={act}
          onClose={() => setAsking(false)}
        >
          <p>
            {t(
              "Its readings, reports, alerts, logbook and devices are deleted. This cannot be undone. To keep its history, archive it instead.",
            )}
          </p>
          <TextField
            label={t("Type {id} to confirm", { id: site.id })}
            autoComplete="off"
            autoCapitalize="none"
            value={typed}
            onValue={setTyped}
          />
        </ActionDialog>
      )}
    </>
  );
}
