import { type AddressInfo, connect, createServer, type Socket } from "node:net";

export interface LinkShape {
  bitsPerSecond: number;
  roundTripMs: number;
}

export interface MeteredProxy {
  url: string;
  /** TCP payload both ways so far, as it crossed the link: compressed, with HTTP headers and WebSocket frames. */
  bytes(): number;
  /** As `bytes`, with the TCP/IP headers that a mobile operator also charges for. */
  billedBytes(): number;
  close(): void;
}

const SEGMENT_BYTES = 1400;
/** IPv4 and TCP with timestamps, once for a segment and once for its acknowledgement. */
const HEADER_BYTES = 2 * 52;

/**
 * A loopback link to a port that counts what crosses it and, given a shape, slows it. All connections share its rate,
 * and each pays a round trip to open. Chromium's own throttling would leave out WebSockets and service workers.
 */
export async function startMeteredProxy(port: number, shape?: LinkShape): Promise<MeteredProxy> {
  const sockets = new Set<Socket>();
  const busyUntil = { up: 0, down: 0 };
  let [bytes, segments] = [0, 0];

  function carry(from: Socket, to: Socket, way: "up" | "down", openAt: number): void {
    let queue = Promise.resolve();
    const later = (time: number, act: () => void): void => {
      queue = queue.then(() => new Promise((resolve) => setTimeout(resolve, time - performance.now()))).then(act);
    };
    sockets.add(from);
    from.on("error", () => to.destroy());
    from.on("end", () => later(0, () => to.end()));
    from.on("data", (chunk: Buffer) => {
      const count = Math.ceil(chunk.length / SEGMENT_BYTES);
      bytes += chunk.length;
      segments += count;
      if (!shape) return void to.write(chunk);
      const sendingMs = ((chunk.length + (count * HEADER_BYTES) / 2) * 8000) / shape.bitsPerSecond;
      busyUntil[way] = Math.max(busyUntil[way], performance.now()) + sendingMs;
      later(Math.max(busyUntil[way], openAt) + shape.roundTripMs / 2, () => to.write(chunk));
    });
  }

  const server = createServer({ noDelay: true }, (browser) => {
    const upstream = connect({ port, host: "127.0.0.1", noDelay: true });
    const openAt = performance.now() + (shape?.roundTripMs ?? 0);
    carry(browser, upstream, "up", openAt);
    carry(upstream, browser, "down", openAt);
  });
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    bytes: () => bytes,
    billedBytes: () => bytes + segments * HEADER_BYTES,
    close() {
      server.close();
      for (const socket of sockets) socket.destroy();
    },
  };
}
