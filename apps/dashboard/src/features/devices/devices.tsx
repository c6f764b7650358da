import { type Device, type DeviceCredentials, formatDate } from "@headrace/protocol";
import { KeyRound, Plus } from "lucide-react";
import { type ReactNode, useState } from "react";
import { api, sitePath, useApi, useCan } from "@/client";
import { ActionDialog } from "@/features/forms/action-dialog";
import { Item, ItemList } from "@/features/forms/item-list";
import { SecretDialog } from "@/features/forms/secret-dialog";
import { Badge, Button, ButtonLink, Card, Empty, Link, Loaded, TextField } from "@/kit";
import { englishOnly } from "@/language/english-only";
import { deviceHref, devicePath } from "./addresses";

type Step =
  { to: "add" } | { to: "rotate" | "revoke"; device: Device } | { to: "show"; credentials: DeviceCredentials };

/** The credentials with which a site's devices send readings. Only managers see them. */
export const Devices = englishOnly(({ site }: { site: string }): ReactNode => {
  const canManage = useCan()("site:manage", site);
  const query = useApi<Device[]>("devices", canManage ? sitePath(site, "/devices") : null);
  const [step, setStep] = useState<Step>();
  if (!canManage) return null;

  const item = (device: Device): ReactNode => (
    <Item
      key={device.username}
      title={device.label ?? device.username}
      badges={
        device.connected !== null && (
          <Badge tone={device.connected ? "good" : "neutral"}>{device.connected ? "Connected" : "Not connected"}</Badge>
        )
      }
      actions={
        <>
          <ButtonLink size="small" href={deviceHref(site, device.username)}>
            Messages and fields
          </ButtonLink>
          <Button size="small" variant="quiet" onClick={() => setStep({ to: "rotate", device })}>
            New password
          </Button>
          <Button size="small" variant="quiet" onClick={() => setStep({ to: "revoke", device })}>
            Revoke
          </Button>
        </>
      }
    >
      <span className="small soft">
        {device.label && `${device.username} · `}Password set {formatDate(device.rotatedAt ?? device.createdAt)}
      </span>
    </Item>
  );

  return (
    <Card
      title="Device credentials"
      subtitle="Each reaches this site only, over MQTT or HTTP."
      actions={
        <Button icon={Plus} onClick={() => setStep({ to: "add" })}>
          Add a device
        </Button>
      }
    >
      <Loaded query={query} height={80}>
        {(devices) =>
          devices.length > 0 ? (
            <ItemList label="Devices">{devices.map(item)}</ItemList>
          ) : (
            <Empty icon={KeyRound} title="No devices yet">
              Enrolling an agent adds one by itself. Add one here for any other device that sends readings.
            </Empty>
          )
        }
      </Loaded>
      <p className="small soft">
        See also what was <Link href={deviceHref(site, "api")}>sent with an API token</Link>
        {query.data?.some(({ connected }) => connected === null) && (
          <>
            {" "}
            or <Link href={deviceHref(site, "broker")}>through the outside broker</Link>
          </>
        )}
        .
      </p>
      {step && <DeviceDialog site={site} step={step} onStep={setStep} />}
    </Card>
  );
});

const DeviceDialog = englishOnly(
  ({ site, step, onStep }: { site: string; step: Step; onStep: (step?: Step) => void }): ReactNode => {
    const [label, setLabel] = useState("");
    const shared = { topics: ["devices"], onClose: () => onStep(undefined) };
    const show = (credentials: DeviceCredentials): void => onStep({ to: "show", credentials });
    if (step.to === "show") {
      const { username, password } = step.credentials;
      const secrets = { Username: username, Password: password, "MQTT topic": `headrace/${site}/readings` };
      return (
        <SecretDialog title="The device's credentials" secrets={secrets} onClose={shared.onClose}>
          Copy the password into the device now. It is not shown again.
        </SecretDialog>
      );
    }
    if (step.to === "add") {
      const act = () => api.post<DeviceCredentials>(sitePath(site, "/devices"), { label: label.trim() || undefined });
      return (
        <ActionDialog title="Add a device" submit="Add" act={act} onDone={show} {...shared}>
          <TextField
            label="Label (optional)"
            placeholder="Powerhouse meter"
            maxLength={100}
            value={label}
            onValue={setLabel}
          />
        </ActionDialog>
      );
    }
    const path = devicePath(site, step.device.username);
    const name = step.device.label ?? step.device.username;
    if (step.to === "rotate") {
      const act = () => api.post<DeviceCredentials>(`${path}/rotate`);
      return (
        <ActionDialog
          title={`New password for ${name}?`}
          submit="Make a new password"
          act={act}
          onDone={show}
          {...shared}
        >
          <p>The device is disconnected, and sends nothing until it is given the new password.</p>
        </ActionDialog>
      );
    }
    return (
      <ActionDialog title={`Revoke ${name}?`} submit="Revoke" danger act={() => api.delete(path)} {...shared}>
        <p>The device is disconnected permanently. The readings that it has sent are kept.</p>
      </ActionDialog>
    );
  },
);
