import { msg, type ReportScope, type Subscription, t } from "@headrace/protocol";
import type { ReactNode } from "react";
import { api, useAction, useApi } from "@/client";
import { Card, Checkbox, ErrorNotice, Loaded, Notice, Stack } from "@/kit";

const PATH = "/api/report-subscriptions";

const SCHEDULES = [
  { every: "month", label: msg("Every month"), hint: msg("On the morning of the 1st, for the month before") },
  { every: "week", label: msg("Every week"), hint: msg("On Monday morning, for the week before") },
] as const;

const scopeKey = (scope: ReportScope): string => `${scope.kind} ${scope.kind === "fleet" ? "" : scope.id}`;

export function EmailCard({ scope }: { scope: ReportScope }): ReactNode {
  const subscriptions = useApi<Subscription[]>("report-subscriptions", PATH);
  const toggle = useAction(
    ({ every, id }: { every: Subscription["every"]; id?: string }) =>
      id ? api.delete(`${PATH}/${id}`) : api.post(PATH, { scope, every }),
    "report-subscriptions",
  );
  return (
    <Card title={t("Email me this report")} subtitle={t("The summary, with the PDF and the spreadsheet attached")}>
      <Loaded query={subscriptions} height={90}>
        {(all) => {
          const here = all.filter((subscription) => scopeKey(subscription.scope) === scopeKey(scope));
          const problem = here.find((subscription) => subscription.problem)?.problem;
          return (
            <Stack>
              {SCHEDULES.map(({ every, label, hint }) => {
                const id = here.find((subscription) => subscription.every === every)?.id;
                const isChanging = toggle.isPending && toggle.variables.every === every;
                return (
                  <Checkbox
                    key={every}
                    label={t(label)}
                    hint={t(hint)}
                    checked={isChanging ? toggle.variables.id === undefined : id !== undefined}
                    onValue={() => isChanging || toggle.mutate({ every, id })}
                  />
                );
              })}
              {problem && <Notice tone="warning">{problem}</Notice>}
              <ErrorNotice error={toggle.error} />
            </Stack>
          );
        }}
      </Loaded>
    </Card>
  );
}
