"use client";

import type { ReactNode } from "react";
import { useCan } from "@/client";
import { Needs } from "@/features/forms/needs";
import { Page } from "@/kit";
import { Groups } from "./groups";
import { PeopleList } from "./people-list";

export function PeoplePage(): ReactNode {
  const can = useCan();
  return (
    <Page title="People" subtitle="Each person sees only the sites where they have a role.">
      <Needs permission="people:manage">
        <PeopleList />
        {can("admin") && <Groups />}
      </Needs>
    </Page>
  );
}
