import { formatDate, formatDateTime, formatPercent, msg, type SiteDetail, t } from "@headrace/protocol";
import { type ReactNode, useState } from "react";
import { api, serverNow, sitePath, useAction, useCan } from "@/client";
import { Button, Card, Dialog, ErrorNotice, Form, Notice, Progress, Row, SelectField, Stat, Stats } from "@/kit";
import { wordedOptions } from "@/language/options";
import { periodOf, type Range } from "../history/range";

interface BaselineProps {
  site: SiteDetail;
  range: Range;
}

const SOURCES = [
  { value: "now", label: msg("The coming week of running") },
  { value: "range", label: msg("The range now shown in the charts") },
];

function ResetDialog({ site, range, onClose }: BaselineProps & { onClose: () => void }): ReactNode {
  const [source, setSource] = useState("now");
  const [{ from, to }] = useState(() => periodOf(range, serverNow()));
  const period = source === "range" ? { from: new Date(from).toISOString(), to: new Date(to).toISOString() } : {};
  const reset = useAction(() => api.post(sitePath(site.id, "/baseline/reset"), period), "site", "history", "alerts");
  return (
    <Dialog title={t("Reset the baseline")} onClose={onClose}>
      <Form onSubmit={() => reset.mutate(undefined, { onSuccess: onClose })}>
        <p className="soft">
          {t(
            "Do this after a large repair or a new sensor, while the plant is healthy. If there is a fault while Headrace learns, that fault becomes part of normal and raises no alert.",
          )}
        </p>
        <SelectField
          label={t("Learn from")}
          options={wordedOptions(SOURCES)}
          value={source}
          onValue={setSource}
          hint={
            source === "range" &&
            t("{from} to {to}", { from: formatDateTime(from, site.timezone), to: formatDateTime(to, site.timezone) })
          }
        />
        <ErrorNotice error={reset.error} />
        <Row justify="flex-end">
          <Button onClick={onClose}>{t("Cancel")}</Button>
          <Button type="submit" variant="primary" busy={reset.isPending}>
            {t("Reset")}
          </Button>
        </Row>
      </Form>
    </Dialog>
  );
}

export function Baseline({ site, range }: BaselineProps): ReactNode {
  const [isResetting, setResetting] = useState(false);
  const { state, progress, from, to, asBuiltRatio, obstacle } = site.baseline;
  const day = (time: number | null): string => (time === null ? "" : formatDate(time, site.timezone));
  const reset = useCan()("site:manage", site.id) && (
    <Button size="small" onClick={() => setResetting(true)}>
      {t("Reset the baseline")}
    </Button>
  );
  return (
    <Card
      title={t("Baseline")}
      subtitle={t("What this plant makes when it is healthy. A drop below it raises an alert.")}
      actions={reset}
    >
      {obstacle && <Notice tone="warning">{obstacle}</Notice>}
      {state === "learning" ? (
        <>
          <p>
            {from === null
              ? t("Learning: {share} done.", { share: formatPercent(progress) })
              : t("Learning since {from}: {share} done.", { from: day(from), share: formatPercent(progress) })}
          </p>
          <Progress label={t("Baseline learned")} value={progress} />
        </>
      ) : (
        <Stats>
          <Stat
            label={t("State")}
            value={t("Ready")}
            note={from !== null && to !== null && t("Learned {from} – {to}", { from: day(from), to: day(to) })}
          />
          <Stat
            label={t("As built")}
            value={formatPercent(asBuiltRatio, 1)}
            note={t("Healthy output against the design")}
          />
        </Stats>
      )}
      {isResetting && <ResetDialog site={site} range={range} onClose={() => setResetting(false)} />}
    </Card>
  );
}
