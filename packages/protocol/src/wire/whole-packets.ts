import type { Writable } from "node:stream";

/**
 * Makes a WebSocket's stream send each MQTT packet as one frame. The MQTT libraries write a packet field by field into
 * a corked stream, but `ws` would give every field its own frame, TLS record and TCP segment, which adds half again to
 * a metered link's bill. Imported as `@headrace/protocol/whole-packets`.
 */
export function sendWholePackets<Stream extends Pick<Writable, "_write" | "_writev">>(stream: Stream): Stream {
  stream._writev = (pieces, done) => {
    const packet = Buffer.concat(pieces.map(({ chunk }) => (typeof chunk === "string" ? Buffer.from(chunk) : chunk)));
    stream._write(packet, "binary", done);
  };
  return stream;
}
