import { type SiteDetail, t } from "@headrace/protocol";
import { Eraser } from "lucide-react";
import { type ReactNode, useState } from "react";
import { useCan } from "@/client";
import { Button, Card } from "@/kit";
import { readingFields } from "../hand-reading/fields";
import { periodOf, type Range } from "../history/range";
import { ChangeList } from "./change-list";
import { CorrectionDialog } from "./correction-dialog";

/** All that people have done to a site's readings, and the way to undo each thing. */
export function Corrections({ site, range }: { site: SiteDetail; range: Range }): ReactNode {
  const canCorrect = useCan()("site:manage", site.id) && site.firstReadingAt !== null;
  const [isCorrecting, setCorrecting] = useState(false);
  const shared = { site, fields: readingFields(site, site) };
  const zoomed = range.preset === "" && range.end !== null ? periodOf(range, range.end) : undefined;
  const correct = (
    <Button icon={Eraser} onClick={() => setCorrecting(true)}>
      {t("Correct readings")}
    </Button>
  );
  return (
    <>
      <Card
        title={t("Corrections")}
        subtitle={t("Reports, alerts, charts and exports use the corrected readings. The original readings are kept.")}
        actions={canCorrect && correct}
      >
        <ChangeList
          {...shared}
          kinds={["take-out", "rescale"]}
          label={t("Corrections")}
          empty={t("No correction has been made.")}
        />
      </Card>
      <Card title={t("Imports")}>
        <ChangeList {...shared} kinds={["import"]} label={t("Imports")} empty={t("No import is on record.")} />
      </Card>
      <Card title={t("Hand readings")}>
        <ChangeList
          {...shared}
          kinds={["hand-reading"]}
          label={t("Hand readings")}
          empty={t("No hand reading is on record.")}
        />
      </Card>
      {isCorrecting && <CorrectionDialog {...shared} zoomed={zoomed} onClose={() => setCorrecting(false)} />}
    </>
  );
}
