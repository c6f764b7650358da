import { type Permission, type SiteDetail, t } from "@headrace/protocol";
import { SearchX } from "lucide-react";
import { Fragment, type ReactNode } from "react";
import { ApiError, useCan, useParam, useSite } from "@/client";
import { ButtonLink, Card, Empty, ErrorState, Loading, Page } from "@/kit";

interface SiteGateProps {
  needs: Permission;
  /** Waits for the server's own answer, where a remembered one could undo someone else's change. */
  fresh?: boolean;
  children: (site: SiteDetail) => ReactNode;
}

const NOT_THERE = [400, 403, 404];

/** The site that the address names, or why it cannot be shown. */
export function SiteGate({ needs, fresh, children }: SiteGateProps): ReactNode {
  const [id] = useParam("id");
  const isAllowed = useCan()(needs, id) && id !== "";
  const { data, error, refetch, isFetching, isFetchedAfterMount } = useSite(isAllowed ? id : "");
  const isMissing = !isAllowed || (error instanceof ApiError && NOT_THERE.includes(error.status));
  const isAwaited = fresh && isFetching && !isFetchedAfterMount;
  if (data && !isMissing && !isAwaited) return <Fragment key={id}>{children(data)}</Fragment>;
  if (!isMissing && !error) return <Loading height={560} />;
  return (
    <Page title={t("Site")} back={{ href: "/", label: t("Fleet") }}>
      <Card>
        {error && !isMissing ? (
          <ErrorState error={error} onRetry={refetch} />
        ) : (
          <Empty
            icon={SearchX}
            title={t("This page is not open to you")}
            action={<ButtonLink href="/">{t("See your sites")}</ButtonLink>}
          >
            {t("There is no such site, or you have not been given this access to it.")}
          </Empty>
        )}
      </Card>
    </Page>
  );
}
