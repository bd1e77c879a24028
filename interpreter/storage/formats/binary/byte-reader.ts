import { toInteger } from '../../../language/values/integer.js';
import type { Integer } from '../../../language/values/value.js';

/** Thrown when a value runs past the bytes at hand. A file reader then fetches more and tries again. */
export class OutOfBytes extends Error {
  constructor(readonly wantedEnd: number) {
    super('out of bytes');
  }
}

/** Thrown when bytes cannot be a value of their type. */
export class BadBytes extends Error {}

/** A position in a buffer. */
export class ByteReader {
  at = 0;

  constructor(
    readonly buffer: Buffer,
    /** False when more bytes may follow the buffer. */
    private readonly isLast = true,
  ) {}

  /** The next bytes, or as many as there are before the end of the input. */
  peek(count: number): Buffer {
    if (!this.isLast && this.at + count > this.buffer.length) throw new OutOfBytes(this.at + count);
    return this.buffer.subarray(this.at, this.at + count);
  }

  /** Steps over some bytes, and returns where they start. */
  skip(count: number): number {
    const start = this.at;
    if (start + count > this.buffer.length) throw new OutOfBytes(start + count);
    this.at += count;
    return start;
  }

  text(size: number, encoding: BufferEncoding): string {
    return this.buffer.toString(encoding, this.skip(size), this.at);
  }

  /** An unsigned little-endian number of up to six bytes. */
  count(size: number): number {
    return this.buffer.readUIntLE(this.skip(size), size);
  }

  integer(size: number, signed: boolean, bigEndian = false): Integer {
    const { buffer } = this;
    const start = this.skip(size);
    const lowSize = size > 6 ? 4 : 0;
    const [highStart, highSize] = [bigEndian ? start : start + lowSize, size - lowSize];
    let high: number;
    if (bigEndian) high = signed ? buffer.readIntBE(highStart, highSize) : buffer.readUIntBE(highStart, highSize);
    else high = signed ? buffer.readIntLE(highStart, highSize) : buffer.readUIntLE(highStart, highSize);
    if (lowSize === 0) return high;
    const low = bigEndian ? buffer.readUInt32BE(start + highSize) : buffer.readUInt32LE(start);
    const value = high * 2 ** 32 + low;
    return Number.isSafeInteger(value) ? value : toInteger((BigInt(high) << 32n) + BigInt(low));
  }
}
