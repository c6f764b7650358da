import { countOf, type FleetSite, formatDateTime, type TripCode } from "@headrace/protocol";
import { Printer } from "lucide-react";
import { type ReactNode, useState } from "react";
import { api, useAction, useCan } from "@/client";
import { Button, Card, Checkbox, ErrorNotice, Loaded, Notice, Row, SelectField } from "@/kit";
import { OnlyHereNotice } from "../connect/install-card";
import { ActionDialog } from "../forms/action-dialog";
import styles from "./many-sites.module.css";
import { byGroupAndName, SitePicker, useSiteRows } from "./site-picker";

const LIVES = [7, 14, 30, 60, 90].map((days) => ({ value: `${days}`, label: `${days} days` }));

interface SheetProps {
  codes: TripCode[];
  sites: FleetSite[];
  isMetered: boolean;
}

function CodeSheet({ codes, sites, isMetered }: SheetProps): ReactNode {
  const byId = new Map(sites.map((site) => [site.id, site]));
  const print = (
    <Button variant="primary" icon={Printer} onClick={() => window.print()}>
      Print
    </Button>
  );
  return (
    <Card
      title="Enrolment codes"
      subtitle="Type each site's line on the computer at that plant. Anyone who has a code can send readings for its site, so keep this sheet safe."
      actions={print}
      className={styles.sheet}
    >
      <p className="small soft no-print">The codes are shown only now. Print them before you leave this page.</p>
      <OnlyHereNotice line={codes[0]?.install ?? ""} />
      <ul className={styles.codes} aria-label="Enrolment codes">
        {codes.map(({ site: id, code, install, expiresAt }) => {
          const { name = id, group, timezone } = byId.get(id) ?? {};
          return (
            <li key={id} aria-label={name}>
              <div>
                <b>{name}</b> <span className="small soft">{[id, group].filter(Boolean).join(" · ")}</span>
              </div>
              <strong>{code}</strong>
              <code>{isMetered ? `${install} --metered` : install}</code>
              <span className="small soft">It works once, until {formatDateTime(expiresAt, timezone)}.</span>
            </li>
          );
        })}
      </ul>
    </Card>
  );
}

function Codes({ sites }: { sites: FleetSite[] }): ReactNode {
  const [chosen, setChosen] = useState<ReadonlySet<string>>(new Set());
  const [days, setDays] = useState("30");
  const [isMetered, setMetered] = useState(false);
  const [isCancelling, setCancelling] = useState(false);
  const [cancelled, setCancelled] = useState<number>();
  const ids = sites
    .filter(({ id }) => chosen.has(id))
    .sort(byGroupAndName)
    .map(({ id }) => id);
  const issue = useAction(() => {
    setCancelled(undefined);
    return api.post<TripCode[]>("/api/enrolments", { sites: ids, days: Number(days) });
  });
  return (
    <>
      <Card
        title="Codes for a field trip"
        subtitle="With a printed code, an installer can connect a site without signing in."
        className="no-print"
      >
        <SitePicker sites={sites} chosen={chosen} onChosen={setChosen} />
        <SelectField label="The codes last" options={LIVES} value={days} onValue={setDays} />
        <Checkbox label="The links are mobile data, paid for by the byte" checked={isMetered} onValue={setMetered} />
        <Row>
          <Button variant="primary" disabled={ids.length === 0} busy={issue.isPending} onClick={() => issue.mutate()}>
            Make the codes
          </Button>
          <Button disabled={ids.length === 0} onClick={() => setCancelling(true)}>
            Cancel their unused codes
          </Button>
        </Row>
        <ErrorNotice error={issue.error} />
        {cancelled !== undefined && <Notice tone="good">Cancelled {countOf(cancelled, "code")}.</Notice>}
      </Card>
      {issue.data && <CodeSheet codes={issue.data} sites={sites} isMetered={isMetered} />}
      {isCancelling && (
        <ActionDialog
          title={`Cancel the unused codes of ${countOf(ids.length, "site")}?`}
          submit="Cancel the codes"
          danger
          act={() => api.post<{ cancelled: number }>("/api/enrolments/cancel", { sites: ids })}
          topics={[]}
          onClose={() => setCancelling(false)}
          onDone={(answer) => {
            setCancelling(false);
            setCancelled(answer.cancelled);
            issue.reset();
          }}
        >
          <p>Do this if a sheet is lost. Agents that have already enrolled keep working.</p>
        </ActionDialog>
      )}
    </>
  );
}

export function CodesTab(): ReactNode {
  const can = useCan();
  return (
    <Loaded query={useSiteRows()}>
      {(sites) => <Codes sites={sites.filter(({ id }) => can("site:manage", id))} />}
    </Loaded>
  );
}
