import { channelLabel, formatChannel, formatDateTime, t } from "@headrace/protocol";
import type { ReactNode } from "react";
import { useCan, useFleet } from "@/client";
import { Badge, Button, Card, Row } from "@/kit";
import styles from "./hand-reading.module.css";
import { discard, type KeptReading, keep, useKeptReadings } from "./outbox";

const valuesText = ({ values }: KeptReading): string =>
  Object.entries(values)
    .map(([key, value]) => `${channelLabel(key)} ${formatChannel(key, value)}`)
    .join(" · ");

/** The readings that the server does not have yet, at the sites that this person may see. */
export function KeptList(): ReactNode {
  const can = useCan();
  const sites = useFleet().data;
  const kept = useKeptReadings().filter(({ site }) => can("site:read", site));
  if (kept.length === 0) return null;
  const confirmDiscard = (reading: KeptReading): void => {
    if (confirm(t("Discard this reading? The server does not have it."))) discard(reading);
  };
  return (
    <Card title={t("Not sent yet")} subtitle={t("They will be sent when Headrace is open and can reach the server.")}>
      <ul className={styles.kept}>
        {kept.toReversed().map((reading) => {
          const site = sites?.find(({ id }) => id === reading.site);
          return (
            <li key={`${reading.site} ${reading.time}`}>
              <strong>
                {site?.name ?? reading.site}, {formatDateTime(reading.time, site?.timezone)}
              </strong>
              <p className="small soft">{valuesText(reading)}</p>
              {reading.refusal && <p className="small">{reading.refusal}</p>}
              <Row>
                {reading.refusal ? <Badge tone="warning">{t("Refused")}</Badge> : <Badge>{t("Waiting")}</Badge>}
                {reading.refusal && (
                  <Button size="small" onClick={() => keep({ ...reading, refusal: undefined })}>
                    {t("Send again")}
                  </Button>
                )}
                <Button size="small" variant="quiet" onClick={() => confirmDiscard(reading)}>
                  {t("Discard")}
                </Button>
              </Row>
            </li>
          );
        })}
      </ul>
    </Card>
  );
}
