import { once } from "node:events";
import { type AddressInfo, connect, createServer, type Socket } from "node:net";

/** IPv4 and TCP headers with timestamps, on each segment and on an acknowledgement of its own for each. */
const SEGMENT_OVERHEAD = 2 * 52;
const SEGMENT_BYTES = 1400;
/** Three packets to open a connection and four to close it. */
const CONNECTION_OVERHEAD = 7 * 60;

/** `cut` resets connections and refuses new ones. `silent` swallows everything and says nothing, as a dead mast does. */
export type LinkCondition = "up" | "cut" | "silent";

/** A link to a loopback port. It can fail, and it counts what a mobile operator would charge for. */
export class LinkProxy {
  chargedBytes = 0;
  private condition: LinkCondition = "up";
  private readonly sockets = new Set<Socket>();
  /** A connection that has lost bytes stays dead, as it does when a carrier's NAT forgets it. */
  private readonly dead = new WeakSet<Socket>();
  private readonly server = createServer((socket) => this.accept(socket));

  private constructor(private readonly target: number) {}

  static async to(target: number): Promise<LinkProxy> {
    const proxy = new LinkProxy(target);
    await once(proxy.server.listen(0, "127.0.0.1"), "listening");
    return proxy;
  }

  get port(): number {
    return (this.server.address() as AddressInfo).port;
  }

  set(condition: LinkCondition): void {
    this.condition = condition;
    for (const socket of this.sockets) {
      if (condition === "cut") socket.destroy();
      if (condition === "silent") this.dead.add(socket);
    }
  }

  close(): void {
    this.set("cut");
    this.server.close();
  }

  private accept(near: Socket): void {
    if (this.condition === "cut") {
      near.resetAndDestroy();
      return;
    }
    this.chargedBytes += CONNECTION_OVERHEAD;
    const far = connect(this.target, "127.0.0.1");
    this.forward(near, far);
    this.forward(far, near);
  }

  private forward(from: Socket, to: Socket): void {
    this.sockets.add(from.setNoDelay());
    if (this.condition === "silent") this.dead.add(from);
    from.on("error", () => {});
    from.on("data", (bytes: Buffer) => {
      this.chargedBytes += bytes.length + SEGMENT_OVERHEAD * Math.ceil(bytes.length / SEGMENT_BYTES);
      if (!this.dead.has(from)) to.write(bytes);
    });
    from.on("close", () => {
      this.sockets.delete(from);
      if (!this.dead.has(from)) to.end();
    });
  }
}
