import type { AgentHealth } from "@headrace/protocol";
import type { Clock } from "../clock/clock";
import type { Outbox } from "../outbox/outbox";

/** IPv4 and TCP headers with timestamps. Each segment is counted twice, for the acknowledgement that answers it. */
const SEGMENT_OVERHEAD = 2 * 52;
const SEGMENT_BYTES = 1400;
const TLS_RECORD = 22;
/** MQTT's fixed header and topic length, and a WebSocket frame. */
const FRAMING = 8;
/** TCP's opening and closing with MQTT's greeting, and a TLS handshake with a two-certificate chain. */
const HANDSHAKE = { plain: 600, tls: 6000 };
/** The count is written to disk each time it passes a multiple of this, not at each message. */
const SAVE_EVERY_BYTES = 50_000;

/** Estimates the bytes that a mobile operator would charge for in this calendar month. */
export class LinkUsage {
  constructor(
    private readonly outbox: Outbox,
    private readonly isTls: boolean,
    private readonly clock: Clock,
  ) {}

  countHandshake(): void {
    this.add(this.isTls ? HANDSHAKE.tls : HANDSHAKE.plain);
  }

  countPacket(contentBytes: number): void {
    const bytes = contentBytes + FRAMING + (this.isTls ? TLS_RECORD : 0);
    this.add(bytes + Math.ceil(bytes / SEGMENT_BYTES) * SEGMENT_OVERHEAD);
  }

  health(): AgentHealth["link"] {
    return { ...this.outbox.ledger.link };
  }

  private add(bytes: number): void {
    const { link } = this.outbox.ledger;
    const month = new Date(this.clock.now()).toISOString().slice(0, 7);
    // A clock that is wrong after a boot must not start the count again.
    if (this.clock.isKnown && month !== link.month) Object.assign(link, { month, bytes: link.month ? 0 : link.bytes });
    if ((link.bytes % SAVE_EVERY_BYTES) + bytes >= SAVE_EVERY_BYTES) this.outbox.ledgerChanged();
    link.bytes += bytes;
  }
}
