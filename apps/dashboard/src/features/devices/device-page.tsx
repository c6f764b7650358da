"use client";

import { type Device, type DeviceTraffic, SHARED_SENDERS, type SiteDetail } from "@headrace/protocol";
import { Radio } from "lucide-react";
import type { ReactNode } from "react";
import { siteHref, sitePath, useApi, useParam } from "@/client";
import { Card, Empty, Facts, Link, Loaded, Page } from "@/kit";
import { SiteGate } from "../site/site-gate";
import { deviceHref, devicePath } from "./addresses";
import styles from "./devices.module.css";
import { MappingForm } from "./mapping-form";
import { RawMessages } from "./raw-messages";
import { verdictOf } from "./verdict";

/** The installer stands at the device and waits for its next message. */
const POLL_MS = 2000;

function Waiting({ site, device }: { site: string; device: Device | undefined }): ReactNode {
  const isBehindBroker = device?.connected === null;
  const topic = isBehindBroker ? `headrace/${site}/readings, or any below it` : `headrace/${site}/readings, or its own`;
  return (
    <Card>
      <Empty icon={Radio} title="Waiting for a message">
        No message has arrived since the server started. An agent's readings are not shown here.{" "}
        {isBehindBroker && <Link href={deviceHref(site, "broker")}>See those sent through the outside broker.</Link>}
      </Empty>
      {device && (
        <div className={styles.addresses}>
          <Facts
            items={[
              ["Username", device.username],
              ["HTTP POST", location.origin + sitePath(site, "/readings")],
              ["MQTT topic", topic],
            ]}
          />
        </div>
      )}
    </Card>
  );
}

function Verdict({ traffic }: { traffic: DeviceTraffic }): ReactNode {
  const { sentence, advice } = verdictOf(traffic);
  return (
    <Card>
      <p className="lede">{sentence}</p>
      {advice && <p className="soft">{advice}</p>}
    </Card>
  );
}

function DeviceDetails({ site }: { site: SiteDetail }): ReactNode {
  const [name] = useParam("device");
  const device = useApi<Device[]>("devices", sitePath(site.id, "/devices")).data?.find(
    ({ username }) => username === name,
  );
  const query = useApi<DeviceTraffic>("traffic", devicePath(site.id, name, "/messages"), { pollEvery: POLL_MS });
  const shared = Object.entries(SHARED_SENDERS).find(([source]) => source === name)?.[1];
  return (
    <Page
      title={device?.label ?? shared ?? name}
      subtitle={query.data?.form}
      back={{ href: `${siteHref(site.id, "health")}#details`, label: site.name }}
    >
      <div className={styles.page}>
        <Loaded query={query} height={300}>
          {(traffic) => (
            <>
              {traffic.messages.length > 0 ? <Verdict traffic={traffic} /> : <Waiting site={site.id} device={device} />}
              {traffic.fields.length + traffic.mapping.fields.length > 0 && (
                <MappingForm key={name} site={site} device={name} traffic={traffic} />
              )}
              {traffic.messages.length > 0 && <RawMessages {...traffic} timezone={site.timezone} />}
            </>
          )}
        </Loaded>
      </div>
    </Page>
  );
}

export function DevicePage(): ReactNode {
  return <SiteGate needs="site:manage">{(site) => <DeviceDetails site={site} />}</SiteGate>;
}
