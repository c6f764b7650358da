import { designReport, loadSiteFile, type Proposal, proposeSite } from "@headrace/design-model";
import { type Dimension, InputError, MAX_SITE_FILE_BYTES, parseQuantity, type SiteDocument } from "@headrace/protocol";
import { ArrowRight } from "lucide-react";
import { type ReactNode, useMemo, useState } from "react";
import { useAction, useApi } from "@/client";
import { Button, Card, ErrorNotice, Form, Grid, Loaded, Row, TextField } from "@/kit";
import { SCHEME_NAMES, TURBINE_NAMES } from "../fleet/wording";
import { DesignFigures } from "./design-figures";
import styles from "./editor.module.css";
import { FLOW_UNITS, LENGTH_UNITS } from "./form-fields";
import { designOf } from "./form-state";
import { QuantityField } from "./quantity-field";

interface StartProps {
  onStart: (document: SiteDocument) => void;
}

const ownTimeZone = (): string => new Intl.DateTimeFormat().resolvedOptions().timeZone;

function read(name: string, text: string, dimension: Dimension): number {
  const parsed = parseQuantity(text, dimension);
  if ("problem" in parsed) throw new InputError(`${name} ${parsed.problem}`);
  return parsed.value;
}

function propose(head?: string, flow?: string, length?: string): { proposal?: Proposal; error?: Error } {
  if (head === undefined || flow === undefined) return {};
  try {
    const proposal = proposeSite({
      head: read("Head", head, "length"),
      flow: read("Flow", flow, "flow"),
      length: length === undefined ? undefined : read("Penstock length", length, "length"),
      timezone: ownTimeZone(),
    });
    return { proposal };
  } catch (error) {
    if (error instanceof InputError) return { error };
    throw error;
  }
}

function FromHeadAndFlow({ onStart }: StartProps): ReactNode {
  const [head, setHead] = useState<string>();
  const [flow, setFlow] = useState<string>();
  const [length, setLength] = useState<string>();
  const { proposal, error } = useMemo(() => propose(head, flow, length), [head, flow, length]);
  const report = useMemo(() => proposal && designReport(proposal.site), [proposal]);
  return (
    <Card
      title="From head and flow"
      subtitle="Headrace picks a turbine and sizes the rest. You can change all of it next."
    >
      <Form onSubmit={() => proposal && onStart(proposal.document)}>
        <div className={styles.fields}>
          <QuantityField
            label="Head"
            dimension="length"
            units={LENGTH_UNITS}
            value={head}
            onValue={setHead}
            hint="The fall from intake to turbine"
          />
          <QuantityField
            label="Flow"
            dimension="flow"
            units={FLOW_UNITS}
            value={flow}
            onValue={setFlow}
            hint="What the turbine may take"
          />
          <QuantityField
            label="Penstock length"
            dimension="length"
            units={LENGTH_UNITS}
            value={length}
            onValue={setLength}
            hint="If known"
          />
        </div>
        <ErrorNotice error={error} />
        {report && <DesignFigures report={report} />}
        {proposal && <p className="small soft">{proposal.notes.join(" ")}</p>}
        <Row>
          <Button type="submit" variant="primary" icon={ArrowRight} disabled={!proposal}>
            Use this design
          </Button>
        </Row>
      </Form>
    </Card>
  );
}

function FromExample({ onStart }: StartProps): ReactNode {
  const examples = useApi<SiteDocument[]>("examples", "/api/examples");
  const open = useAction(async (file: File) => {
    // One byte over the limit is enough for the reader to refuse it, and spares the memory.
    const bytes = new Uint8Array(await file.slice(0, MAX_SITE_FILE_BYTES + 1).arrayBuffer());
    onStart(loadSiteFile(bytes, file.name).document);
  });
  const copy = (example: SiteDocument): void => onStart(designOf(example, ownTimeZone()));
  return (
    <Card
      title="From an example"
      subtitle="Pick the plant most like yours. Its machines and pipes are copied, but not its costs or its river."
    >
      <Loaded query={examples} height={280}>
        {(documents) => (
          <div className={styles.examples}>
            {documents.map((example) => (
              <button key={example.id} type="button" onClick={() => copy(example)}>
                <b>{example.name}</b>
                <span className="small faint">
                  {SCHEME_NAMES[example.scheme]} · {example.units.map(({ turbine }) => TURBINE_NAMES[turbine.type])[0]}{" "}
                  · {example.grossHead}
                </span>
              </button>
            ))}
          </div>
        )}
      </Loaded>
      <TextField
        label="Or open a site file"
        type="file"
        accept=".yaml,.yml,.json"
        onChange={({ target }) => target.files?.[0] && open.mutate(target.files[0])}
      />
      <ErrorNotice error={open.error} />
    </Card>
  );
}

export function StartingPoint({ onStart }: StartProps): ReactNode {
  return (
    <Grid min={400}>
      <FromHeadAndFlow onStart={(document) => onStart({ ...document, name: "", id: "" })} />
      <FromExample onStart={onStart} />
    </Grid>
  );
}
