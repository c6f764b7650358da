import { connect, type Socket } from "node:net";
import { type DeviceCredentials, topics } from "@headrace/protocol";
import { generate, type Packet, parser } from "mqtt-packet";

export interface Member extends DeviceCredentials {
  site: string;
}

/** Packets are made before the clock starts, so that the load costs the two cores as little as it can. */
export function plainPacket(site: string, json: unknown, messageId: number): Buffer {
  const payload = JSON.stringify(json);
  return generate({
    cmd: "publish",
    topic: topics.readings(site),
    payload,
    qos: 1,
    messageId,
    dup: false,
    retain: false,
  });
}

export function batchPacket(site: string, batch: Uint8Array): Buffer {
  const payload = Buffer.from(batch);
  return generate({ cmd: "publish", topic: topics.batch(site), payload, qos: 0, dup: false, retain: false });
}

/** The least MQTT client that can stand for one site's device. */
export class Device {
  /** Called for each PUBACK, and for each of the server's own acknowledgements. */
  onAcknowledged: (isStored: boolean) => void = () => {};
  private socket!: Socket;

  constructor(
    private readonly port: number,
    readonly member: Member,
  ) {}

  connect({ asAgent = false } = {}): Promise<void> {
    const { site, username, password } = this.member;
    const socket = connect({ host: "127.0.0.1", port: this.port, noDelay: true });
    this.socket = socket;
    socket.write(generate({ cmd: "connect", clientId: site, username, password: Buffer.from(password), keepalive: 0 }));
    return new Promise((resolve, reject) => {
      const subscription = { topic: topics.ack(site), qos: 0 as const };
      const packets = parser().on("packet", (packet: Packet) => {
        if (packet.cmd === "puback") this.onAcknowledged(true);
        else if (packet.cmd === "publish") this.onAcknowledged(JSON.parse(String(packet.payload)).outcome === "stored");
        else if (packet.cmd !== "connack") resolve();
        else if (packet.returnCode !== 0) reject(new Error(`${site} was refused with code ${packet.returnCode}`));
        else if (asAgent) socket.write(generate({ cmd: "subscribe", messageId: 1, subscriptions: [subscription] }));
        else resolve();
      });
      socket.on("data", (bytes: Buffer) => packets.parse(bytes));
      socket.on("error", reject).on("close", () => reject(new Error(`${site} was cut off`)));
    });
  }

  send(packet: Buffer): void {
    this.socket.write(packet);
  }

  /** Sends each packet as soon as fewer than `window` wait for their acknowledgement. */
  sendAll(packets: Buffer[], window: number): Promise<void> {
    return new Promise((resolve) => {
      let acknowledged = 0;
      this.onAcknowledged = (isStored) => {
        if (isStored) acknowledged++;
        const next = packets[acknowledged + window - 1];
        if (acknowledged === packets.length) resolve();
        else if (next) this.send(next);
      };
      for (const packet of packets.slice(0, window)) this.send(packet);
    });
  }

  close(): void {
    this.socket.destroy();
  }
}
