import { type PublicLink, t } from "@headrace/protocol";
import type { ReactNode } from "react";
import { api, sitePath, useAction, useApi } from "@/client";
import { Button, Card, Copyable, ErrorNotice, Loaded, Row, Stack } from "@/kit";

export function PublicLinkCard({ site }: { site: string }): ReactNode {
  const route = sitePath(site, "/public-page");
  const link = useApi<PublicLink>("public-page", route);
  const change = useAction((isOn: boolean) => (isOn ? api.put(route) : api.delete(route)), "public-page");
  return (
    <Card
      title={t("Public page")}
      subtitle={t("Anyone with the link sees only the site's name, output and hours of supply")}
    >
      <Loaded query={link} height={90}>
        {({ path }) => (
          <Stack>
            {path && <Copyable label={t("Public link")} text={location.origin + path} />}
            <Row>
              <Button busy={change.isPending} onClick={() => change.mutate(path === null)}>
                {path ? t("Revoke the link") : t("Make a public link")}
              </Button>
              <span className="small faint">
                {path ? t("A revoked link never works again.") : t("The public page is off.")}
              </span>
            </Row>
            <ErrorNotice error={change.error} />
          </Stack>
        )}
      </Loaded>
    </Card>
  );
}
