import type { Integer } from './value.js';

/** A buffer that grows as bytes are added. */
export class ByteWriter {
  buffer = Buffer.allocUnsafe(256);
  size = 0;

  /** Makes room for more bytes, and returns where they go. It may replace `buffer`. */
  reserve(count: number): number {
    const start = this.size;
    this.size += count;
    if (this.size > this.buffer.length) {
      const larger = Buffer.allocUnsafe(Math.max(this.size, 2 * this.buffer.length));
      this.buffer.copy(larger, 0, 0, start);
      this.buffer = larger;
    }
    return start;
  }

  bytes(bytes: string): void {
    const start = this.reserve(bytes.length);
    // A call into native code costs more than a short loop.
    if (bytes.length > 24) this.buffer.write(bytes, start, 'latin1');
    else for (let index = 0; index < bytes.length; index++) this.buffer[start + index] = bytes.charCodeAt(index);
  }

  /** The low `size` bytes of an integer, in two's complement. */
  integer(value: Integer, size: number, bigEndian = false): void {
    const start = this.reserve(size);
    const isNumber = typeof value === 'number';
    const low = isNumber ? value | 0 : Number(BigInt.asIntN(32, value));
    const high = isNumber ? Math.floor(value / 2 ** 32) | 0 : Number(BigInt.asIntN(32, value >> 32n));
    for (let index = 0; index < size; index++) {
      this.buffer[start + (bigEndian ? size - 1 - index : index)] = (index < 4 ? low : high) >> (8 * (index & 3));
    }
  }

  /** Returns what has been written, as a byte string, and starts again. */
  take(): string {
    const bytes = this.buffer.toString('latin1', 0, this.size);
    this.size = 0;
    return bytes;
  }
}
