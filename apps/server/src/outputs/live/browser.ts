import type { LiveMessage, Locale } from "@headrace/protocol";
import type { WebSocket } from "ws";
import type { Principal } from "../../platform/http/principal";
import { LIMITS } from "../../platform/runtime/limits";

/** One open WebSocket, and what it has asked for. */
export class Browser {
  readonly sites = new Set<string>();
  private hasAnswered = true;

  constructor(
    readonly socket: WebSocket,
    private readonly principal: Principal,
    readonly language: Locale,
  ) {
    socket.on("pong", () => {
      this.hasAnswered = true;
    });
  }

  /** Asked at each send, so that a withdrawn grant acts at once. */
  maySee(siteId: string): boolean {
    return this.principal.can("site:read", siteId);
  }

  send(message: LiveMessage): void {
    if (this.socket.bufferedAmount > LIMITS.liveBufferedBytes) this.socket.terminate();
    else this.socket.send(JSON.stringify(message));
  }

  /** Drops a peer that never answered the last heartbeat, so that a phone out of range stops counting as watching. */
  heartbeat(time: string): void {
    if (!this.hasAnswered) {
      this.socket.terminate();
      return;
    }
    this.hasAnswered = false;
    this.socket.ping();
    this.send({ type: "heartbeat", time });
  }
}
