import {
  type ApiToken,
  formatAge,
  formatDate,
  formatList,
  msg,
  type NewApiToken,
  TOKEN_SCOPES,
  type TokenScope,
  t,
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
import { wordedOptions } from "@/language/options";
import { rich } from "@/language/rich";

const SCOPE_LABELS: Record<TokenScope, string> = {
  "site:read": msg("Read sites, alerts and reports"),
  "readings:write": msg("Send readings"),
  "site:operate": msg("Answer alerts and write the log"),
  "site:manage": msg("Edit sites, devices and routing"),
  "people:manage": msg("Manage people"),
  admin: msg("Everything, as an administrator"),
};

const LIVES = [
  { value: "30", label: msg("30 days") },
  { value: "365", label: msg("A year") },
  { value: "", label: msg("Until revoked") },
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
          {t("Revoke")}
        </Button>
      }
    >
      <span className="small soft">
        {token.scopes.map((scope) => t(SCOPE_LABELS[scope])).join("; ")} ·{" "}
        {token.sites ? formatList(token.sites.map(siteName)) : t("all your sites")}
      </span>
      <span className="small faint">
        {token.lastUsedAt ? t("Used {age}", { age: formatAge(token.lastUsedAt, now) }) : t("Never used")}
        {token.expiresAt && <> · {t("Expires {date}", { date: formatDate(token.expiresAt) })}</>}
      </span>
    </Item>
  );

  return (
    <Card
      title={t("API tokens")}
      subtitle={t("For scripts. A token can never do more than you can.")}
      actions={
        <Button icon={Plus} onClick={() => setAdding(true)}>
          {t("Create a token")}
        </Button>
      }
    >
      <Loaded query={query} height={40}>
        {(tokens) =>
          tokens.length > 0 ? (
            <ItemList label={t("API tokens")}>{tokens.map(item)}</ItemList>
          ) : (
            <p className="soft">{t("You have no tokens.")}</p>
          )
        }
      </Loaded>
      {adding && <TokenDialog onMade={setMade} onClose={() => setAdding(false)} />}
      {made && (
        <SecretDialog
          title={t("The token for {name}", { name: made.name })}
          secrets={{ [t("Token")]: made.token }}
          onClose={() => setMade(undefined)}
        >
          {rich("Copy it now. It will not be shown again. Send it as {header}.", {
            header: <code>Authorization: Bearer</code>,
          })}
        </SecretDialog>
      )}
      {revoking && (
        <ActionDialog
          title={t("Revoke {name}?", { name: revoking.name })}
          submit={t("Revoke")}
          danger
          topics={["tokens"]}
          act={() => api.delete(`/api/account/tokens/${revoking.id}`)}
          onClose={() => setRevoking(undefined)}
        >
          <p>{t("Any program that uses this token will stop working now.")}</p>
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
  const choices = TOKEN_SCOPES.filter((scope) => can(scope)).map((value) => ({ value, label: t(SCOPE_LABELS[value]) }));
  const input = { name, scopes, sites: everywhere ? null : sites, expiresInDays: days === "" ? null : Number(days) };
  return (
    <ActionDialog
      title={t("Create an API token")}
      submit={t("Create")}
      topics={["tokens"]}
      act={() => api.post<NewApiToken>("/api/account/tokens", input)}
      onClose={onClose}
      onDone={(token) => {
        onClose();
        onMade(token);
      }}
    >
      <TextField label={t("What it is for")} required maxLength={100} value={name} onValue={setName} />
      <Checklist legend={t("What it may do")} choices={choices} chosen={scopes} onChosen={setScopes} />
      <Checkbox label={t("At all my sites")} checked={everywhere} onValue={setEverywhere} />
      {!everywhere && <Checklist legend={t("Sites")} choices={places.sites} chosen={sites} onChosen={setSites} />}
      <SelectField label={t("How long it lasts")} options={wordedOptions(LIVES)} value={days} onValue={setDays} />
    </ActionDialog>
  );
}
