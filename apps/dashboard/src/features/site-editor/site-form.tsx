import {
  ALERT_KIND_LABELS,
  type FieldPath,
  type SiteDocument,
  type SiteFault,
  valueAt,
  withValue,
} from "@headrace/protocol";
import { Plus, Trash2 } from "lucide-react";
import { type ReactNode, useState } from "react";
import { Button, Card, Checkbox, Row, TextField } from "@/kit";
import { FieldGroup } from "../forms/field-group";
import { LIMIT_FIELDS, MUTABLE, THRESHOLDS, thresholdFields } from "./alert-fields";
import { Control, type ControlProps } from "./control";
import styles from "./editor.module.css";
import { appliesTo, type FieldSpec, isShown, itemsAt, pathOf } from "./field-spec";
import { OPTIONAL_SECTIONS, PIPE_FIELDS, SITE_FIELDS, unitFields } from "./form-fields";
import { withOnlyWhatApplies } from "./form-state";

interface SiteFormProps {
  document: SiteDocument;
  onChange: (document: SiteDocument) => void;
  faults: SiteFault[];
  /** Paths of fields to leave out, such as the id of a site that exists. `monitoring` leaves out the alerts. */
  omit?: string[];
}

/** `shelf` holds the values of fields that have ceased to apply. */
type FormProps = SiteFormProps & { shelf: Map<string, unknown> };

function Fields({ specs, under = [], ...form }: FormProps & { specs: FieldSpec[]; under?: FieldPath }): ReactNode {
  const { document } = form;
  function set(path: FieldPath, value: unknown): void {
    let next = withValue(document, path, value);
    // A limit in volts means nothing for a flow.
    const stale = path[1] === THRESHOLDS[1] && path.at(-1) === "channel" ? ["above", "below", "deadband"] : [];
    for (const limit of stale) next = withValue(next, [...under, limit], undefined);
    form.onChange(withOnlyWhatApplies(document, next, form.shelf));
  }
  return (
    <div className={styles.fields}>
      {specs.map((spec) => {
        const path = pathOf(spec, under);
        const value = valueAt(document, path) as ControlProps["value"] | object;
        const fault = form.faults.find((one) => one.path.join(".") === path.join("."));
        if (form.omit?.includes(path.join(".")) || !isShown(spec, document, under)) return null;
        if (spec.kind === "flag") {
          const onValue = (isOn: boolean): void => set(path, isOn || undefined);
          return <Checkbox key={spec.path} label={spec.label} checked={Boolean(value)} onValue={onValue} />;
        }
        // Such as a tariff that changes by date, which one figure here would overwrite.
        if (typeof value === "object" && value !== null) {
          return <TextField key={spec.path} label={spec.label} disabled value="A list; see the site file" />;
        }
        return (
          <Control
            key={`${spec.path} ${spec.kind === "quantity" && spec.dimension}`}
            spec={spec}
            label={spec.label}
            hint={spec.hint}
            error={fault && `${spec.label} ${fault.message}`}
            value={value ?? undefined}
            onValue={(next) => set(path, next)}
          />
        );
      })}
    </div>
  );
}

interface ListProps extends FormProps {
  list: FieldPath;
  title: string;
  noun: string;
  specs: (item: object) => FieldSpec[];
  /** What to say while it is empty. A list without this keeps one item. */
  none?: string;
  next: (items: object[]) => object;
}

function ListCard({ list, title, noun, specs, none, next, ...form }: ListProps): ReactNode {
  const items = itemsAt(form.document, list);
  function set(changed: object[]): void {
    // The shelf knows items by their places.
    form.shelf.clear();
    form.onChange(withValue(form.document, list, changed.length > 0 ? changed : undefined));
  }
  const add = (
    <Button size="small" icon={Plus} onClick={() => set([...items, next(items)])}>
      Add a {noun.toLowerCase()}
    </Button>
  );
  return (
    <Card title={title} actions={add}>
      {items.length === 0 && <p className="small faint">{none}</p>}
      {items.map((item, index) => (
        <fieldset key={index} className={styles.item} aria-label={`${noun} ${index + 1}`}>
          <Fields specs={specs(item)} under={[...list, index]} {...form} />
          {(items.length > 1 || none) && (
            <Row justify="flex-end">
              <Button size="small" variant="quiet" icon={Trash2} onClick={() => set(items.toSpliced(index, 1))}>
                Remove {noun.toLowerCase()} {index + 1}
              </Button>
            </Row>
          )}
        </fieldset>
      ))}
    </Card>
  );
}

