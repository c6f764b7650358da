import { type Permission, t } from "@headrace/protocol";
import { Lock } from "lucide-react";
import type { ReactNode } from "react";
import { useCan } from "@/client";
import { Card, Empty } from "@/kit";

/** For a manager's page that someone else has opened by its address. */
export function Needs({ permission, children }: { permission: Permission; children: ReactNode }): ReactNode {
  if (useCan()(permission)) return children;
  return (
    <Card>
      <Empty icon={Lock} title={t("This page is for managers")}>
        {t("Ask your site's manager or an administrator.")}
      </Empty>
    </Card>
  );
}
