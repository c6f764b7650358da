import type { AgentDescription, InstrumentModel } from "@headrace/protocol";
import type { ReactNode } from "react";
import { Notice, type Option, SelectField, TextField } from "@/kit";
import styles from "./connect.module.css";
import { inputSettings, type Settings } from "./draft";

export const BAUDS = [1200, 2400, 4800, 9600, 19200, 38400, 57600, 115200];
export const NETWORK = "network";

export function portOptions({ ports }: AgentDescription): { value: string; label: string }[] {
  return ports
    .filter(({ use }) => use !== "pump")
    .map(({ path }) => ({ value: path, label: path.replace("/dev/serial/by-id/", "") }));
}

/** The options, with the present value among them although it is unusual or unplugged. */
function including(options: Option[], value: string): Option[] {
  const isListed = options.some((option) => (typeof option === "string" ? option : option.value) === value);
  return isListed ? options : [{ value, label: value || "Choose" }, ...options];
}

export const numberOf = (text: string): number | undefined => (text === "" ? undefined : Number(text));

interface FieldsProps {
  model: InstrumentModel;
  description: AgentDescription;
  settings: Settings;
  onChange(change: object): void;
}

/** Binds controls to settings by their names. */
function binder({ settings, model, onChange }: FieldsProps) {
  const text = (name: string, usual: string | number = ""): string => String(settings[name] ?? usual);
  return {
    text: (name: string) => ({
      value: text(name),
      onValue: (value: string) => onChange({ [name]: value || undefined }),
    }),
    number: (name: string, usual?: number) => ({
      ...{ type: "number", step: "any", value: text(name), placeholder: String(model.factory[name] ?? usual ?? "") },
      onValue: (value: string) => onChange({ [name]: numberOf(value) }),
    }),
    choice: (name: string, choices: (string | number)[], usual: string | number) => {
      const value = text(name, model.factory[name] ?? usual);
      const onValue = (chosen: string): void =>
        onChange({ [name]: typeof usual === "number" ? Number(chosen) : chosen });
      return { value, onValue, options: including(choices.map(String), value) };
    },
  };
}

function PortField({ description, settings, model, onChange }: FieldsProps): ReactNode {
  const mayUseNetwork = model.connection === "modbus" && description.hosts.length > 0;
  const options = [
    ...portOptions(description),
    ...(mayUseNetwork ? [{ value: NETWORK, label: "The network (Modbus TCP)" }] : []),
  ];
  const value = settings.host === undefined ? String(settings.path ?? "") : NETWORK;
  const none = "The agent sees no serial port. Plug in the adapter; this list updates by itself.";
  return (
    <SelectField
      label="Port"
      error={options.length === 0 ? none : null}
      options={including(options, value)}
      value={value}
      onValue={(path) =>
        onChange(path === NETWORK ? { path: undefined, host: "" } : { path, host: undefined, port: undefined })
      }
    />
  );
}

function ModbusFields(props: FieldsProps): ReactNode {
  const { settings, description, onChange } = props;
  const bind = binder(props);
  const address = <TextField label="Address" min={1} max={255} {...bind.number("unitId", 1)} />;
  return (
    <>
      <PortField {...props} />
      {settings.host === undefined ? (
        <div className={styles.fields}>
          {address}
          <SelectField label="Baud rate" {...bind.choice("baud", BAUDS, 9600)} />
          <SelectField label="Parity" {...bind.choice("parity", ["none", "even", "odd"], "none")} />
          <SelectField label="Stop bits" {...bind.choice("stopBits", [1, 2], 1)} />
        </div>
      ) : (
        <>
          <TextField
            label="Host"
            hint={`The agent allows: ${description.hosts.join(", ")}`}
            value={String(settings.host)}
            onValue={(host) => onChange({ host })}
          />
          <div className={styles.fields}>
            <TextField label="TCP port" {...bind.number("port", 502)} />
            {address}
          </div>
        </>
      )}
    </>
  );
}

function PulseFields(props: FieldsProps): ReactNode {
  const { settings, description, onChange } = props;
  const gpio = settings.gpio as { line: number; pull?: string; debounce?: string } | undefined;
  const inputs = description.inputs.filter(({ kind }) => kind !== "iio");
  const options = inputs.map(({ kind, name }) => ({ value: name, label: kind === "gpio" ? `GPIO ${name}` : name }));
  const value = String(gpio?.line ?? settings.counter ?? "");
  const none = "The agent may use no GPIO line. Run the install line again with --allow-gpio and the line's number.";
  const pulls = [
    { value: "up", label: "Up, for a Hall sensor or switch" },
    { value: "down", label: "Down" },
    { value: "none", label: "None" },
  ];
  const debounce = gpio?.debounce ?? "0 ms";
  return (
    <>
      <SelectField
        label="Input"
        error={inputs.length === 0 ? none : null}
        options={including(options, value)}
        value={value}
        onValue={(chosen) => onChange(inputSettings(inputs.find(({ name }) => name === chosen)))}
      />
      <TextField label="Pulses in one turn" {...binder(props).number("pulsesPerRevolution", 1)} />
      {gpio && (
        <>
          <SelectField
            label="Pull resistor"
            options={including(pulls, gpio.pull ?? "")}
            value={gpio.pull ?? ""}
            onValue={(pull) => onChange({ gpio: { ...gpio, pull } })}
          />
          <SelectField
            label="Debounce"
            hint="A reed switch needs about 2 ms. It must be shorter than the gap between pulses at the highest speed."
            options={including(["0 ms", "0.5 ms", "1 ms", "2 ms", "5 ms", "20 ms"], debounce)}
            value={debounce}
            onValue={(chosen) => onChange({ gpio: { ...gpio, debounce: chosen } })}
          />
        </>
      )}
    </>
  );
}

/** Where the instrument is, by the way in which its model connects. */
export function ConnectionFields(props: FieldsProps): ReactNode {
  const { model, description, settings, onChange } = props;
  const bind = binder(props);
  switch (model.connection) {
    case "modbus":
      return <ModbusFields {...props} />;
    case "pulse":
      return <PulseFields {...props} />;
    case "serial":
      return (
        <>
          <PortField {...props} />
          {model.type === "lines" && (
            <>
              <SelectField label="Baud rate" {...bind.choice("baud", BAUDS, 9600)} />
              <TextField
                label="Columns"
                hint="A name for each value in a line, with commas between. Leave it empty if the lines are JSON."
                defaultValue={(settings.columns as string[] | undefined)?.join(", ")}
                onValue={(text) => onChange({ columns: text.match(/[^\s,]+/g) ?? undefined })}
              />
            </>
          )}
        </>
      );
    case "iio": {
      const names = description.inputs.filter(({ kind }) => kind === "iio").map(({ name }) => name);
      const none = "The agent sees no converter. On a Raspberry Pi, add its overlay to config.txt and restart.";
      return (
        <SelectField label="Converter" error={names.length === 0 ? none : null} {...bind.choice("device", names, "")} />
      );
    }
    case "broker":
      return (
        <>
          {description.hosts.length === 0 && (
            <Notice tone="warning">
              The agent may reach no network host. Run the install line again with --allow-host and the broker's
              address.
            </Notice>
          )}
          <TextField label="Broker at the plant" placeholder="mqtt://192.168.1.20" {...bind.text("broker")} />
          <TextField label="Topic" {...bind.text("topic")} />
          <div className={styles.fields}>
            <TextField label="Username" autoComplete="off" {...bind.text("username")} />
            <TextField label="Password" type="password" autoComplete="new-password" {...bind.text("password")} />
          </div>
        </>
      );
  }
}
