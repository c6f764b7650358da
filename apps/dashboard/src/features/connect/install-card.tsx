import { type EnrolmentCode, formatMoment, type SiteDetail } from "@headrace/protocol";
import { type ReactNode, useEffect, useState } from "react";
import { api, sitePath, useAction, useNow } from "@/client";
import { Button, Card, Checkbox, Copyable, ErrorNotice, Loading, Notice, Row, Stack, TextField } from "@/kit";
import styles from "./connect.module.css";

/** What is typed here goes into a shell, so only these pass. */
const PLAIN = { name: /^\w[\w.-]{0,63}$/, host: /^\w[\w.-]*(\/\d+)?(:\d+)?$/, line: /^\d{1,3}$/ };
const ONLY_HERE = /\/\/(localhost|127\.[\d.]+|\[::1\])[:/]/;

const wordsOf = (text: string): string[] => text.split(/[\s,]+/).filter(Boolean);
const isWrong = (text: string, pattern: RegExp): boolean => wordsOf(text).some((word) => !pattern.test(word));
const flagsFor = (flag: string, text: string, pattern: RegExp): string[] =>
  wordsOf(text).flatMap((word) => (pattern.test(word) ? [flag, word] : []));

export function OnlyHereNotice({ line }: { line: string }): ReactNode {
  if (!ONLY_HERE.test(line)) return null;
  return (
    <Notice tone="neutral">
      This address works only on the server's own computer. For another one, open this page by the server's network
      address, or start the server with <code>--public-url</code>.
    </Notice>
  );
}

export function InstallCard({ site, hasAgent }: { site: SiteDetail; hasAgent: boolean }): ReactNode {
  const now = useNow();
  const {
    mutate: issue,
    data,
    error,
    isPending,
  } = useAction(() => api.post<EnrolmentCode>(sitePath(site.id, "/enrolments")));
  useEffect(() => issue(), [issue]);
  const [chosen, setChosen] = useState({ metered: false, updates: false, name: "", hosts: "", lines: "" });
  const choose = (change: Partial<typeof chosen>): void => setChosen({ ...chosen, ...change });
  const flags = [
    ...(chosen.metered ? ["--metered"] : []),
    ...(chosen.updates ? ["--allow-updates"] : []),
    ...(PLAIN.name.test(chosen.name) ? ["--name", chosen.name] : []),
    ...flagsFor("--allow-host", chosen.hosts, PLAIN.host),
    ...flagsFor("--allow-gpio", chosen.lines, PLAIN.line),
  ];
  const code = data && Date.parse(data.expiresAt) >= now ? data : undefined;
  return (
    <Card
      title="Paste this line on the computer at the plant"
      subtitle="A Raspberry Pi, or a PC with Debian. The line installs the agent and starts it. The rest is done on this page."
    >
      {isPending && <Loading height={48} />}
      {code && <Copyable label="install line" text={[code.install, ...flags].join(" ")} />}
      {code && <OnlyHereNotice line={code.install} />}
      <ErrorNotice error={error} />
      <Row justify="space-between">
        <p className="small faint">
          {code && `The code works once, until ${formatMoment(code.expiresAt, site.timezone, now)}.`}
          {data && !code && "The code has expired."}
        </p>
        <Button size="small" onClick={() => issue()}>
          New code
        </Button>
      </Row>
      <Checkbox
        label="The link is mobile data, paid for by the byte"
        checked={chosen.metered}
        onValue={(metered) => choose({ metered })}
      />
      <details className={styles.more} open={hasAgent}>
        <summary>What else the agent may do</summary>
        <Stack>
          <p className="small soft">These are kept on that computer. To change them later, run the line there again.</p>
          <Checkbox
            label="It may be updated from this page"
            hint="Anyone who controls this server could then run any program as the agent. An agent that controls a pump refuses."
            checked={chosen.updates}
            onValue={(updates) => choose({ updates })}
          />
          <TextField
            label="Network instruments that it may read"
            hint="Such as 192.168.1.30, or 192.168.1.0/24 for a range. Serial ports need no entry."
            error={isWrong(chosen.hosts, PLAIN.host) ? "Write addresses, with a comma between them." : null}
            value={chosen.hosts}
            onValue={(hosts) => choose({ hosts })}
          />
          <TextField
            label="GPIO lines on which it may count pulses"
            hint="Such as 17. Never name a line that drives a relay."
            error={isWrong(chosen.lines, PLAIN.line) ? "Write numbers, with a comma between them." : null}
            value={chosen.lines}
            onValue={(lines) => choose({ lines })}
          />
          <TextField
            label="Its name"
            hint="The computer's name by default. Two agents at one site need different names."
            error={chosen.name === "" || PLAIN.name.test(chosen.name) ? null : "Use only letters, digits and hyphens."}
            value={chosen.name}
            onValue={(name) => choose({ name })}
          />
        </Stack>
      </details>
      {code && (
        <details className={styles.more}>
          <summary>The agent is installed there already</summary>
          <Copyable label="enrolment command" text={[code.command, "--remote-settings", ...flags].join(" ")} />
        </details>
      )}
    </Card>
  );
}
