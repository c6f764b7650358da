import { designReport, proposeSite } from "@headrace/design-model";
import { type Dimension, InputError, parseQuantity, type SiteDocument } from "@headrace/protocol";
import { ArrowRight } from "lucide-react";
import { type ReactNode, useMemo, useState } from "react";
import { Button, Card, ErrorNotice, Form, Notice, Row } from "@/kit";
import fields from "../site-editor/editor.module.css";
import { LENGTH_UNITS } from "../site-editor/form-fields";
import { QuantityField } from "../site-editor/quantity-field";

function propose(
  head?: string,
  load?: string,
  sun?: string,
): { document?: SiteDocument; verdict?: string; error?: Error } {
  if (head === undefined || load === undefined || sun === undefined) return {};
  function read(name: string, text: string, dimension: Dimension): number {
    const parsed = parseQuantity(text, dimension);
    if ("value" in parsed) return parsed.value;
    throw new InputError(`${name} ${parsed.problem}`);
  }
  try {
    const { document, site } = proposeSite({
      head: read("The height", head, "length"),
      load: read("The load", load, "power"),
      sunHours: read("The peak sun", sun, "duration") / 3600,
      name: "New design",
      timezone: new Intl.DateTimeFormat().resolvedOptions().timeZone,
    });
    return { document, verdict: designReport(site).storage.batteryOption?.verdict };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { error };
  }
}

export function SolarStart({ onStart }: { onStart: (document: SiteDocument) => void }): ReactNode {
  const [head, setHead] = useState<string>();
  const [load, setLoad] = useState<string>();
  const [sun, setSun] = useState<string | undefined>("5 h");
  const { document, verdict, error } = useMemo(() => propose(head, load, sun), [head, load, sun]);
  return (
    <Card
      title="From a load and the sun"
      subtitle="With no stream: panels pump water up by day, and a turbine runs by night."
    >
      <Form onSubmit={() => document && onStart(document)}>
        <div className={fields.fields}>
          <QuantityField
            label="Height between ponds"
            dimension="length"
            units={LENGTH_UNITS}
            value={head}
            onValue={setHead}
          />
          <QuantityField
            label="Steady load"
            dimension="power"
            units={["kW", "W", "MW"]}
            value={load}
            onValue={setLoad}
          />
          <QuantityField label="Peak sun a day" dimension="duration" units={["h"]} value={sun} onValue={setSun} />
        </div>
        <ErrorNotice error={error} />
        {verdict && <Notice>{verdict}</Notice>}
        <Row>
          <Button type="submit" icon={ArrowRight} disabled={!document}>
            Size the store
          </Button>
        </Row>
      </Form>
    </Card>
  );
}
