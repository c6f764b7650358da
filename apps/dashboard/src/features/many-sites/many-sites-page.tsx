"use client";

import type { ReactNode } from "react";
import { useCan, useParam } from "@/client";
import { Page, Tabs } from "@/kit";
import { Needs } from "../forms/needs";
import { CodesTab } from "./codes-tab";
import { GroupsTab } from "./groups-tab";
import styles from "./many-sites.module.css";
import { SheetTab } from "./sheet-tab";

const TABS = [
  { value: "sheet", label: "Spreadsheet", Panel: SheetTab, isForAdmins: true },
  { value: "groups", label: "Groups", Panel: GroupsTab, isForAdmins: true },
  { value: "codes", label: "Enrolment codes", Panel: CodesTab, isForAdmins: false },
];

export function ManySitesPage(): ReactNode {
  const isAdmin = useCan()("admin");
  const tabs = TABS.filter(({ isForAdmins }) => isAdmin || !isForAdmins);
  const [wanted, setTab] = useParam("tab", "sheet");
  const { value, Panel } = tabs.find((tab) => tab.value === wanted) ?? (tabs[0] as (typeof TABS)[number]);
  return (
    <div className={styles.page}>
      <Page title="Many sites">
        <Needs permission="site:manage">
          <Tabs label="Task" options={tabs} value={value} onValue={setTab}>
            <Panel />
          </Tabs>
        </Needs>
      </Page>
    </div>
  );
}
