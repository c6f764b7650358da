import { InputError } from "../input-error";

/** Seven bits a byte hold any safe integer in eight bytes. */
const LONGEST_VARINT = 8;

/** Appends varints, floats and bytes to a buffer that grows. Integers use arithmetic, as bit operators stop at 32 bits. */
export class ByteWriter {
  private buffer = Buffer.allocUnsafe(1024);
  private length = 0;

  unsigned(value: number): void {
    this.reserve(LONGEST_VARINT);
    let rest = value;
    while (rest >= 128) {
      this.buffer[this.length++] = (rest % 128) + 128;
      rest = Math.floor(rest / 128);
    }
    this.buffer[this.length++] = rest;
  }

  /** Zigzag: 0, -1, 1, -2 … become 0, 1, 2, 3 …, so that small numbers of either sign are short. */
  signed(value: number): void {
    this.unsigned(value < 0 ? -2 * value - 1 : 2 * value);
  }

  float(value: number): void {
    this.reserve(8);
    this.length = this.buffer.writeDoubleLE(value, this.length);
  }

  bytes(bytes: Uint8Array): void {
    this.reserve(bytes.length);
    this.buffer.set(bytes, this.length);
    this.length += bytes.length;
  }

  finish(): Buffer {
    return this.buffer.subarray(0, this.length);
  }

  private reserve(count: number): void {
    if (this.length + count <= this.buffer.length) return;
    const larger = Buffer.allocUnsafe(2 * (this.length + count));
    this.buffer.copy(larger, 0, 0, this.length);
    this.buffer = larger;
  }
}

/** Reads what `ByteWriter` wrote, and throws an `InputError` rather than read past the end. */
export class ByteReader {
  private readonly buffer: Buffer;
  private position = 0;

  constructor(bytes: Uint8Array) {
    this.buffer = Buffer.isBuffer(bytes) ? bytes : Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  get remaining(): number {
    return this.buffer.length - this.position;
  }

  unsigned(): number {
    let value = 0;
    for (let count = 0, weight = 1; count < LONGEST_VARINT; count++, weight *= 128) {
      const byte = this.buffer[this.position++];
      if (byte === undefined) throw new InputError("The batch is cut short");
      if (byte < 128) return value + byte * weight;
      value += (byte - 128) * weight;
    }
    throw new InputError("The batch holds a number that is too long");
  }

  signed(): number {
    const zigzag = this.unsigned();
    return zigzag & 1 ? -(zigzag + 1) / 2 : zigzag / 2;
  }

  float(): number {
    return this.buffer.readDoubleLE(this.advance(8));
  }

  bytes(count: number): Buffer {
    const start = this.advance(count);
    return this.buffer.subarray(start, start + count);
  }

  private advance(count: number): number {
    if (count > this.remaining) throw new InputError("The batch is cut short");
    this.position += count;
    return this.position - count;
  }
}
