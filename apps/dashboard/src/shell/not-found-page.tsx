"use client";

import { t } from "@headrace/protocol";
import { SearchX } from "lucide-react";
import type { ReactNode } from "react";
import { ButtonLink, Card, Empty } from "@/kit";
import { OpenPage } from "./open-page";

export function NotFoundPage(): ReactNode {
  return (
    <OpenPage hasManual={false} narrow>
      <Card>
        <Empty
          icon={SearchX}
          title={t("There is no page at this address")}
          action={<ButtonLink href="/">{t("Go to the fleet")}</ButtonLink>}
        />
      </Card>
    </OpenPage>
  );
}
