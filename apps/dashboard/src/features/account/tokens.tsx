import {
  type ApiToken,
  formatAge,
  formatDate,
  type NewApiToken,
  TOKEN_SCOPES,
  type TokenScope,
} from "@headrace/protocol";
import { Plus } from "lucide-react";
import { type ReactNode, useState } from "react";
import { api, useApi, useCan, useNow } from "@/client";
import { ActionDialog } from "@/features/forms/action-dialog";
import { Checklist } from "@/features/forms/field-group";
import { Item, ItemList } from "@/features/forms/item-list";
import { usePlaces } from "@/features/forms/places";
import { SecretDialog } from "@/features/forms/secret-dialog";
import { Button, Card, Checkbox, Loaded, SelectField, TextField } from "@/kit";

const SCOPE_LABELS: Record<TokenScope, string> = {
  "site:read": "Read sites, alerts and reports",
  "readings:write": "Send readings",
  "site:operate": "Answer alerts and write the log",
  "site:manage": "Edit sites, devices and routing",
  "people:manage": "Manage people",
  admin: "Everything, as an administrator",
};

const LIVES = [
  { value: "30", label: "30 days" },
  { value: "365", label: "A year" },
  { value: "", label: "Until revoked" },
];

export function Tokens(): ReactNode {
  const query = useApi<ApiToken[]>("tokens", "/api/account/tokens");
  const { siteName } = usePlaces();
  const now = useNow();
  const [adding, setAdding] = useState(false);
  const [made, setMade] = useState<NewApiToken>();
  const [revoking, setRevoking] = useState<ApiToken>();

  const item = (token: ApiToken): ReactNode => (
    <Item
      key={token.id}
      title={token.name}
      actions={
        <Button size="small" variant="quiet" onClick={() => setRevoking(token)}>
          Revoke
        </Button>
      }
    >
      <span className="small soft">
        {token.scopes.map((scope) => SCOPE_LABELS[scope]).join("; ")} ·{" "}
        {token.sites?.map(siteName).join(", ") ?? "all your sites"}
      </span>
      <span className="small faint">
        {token.lastUsedAt ? `Used ${formatAge(token.lastUsedAt, now)}` : "Never used"}
        {token.expiresAt && ` · expires ${formatDate(token.expiresAt)}`}
      </span>
    </Item>
  );

  return (
    <Card
      title="API tokens"
      subtitle="For scripts. A token can never do more than you can."
      actions={
        <Button icon={Plus} onClick={() => setAdding(true)}>
          Create a token
        </Button>
      }
    >
      <Loaded query={query} height={40}>
        {(tokens) =>
          tokens.length > 0 ? (
            <ItemList label="API tokens">{tokens.map(item)}</ItemList>
          ) : (
            <p className="soft">You have none.</p>
          )
        }
      </Loaded>
      {adding && <TokenDialog onMade={setMade} onClose={() => setAdding(false)} />}
      {made && (
        <SecretDialog
          title={`The token for ${made.name}`}
          secrets={{ Token: made.token }}
          onClose={() => setMade(undefined)}
        >
          Copy it now, as it is not shown again. Send it as <code>Authorization: Bearer</code>.
        </SecretDialog>
      )}
      {revoking && (
        <ActionDialog
          title={`Revoke ${revoking.name}?`}
          submit="Revoke"
          danger
          topics={["tokens"]}
          act={() => api.delete(`/api/account/tokens/${revoking.id}`)}
          onClose={() => setRevoking(undefined)}
        >
          <p>Whatever uses this token stops working now.</p>
        </ActionDialog>
      )}
    </Card>
  );
}

function TokenDialog({ onMade, onClose }: { onMade: (token: NewApiToken) => void; onClose: () => void }): ReactNode {
  const can = useCan();
  const places = usePlaces();
  const [name, setName] = useState("");
  const [scopes, setScopes] = useState(["site:read"]);
  const [everywhere, setEverywhere] = useState(true);
  const [sites, setSites] = useState<string[]>([]);
  const [days, setDays] = useState("365");
  const choices = TOKEN_SCOPES.filter((scope) => can(scope)).map((value) => ({ value, label: SCOPE_LABELS[value] }));
  const input = { name, scopes, sites: everywhere ? null : sites, expiresInDays: days === "" ? null : Number(days) };
  return (
    <ActionDialog
      title="Create an API token"
      submit="Create"
      topics={["tokens"]}
      act={() => api.post<NewApiToken>("/api/account/tokens", input)}
      onClose={onClose}
      onDone={(token) => {
        onClose();
        onMade(token);
      }}
    >
      <TextField label="What it is for" required maxLength={100} value={name} onValue={setName} />
      <Checklist legend="It may" choices={choices} chosen={scopes} onChosen={setScopes} />
      <Checkbox label="At all my sites" checked={everywhere} onValue={setEverywhere} />
      {!everywhere && <Checklist legend="Sites" choices={places.sites} chosen={sites} onChosen={setSites} />}
      <SelectField label="It lasts" options={LIVES} value={days} onValue={setDays} />
    </ActionDialog>
  );
}
