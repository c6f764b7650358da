import type { IncomingMessage } from "node:http";
import {
  LIVE_CLOSE_SIGNED_OUT,
  LIVE_HEARTBEAT_MS,
  LIVE_PATH,
  liveRequestSchema,
  parseMessage,
} from "@headrace/protocol";
import { HttpException } from "@nestjs/common";
import { type OnGatewayConnection, type OnGatewayInit, WebSocketGateway } from "@nestjs/websockets";
import type { VerifyClientCallbackAsync, WebSocket, WebSocketServer } from "ws";
import { isoTime } from "../../platform/http/iso-time";
import type { Principal } from "../../platform/http/principal";
import { languageOf } from "../../platform/http/request-language";
import { Clock } from "../../platform/runtime/clock";
import { LIMITS } from "../../platform/runtime/limits";
import { Metrics } from "../../platform/runtime/metrics";
import { Authenticator } from "../../registry/auth/authenticator";
import { SitesService } from "../../registry/sites/sites.service";
import { Audience } from "./audience";
import { Browser } from "./browser";
import { ListFeed } from "./list-feed";

/** Successive readings are nearly the same text, so even a small window halves them, for about 50 kB a connection. */
const COMPRESSION = { threshold: 0, serverMaxWindowBits: 12, zlibDeflateOptions: { level: 3, memLevel: 5 } };

/** The browsers' WebSocket: admits them and takes their subscriptions. The feeds do the sending. */
@WebSocketGateway({ path: LIVE_PATH, maxPayload: LIMITS.liveMessageBytes, perMessageDeflate: COMPRESSION })
export class LiveGateway implements OnGatewayInit, OnGatewayConnection {
  private readonly admitted = new WeakMap<IncomingMessage, Principal>();

  constructor(
    private readonly authenticator: Authenticator,
    private readonly audience: Audience,
    private readonly sites: SitesService,
    private readonly lists: ListFeed,
    clock: Clock,
    metrics: Metrics,
  ) {
    metrics.gauge("live_connections", "Browsers connected", () => audience.browsers.size);
    clock.every(LIVE_HEARTBEAT_MS, () => {
      for (const browser of audience.browsers) browser.heartbeat(isoTime(clock.now()));
    });
  }

  /** The check is made before the upgrade, so that a stranger never holds a socket. */
  afterInit(server: WebSocketServer): void {
    const verifyClient: VerifyClientCallbackAsync = ({ req }, answer) => {
      if (this.audience.browsers.size >= LIMITS.liveConnections) return answer(false, 503);
      try {
        this.admitted.set(req, this.authenticator.upgrade(req));
      } catch (error) {
        return answer(false, error instanceof HttpException ? error.getStatus() : 500);
      }
      answer(true);
    };
    server.options.verifyClient = verifyClient;
  }

  handleConnection(socket: WebSocket, request: IncomingMessage): void {
    const principal = this.admitted.get(request);
    if (!principal) {
      socket.terminate();
      return;
    }
    const query = Object.fromEntries(new URLSearchParams(request.url?.split("?")[1]));
    const browser = new Browser(socket, principal, languageOf({ query, headers: request.headers, principal }));
    const stopWatching = this.authenticator.watch(principal, () => socket.close(LIVE_CLOSE_SIGNED_OUT));
    this.audience.browsers.add(browser);
    socket.on("message", (data) => this.answer(browser, data as Buffer));
    socket.once("close", () => {
      stopWatching();
      this.audience.leave(browser);
    });
  }

  onModuleDestroy(): void {
    for (const { socket } of this.audience.browsers) socket.terminate();
  }

  private answer(browser: Browser, data: Buffer): void {
    const request = parseMessage(liveRequestSchema, data);
    if (request?.data.list) {
      if (request.event === "unsubscribe") this.audience.ofList.delete(browser);
      else void this.lists.watch(browser, request.data.list, request.data.tag);
      return;
    }
    const site = request?.data.site ?? null;
    const refusal = request ? undefined : 'Send {"event": "subscribe", "data": {"site": "ID"}}, or no site for all.';
    if (request?.event === "unsubscribe") {
      if (site === null) this.audience.ofFleet.delete(browser);
      else this.audience.unwatch(browser, site);
      return;
    }
    const message = refusal ?? this.subscribe(browser, site);
    browser.send(message === undefined ? { type: "subscribed", site } : { type: "refused", site, message });
  }

  /** Gives the reason if it is refused. */
  private subscribe(browser: Browser, site: string | null): string | undefined {
    if (site === null) return void this.audience.ofFleet.add(browser);
    if (!browser.maySee(site) || !this.sites.find(site)) return "There is no such site, or you have no access to it.";
    if (!browser.sites.has(site) && browser.sites.size >= LIMITS.liveSitesPerConnection) {
      return `One connection may watch ${LIMITS.liveSitesPerConnection} sites; subscribe to the fleet instead.`;
    }
    return void this.audience.watch(browser, site);
  }
}
