import { groupNamed, type NamedSite } from "@headrace/protocol";
import { Boxes, Plus } from "lucide-react";
import { type ReactNode, useState } from "react";
import { api, useFleet } from "@/client";
import { ActionDialog } from "@/features/forms/action-dialog";
import { Checklist } from "@/features/forms/field-group";
import { Item, ItemList } from "@/features/forms/item-list";
import { usePlaces } from "@/features/forms/places";
import { Button, Card, Empty, Loaded, TextField } from "@/kit";

const MOST_NAMED = 12;

function namesOf(sites: NamedSite[]): string {
  const names = sites.slice(0, MOST_NAMED).map(({ name }) => name);
  return names.join(", ") + (sites.length > MOST_NAMED ? ` and ${sites.length - MOST_NAMED} more` : "");
}

export function Groups(): ReactNode {
  const fleet = useFleet();
  const { groups } = usePlaces();
  /** Empty for a new group. */
  const [editing, setEditing] = useState<string>();
  return (
    <Card
      title="Groups of sites"
      subtitle="A role or a routing rule for a group also covers the sites that join it later."
      actions={
        <Button icon={Plus} onClick={() => setEditing("")}>
          Add a group
        </Button>
      }
    >
      <Loaded query={fleet}>
        {(sites) => (
          <>
            {groups.length === 0 ? (
              <Empty icon={Boxes} title="No groups yet">
                Group sites by district or by owner.
              </Empty>
            ) : (
              <ItemList label="Groups">
                {groups.map((group) => (
                  <Item
                    key={group}
                    title={group}
                    actions={
                      <Button size="small" aria-label={`Edit: ${group}`} onClick={() => setEditing(group)}>
                        Edit
                      </Button>
                    }
                  >
                    <span className="small soft">{namesOf(sites.filter((site) => site.group === group))}</span>
                  </Item>
                ))}
              </ItemList>
            )}
            {editing !== undefined && (
              <GroupDialog group={editing} sites={sites} onClose={() => setEditing(undefined)} />
            )}
          </>
        )}
      </Loaded>
    </Card>
  );
}

function GroupDialog({ group, sites, onClose }: { group: string; sites: NamedSite[]; onClose: () => void }): ReactNode {
  const { groups } = usePlaces();
  const [name, setName] = useState(group);
  const [chosen, setChosen] = useState(() => sites.filter((site) => site.group === group).map(({ id }) => id));
  const choices = sites.map((site) => ({
    value: site.id,
    label: site.group && site.group !== group ? `${site.name} (now in ${site.group})` : site.name,
  }));

  async function save(): Promise<void> {
    if (group === "" && chosen.length === 0) throw new Error("Choose at least one site.");
    const leaving = sites.filter((site) => site.group === group && !chosen.includes(site.id)).map(({ id }) => id);
    if (chosen.length > 0) await api.put("/api/site-groups", { sites: chosen, group: groupNamed(name, groups) });
    if (leaving.length > 0) await api.put("/api/site-groups", { sites: leaving, group: null });
  }

  return (
    <ActionDialog
      title={group ? `Edit ${group}` : "Add a group"}
      submit="Save"
      topics={["fleet"]}
      act={save}
      onClose={onClose}
    >
      {group === "" && <TextField label="Name" required maxLength={100} value={name} onValue={setName} />}
      <Checklist legend="Sites" choices={choices} chosen={chosen} onChosen={setChosen} />
      <p className="small faint">A site is in one group at most.</p>
    </ActionDialog>
  );
}
