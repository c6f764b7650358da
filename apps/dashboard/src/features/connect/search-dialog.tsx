import { type AgentDescription, type AgentQuestion, MOST_SEARCHED_IDS } from "@headrace/protocol";
import { type ReactNode, useEffect, useRef, useState } from "react";
import { Button, Checkbox, Dialog, ErrorNotice, Form, Notice, Progress, Row, SelectField, TextField } from "@/kit";
import styles from "./connect.module.css";
import { NETWORK, portOptions } from "./connection-fields";
import type { Subject } from "./instrument-dialog";
import { ask } from "./questions";

type Line = Extract<AgentQuestion, { kind: "search" }>["line"];

/** The likeliest first. The Modbus standard's own default is even parity, which cheap meters seldom have. */
const FRAMINGS = [
  ...[9600, 2400, 4800, 19200, 38400, 115200].map((baud) => ({ baud, parity: "none" as const })),
  ...[9600, 19200].map((baud) => ({ baud, parity: "even" as const })),
];
const LAST_ADDRESS = 247;

interface Found {
  line: Line;
  unitId: number;
  profiles: string[];
}

function stepsFor(lines: Line[], lastId: number): { line: Line; unitIds: number[] }[] {
  const ids = Array.from({ length: lastId }, (_, index) => index + 1);
  const starts = ids.filter((id) => id % MOST_SEARCHED_IDS === 1);
  return lines.flatMap((line) =>
    starts.map((id) => ({ line, unitIds: ids.slice(id - 1, id - 1 + MOST_SEARCHED_IDS) })),
  );
}

interface SearchDialogProps {
  agent: string;
  description: AgentDescription;
  onPick(subject: Subject): void;
  onClose(): void;
}

export function SearchDialog({ agent, description, onPick, onClose }: SearchDialogProps): ReactNode {
  const mayUseNetwork = description.hosts.length > 0;
  const ports = [
    ...portOptions(description),
    ...(mayUseNetwork ? [{ value: NETWORK, label: "A gateway on the network" }] : []),
  ];
  const [chosen, setChosen] = useState<string>();
  const path = chosen ?? ports[0]?.value;
  const [host, setHost] = useState("");
  const [isThorough, setThorough] = useState(false);
  const [found, setFound] = useState<Found[]>([]);
  const [progress, setProgress] = useState<number>();
  const [error, setError] = useState<Error>();
  const running = useRef<AbortController>(undefined);
  useEffect(() => () => running.current?.abort(), []);

  async function search(): Promise<void> {
    running.current = new AbortController();
    const { signal } = running.current;
    const [, name = "", port = "502"] = /^(.*?)(?::(\d+))?$/.exec(host.trim()) ?? [];
    const lines =
      path === NETWORK
        ? [{ host: name, port: Number(port) }]
        : FRAMINGS.map((framing) => ({ path: path ?? "", ...framing }));
    const steps = stepsFor(lines, isThorough ? LAST_ADDRESS : MOST_SEARCHED_IDS);
    const all: Found[] = [];
    setFound([]);
    setError(undefined);
    try {
      for (const [index, { line, unitIds }] of steps.entries()) {
        setProgress(index / steps.length);
        const unheard = unitIds.filter((id) => all.every(({ unitId }) => unitId !== id));
        if (unheard.length === 0) continue;
        const answer = await ask(agent, { kind: "search", line, unitIds: unheard });
        if (signal.aborted) return;
        all.push(...answer.found.map((device) => ({ ...device, line })));
        setFound([...all]);
      }
      setProgress(1);
    } catch (failure) {
      if (signal.aborted) return;
      setError(failure as Error);
      setProgress(undefined);
    }
  }

  function stop(): void {
    running.current?.abort();
    setProgress(undefined);
  }

  const isSearching = progress !== undefined && progress < 1;
  const titleOf = (profile: string): string =>
    description.models.find((model) => model.profile === profile)?.title ?? profile;
  return (
    <Dialog title="Search a Modbus line" onClose={onClose}>
      <Form onSubmit={() => void search()}>
        <p className="small soft">
          The agent asks each address for a value, at each usual baud rate. It changes nothing, and recording goes on.
        </p>
        <SelectField
          label="Port"
          error={
            ports.length === 0
              ? "The agent sees no serial port. Plug in the adapter; this list updates by itself."
              : null
          }
          options={ports}
          value={path}
          onValue={setChosen}
          disabled={isSearching}
        />
        {path === NETWORK && (
          <TextField
            label="Host"
            required
            hint={`The agent allows: ${description.hosts.join(", ")}`}
            value={host}
            onValue={setHost}
          />
        )}
        <Checkbox
          label="Try every address"
          hint="It tries addresses up to 247, not only up to 10. That takes about 15 minutes."
          checked={isThorough}
          onValue={setThorough}
          disabled={isSearching}
        />
        {isSearching && <Progress label="Searching" value={progress} />}
        <ErrorNotice error={error} />
        <ul className={styles.list} aria-label="Devices found">
          {found.map(({ line, unitId, profiles }) => (
            <li key={unitId}>
              <div>
                <strong>{"baud" in line ? `Address ${unitId}, at ${line.baud} baud` : `Address ${unitId}`}</strong>
                <p className="small soft">
                  {profiles.length === 0
                    ? "It answers like no known instrument."
                    : `It could be: ${profiles.map(titleOf).join("; ")}`}
                </p>
              </div>
              <Button
                size="small"
                aria-label={`Add address ${unitId}`}
                onClick={() => onPick({ found: { ...line, unitId }, profiles })}
              >
                Add
              </Button>
            </li>
          ))}
        </ul>
        {progress === 1 && found.length === 0 && (
          <Notice tone="warning" title="Nothing answered">
            Check the instrument's power, and try swapping A and B. Two devices with the same address block each other's
            answers.
          </Notice>
        )}
        <Row justify="flex-end">
          {isSearching && <Button onClick={stop}>Stop</Button>}
          <Button type="submit" variant="primary" disabled={isSearching || path === undefined}>
            Search
          </Button>
        </Row>
      </Form>
    </Dialog>
  );
}
