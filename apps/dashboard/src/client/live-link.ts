import {
  type FleetListQuery,
  LIVE_HEARTBEAT_MS,
  LIVE_PATH,
  type LiveMessage,
  type LiveRequest,
  MINUTE,
} from "@headrace/protocol";
import { browserLanguage, ownLanguage } from "../language/store";

/** `polling`: the server answers requests, but something on the way lets no WebSocket through. */
export type LinkState = "connecting" | "live" | "polling" | "offline";

export interface LinkHandlers {
  onMessage(message: LiveMessage): void;
  onState(state: LinkState): void;
  /** Whether the server answers a plain request. */
  probe(): Promise<boolean>;
}

const FIRST_RETRY_MS = 500;
const LONGEST_RETRY_MS = 15_000;
/** One heartbeat, and time for it to cross a bad link. */
const SILENCE_MS = LIVE_HEARTBEAT_MS + 10_000;
/** A page left in the background stops costing data, the site's and the reader's, after this long. */
const HIDDEN_MS = MINUTE;

/** The WebSocket to the server: its subscriptions, and getting it back when it drops or dies silently. */
export class LiveLink {
  private socket?: WebSocket;
  private failures = 0;
  private timer?: ReturnType<typeof setTimeout>;
  private hiddenTimer?: ReturnType<typeof setTimeout>;
  private isResting = true;
  /** How many components want each site. */
  private readonly wanted = new Map<string, number>();
  private list?: Partial<FleetListQuery>;
  private tag = 0;

  constructor(private readonly handlers: LinkHandlers) {}

  /** Connects, and stays connected until the returned function is called. */
  start(): () => void {
    const listening = new AbortController();
    addEventListener("online", () => this.connect(), listening);
    // Only a hint: the server may be on this machine. Connecting again finds out.
    addEventListener("offline", () => this.connect(), listening);
    document.addEventListener("visibilitychange", () => this.followVisibility(), listening);
    this.connect();
    return () => {
      listening.abort();
      clearTimeout(this.hiddenTimer);
      this.rest();
    };
  }

  subscribe(site: string): () => void {
    const count = this.wanted.get(site) ?? 0;
    this.wanted.set(site, count + 1);
    if (count === 0) this.send("subscribe", { site });
    return () => {
      const left = (this.wanted.get(site) ?? 1) - 1;
      this.wanted.set(site, left);
      if (left > 0) return;
      this.wanted.delete(site);
      this.send("unsubscribe", { site });
    };
  }

  /** One page of the fleet list at a time. What is still on its way for an earlier one is dropped. */
  subscribeToList(list: Partial<FleetListQuery>): () => void {
    this.list = list;
    this.send("subscribe", { list, tag: ++this.tag });
    return () => {
      this.list = undefined;
      this.send("unsubscribe", { list: {} });
    };
  }

  connect(): void {
    this.drop();
    this.isResting = false;
    const query = ownLanguage() === browserLanguage() ? "" : `?language=${ownLanguage()}`;
    const socket = new WebSocket(location.origin.replace(/^http/, "ws") + LIVE_PATH + query);
    this.socket = socket;
    this.expectWord();
    socket.onopen = () => {
      this.handlers.onState("live");
      for (const site of this.wanted.keys()) this.send("subscribe", { site });
      if (this.list) this.send("subscribe", { list: this.list, tag: this.tag });
    };
    socket.onmessage = ({ data }) => {
      this.failures = 0;
      this.expectWord();
      const message: LiveMessage = JSON.parse(data);
      if (message.type !== "list" || message.tag === this.tag) this.handlers.onMessage(message);
    };
    socket.onclose = () => void this.recover();
  }

  private send(event: LiveRequest["event"], data: LiveRequest["data"]): void {
    if (this.socket?.readyState !== WebSocket.OPEN) return;
    this.socket.send(JSON.stringify({ event, data } satisfies LiveRequest));
  }

  private expectWord(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      // The probe would hang on a dead link too, and the page must not claim to be live meanwhile.
      this.handlers.onState("offline");
      void this.recover();
    }, SILENCE_MS);
  }

  private async recover(): Promise<void> {
    this.drop();
    const answers = await this.handlers.probe();
    if (this.socket || this.isResting) return;
    this.failures += 1;
    // One lost socket is no sign that sockets are blocked.
    if (answers) this.handlers.onState(this.failures > 2 ? "polling" : "connecting");
    else this.handlers.onState("offline");
    // The jitter spreads out the browsers that a restarted server would otherwise meet all at once.
    const wait = Math.min(LONGEST_RETRY_MS, FIRST_RETRY_MS * 1.6 ** this.failures) * (0.5 + Math.random() / 2);
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.connect(), wait);
  }

  private followVisibility(): void {
    clearTimeout(this.hiddenTimer);
    if (document.hidden) {
      this.hiddenTimer = setTimeout(() => {
        this.rest();
        this.handlers.onState("connecting");
      }, HIDDEN_MS);
    } else if (!this.socket) this.connect();
  }

  private rest(): void {
    this.isResting = true;
    this.drop();
  }

  private drop(): void {
    clearTimeout(this.timer);
    if (!this.socket) return;
    Object.assign(this.socket, { onopen: null, onmessage: null, onclose: null }).close();
    this.socket = undefined;
  }
}
