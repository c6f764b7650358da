import { type NamedSite, type Permission, t } from "@headrace/protocol";
import type { ReactNode } from "react";
import { setParams, useCan, useFleet, useParam } from "@/client";
import { Card, Empty, Loaded, SelectField } from "@/kit";

interface SiteChoiceProps {
  needs: Permission;
  /** The site to open when the address names none. */
  preferred?: string | null;
  /** `picker` is the field that changes the site; it is absent where there is only one. */
  children: (site: NamedSite, picker: ReactNode) => ReactNode;
}

/** The site named in the address, among those at which this person has the permission. It is never guessed. */
export function SiteChoice({ needs, preferred, children }: SiteChoiceProps): ReactNode {
  const can = useCan();
  const [named] = useParam("site");
  return (
    <Loaded query={useFleet()}>
      {(fleet) => {
        const sites = fleet.filter(({ id }) => can(needs, id)).sort((a, b) => a.name.localeCompare(b.name));
        const wanted = named || (sites.length === 1 ? sites[0]?.id : preferred);
        const site = sites.find(({ id }) => id === wanted);
        const options = sites.map(({ id, name }) => ({ value: id, label: name }));
        const picker = (
          <SelectField
            label={t("Site")}
            options={site ? options : [{ value: "", label: t("Choose a site") }, ...options]}
            value={site?.id ?? ""}
            onValue={(id) => setParams({ site: id, upload: null })}
          />
        );
        if (site) return children(site, sites.length > 1 && picker);
        if (sites.length > 0) return <Card>{picker}</Card>;
        return (
          <Card>
            <Empty title={t("No site to add data to")}>
              {t("Add a site first, or ask its manager for a role there.")}
            </Empty>
          </Card>
        );
      }}
    </Loaded>
  );
}