function nextUnit(units: object[]): object {
  const ids = units.map((unit) => valueAt(unit, ["id"]));
  const id = Array.from({ length: units.length + 1 }, (_, index) => `g${index + 1}`).find(
    (free) => !ids.includes(free),
  );
  return { ...units.at(-1), id };
}

/** Folded away until it has a value or a fault, and absent where none of its fields applies. */
function Section({
  title,
  fields,
  children,
  ...form
}: FormProps & { title: string; fields: FieldSpec[]; children?: ReactNode }): ReactNode {
  const [isOpen, setOpen] = useState(() =>
    fields.some((spec) => valueAt(form.document, pathOf(spec, [])) !== undefined),
  );
  const hasFault = form.faults.some(({ path }) => fields.some((spec) => spec.path === path.join(".")));
  if (!fields.some((spec) => isShown(spec, form.document))) return null;
  return (
    <details
      className={styles.optional}
      open={isOpen || hasFault}
      onToggle={({ currentTarget }) => setOpen(currentTarget.open)}
    >
      <summary>{title}</summary>
      <Fields specs={fields} {...form} />
      {children}
    </details>
  );
}

function RaisedAlerts({ document, onChange }: FormProps): ReactNode {
  const muted = document.monitoring?.mute ?? [];
  const kinds = (Object.keys(MUTABLE) as typeof muted).filter(
    (kind) => muted.includes(kind) || appliesTo({ applies: MUTABLE[kind] }, document),
  );
  const set = (next: typeof muted): void =>
    onChange(withValue(document, ["monitoring", "mute"], next.length > 0 ? next : undefined));
  return (
    <div>
      <FieldGroup legend="Raise these alerts">
        <div className={styles.fields}>
          {kinds.map((kind) => (
            <Checkbox
              key={kind}
              label={ALERT_KIND_LABELS[kind]}
              checked={!muted.includes(kind)}
              onValue={(isOn) => set(isOn ? muted.filter((other) => other !== kind) : [...muted, kind])}
            />
          ))}
        </div>
      </FieldGroup>
    </div>
  );
}

/** The usual fields of a site file, as far as they apply to this plant. Whatever else the file holds is kept as it is. */
export function SiteForm(props: SiteFormProps): ReactNode {
  const [shelf] = useState(() => new Map<string, unknown>());
  const form = { ...props, shelf };
  const hasAlerts = !form.omit?.includes("monitoring");
  return (
    <>
      <Card title="Site">
        <Fields specs={SITE_FIELDS} {...form} />
      </Card>
      <ListCard
        list={["penstock"]}
        title="Penstock"
        noun="Segment"
        specs={() => PIPE_FIELDS}
        none="No penstock is given, so no head loss in a pipe is counted."
        next={(pipes) => ({ ...pipes.at(-1) })}
        {...form}
      />
      <ListCard
        list={["units"]}
        title="Turbine and generator"
        noun="Unit"
        specs={() => unitFields(form.document)}
        next={nextUnit}
        {...form}
      />
      <Card flush>
        {OPTIONAL_SECTIONS.map((section) => (
          <Section key={section.title} {...section} {...form} />
        ))}
        {hasAlerts && (
          <Section title="Alert limits" fields={LIMIT_FIELDS} {...form}>
            <RaisedAlerts {...form} />
          </Section>
        )}
      </Card>
      {hasAlerts && (
        <ListCard
          list={THRESHOLDS}
          title="Your own thresholds"
          noun="Threshold"
          specs={(item) => thresholdFields(form.document, item)}
          none="A threshold raises an alert when a channel passes a value that you choose."
          next={() => ({ channel: "power" })}
          {...form}
        />
      )}
    </>
  );
}
