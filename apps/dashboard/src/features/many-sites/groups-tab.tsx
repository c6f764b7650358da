import { countOf, groupNamed } from "@headrace/protocol";
import { type ReactNode, useId, useState } from "react";
import { api, useAction } from "@/client";
import { Button, Card, ErrorNotice, Form, Loaded, Notice, Row, TextField } from "@/kit";
import { groupsOf, SitePicker, useSiteRows } from "./site-picker";

export function GroupsTab(): ReactNode {
  const fleet = useSiteRows();
  const list = useId();
  const [chosen, setChosen] = useState<ReadonlySet<string>>(new Set());
  const [name, setName] = useState("");
  const move = useAction(
    async (group: string | null) => {
      await api.put("/api/site-groups", { sites: [...chosen], group });
      setChosen(new Set());
      const sites = countOf(chosen.size, "site");
      return group === null ? `Took ${sites} out of their groups.` : `Moved ${sites} to ${group}.`;
    },
    "fleet",
    "site",
  );
  const groups = groupsOf(fleet.data ?? []);
  const isNone = chosen.size === 0;
  return (
    <Card title="Set the group of many sites" subtitle="People with a role in a group can see every site in it.">
      <Loaded query={fleet}>{(sites) => <SitePicker sites={sites} chosen={chosen} onChosen={setChosen} />}</Loaded>
      <Form onSubmit={() => move.mutate(groupNamed(name, groups))}>
        <TextField
          label="Group"
          hint="Pick one, or type a new name."
          list={list}
          required
          maxLength={100}
          value={name}
          onValue={setName}
        />
        <datalist id={list}>
          {groups.map((group) => (
            <option key={group} value={group} />
          ))}
        </datalist>
        <Row>
          <Button type="submit" variant="primary" disabled={isNone} busy={move.isPending}>
            Move to this group
          </Button>
          <Button disabled={isNone} onClick={() => move.mutate(null)}>
            Take out of their groups
          </Button>
        </Row>
      </Form>
      <ErrorNotice error={move.error} />
      {move.data && (
        <div role="status">
          <Notice tone="good">{move.data}</Notice>
        </div>
      )}
    </Card>
  );
}
