import type { Grant, SiteRole } from "@headrace/protocol";
import { Plus, X } from "lucide-react";
import type { ReactNode } from "react";
import { useCan } from "@/client";
import { FieldGroup, FieldLine } from "@/features/forms/field-group";
import { usePlaces } from "@/features/forms/places";
import { Button, Row, SelectField } from "@/kit";

export const ROLE_LABELS: Record<SiteRole, string> = { viewer: "Viewer", operator: "Operator", manager: "Manager" };

/** A grant as the form holds it. `place` is `site:ID` or `group:NAME`, or empty until one is picked. */
export interface GrantLine {
  key: number;
  role: SiteRole;
  place: string;
}

export function toLines(grants: Grant[]): GrantLine[] {
  return grants.map((grant, key) => ({
    key,
    role: grant.role,
    place: "site" in grant ? `site:${grant.site}` : `group:${grant.group}`,
  }));
}

export function toGrants(lines: GrantLine[]): Grant[] {
  return lines.flatMap(({ role, place }): Grant[] => {
    const name = place.slice(place.indexOf(":") + 1);
    if (name === "") return [];
    return [place.startsWith("site:") ? { role, site: name } : { role, group: name }];
  });
}

export function GrantFields({
  lines,
  onLines,
}: {
  lines: GrantLine[];
  onLines: (lines: GrantLine[]) => void;
}): ReactNode {
  const can = useCan();
  const { sites, groups } = usePlaces((site) => can("people:manage", site));
  const places = [
    { value: "", label: "Pick a site or group" },
    ...groups.map((group) => ({ value: `group:${group}`, label: `Group: ${group}` })),
    ...sites.map(({ value, label }) => ({ value: `site:${value}`, label })),
  ];
  // A role at an archived site or in an empty group is kept, though neither is offered.
  const placesFor = (place: string) =>
    places.some(({ value }) => value === place) ? places : [...places, { value: place, label: place }];
  const roles = Object.entries(ROLE_LABELS).map(([value, label]) => ({ value, label }));
  const change = (line: GrantLine, changes: Partial<GrantLine>): void =>
    onLines(lines.map((other) => (other === line ? { ...line, ...changes } : other)));
  return (
    <FieldGroup legend="Roles">
      {lines.map((line) => (
        <FieldLine key={line.key}>
          <SelectField
            label="Role"
            hideLabel
            options={roles}
            value={line.role}
            onValue={(role) => change(line, { role: role as SiteRole })}
          />
          <SelectField
            label="Site or group"
            hideLabel
            options={placesFor(line.place)}
            value={line.place}
            onValue={(place) => change(line, { place })}
          />
          <Button
            variant="quiet"
            icon={X}
            aria-label="Remove this role"
            onClick={() => onLines(lines.filter((other) => other !== line))}
          />
        </FieldLine>
      ))}
      <Row>
        <Button
          size="small"
          icon={Plus}
          onClick={() => onLines([...lines, { key: (lines.at(-1)?.key ?? 0) + 1, role: "viewer", place: "" }])}
        >
          Add a role
        </Button>
      </Row>
      <p className="small faint">
        A viewer reads. An operator also answers alerts and writes the log. A manager also edits the site, its tariff
        and its people.
      </p>
    </FieldGroup>
  );
}
