/** The parts of a zip archive, unpacked a piece at a time, since a small archive may hold gigabytes. */
import { LIMITS, overLimit } from '../../../language/diagnostics/limits.js';
import { zipLibrary } from '../../../language/packages.js';
import { EclError } from '../../../language/values/error.js';
import type { OpenFile } from '../../store/parts.js';

const [ENTRY, END, END_64, LOCATOR_64] = [0x02014b50, 0x06054b50, 0x06064b50, 0x07064b50];
const [END_SIZE, LOCATOR_SIZE, ENTRY_SIZE, HEADER_SIZE, LONGEST_COMMENT] = [22, 20, 46, 30, 0xffff];
/** Stands for a number that is in the extra field with this tag. */
const [SEE_EXTRA, EXTRA_64] = [0xffffffff, 1];
const [STORED, DEFLATED] = [0, 8];

/** Deflate packs by a thousand times at most, which bounds what a piece unpacks to. */
const PIECE_SIZE = 2 ** 14;
/** A sheet packs by ten or twenty times. */
const SUSPECT_RATIO = 200;

interface Entry {
  readonly method: number;
  readonly size: number;
  readonly packedSize: number;
  /** Where its header starts. */
  readonly offset: number;
}

export class ZipArchive {
  private readonly bytes: Buffer;
  private readonly entries = new Map<string, Entry>();

  constructor(private readonly file: OpenFile) {
    if (file.size > LIMITS.workbookBytes.most) throw tooLarge(`${file.name} has ${overLimit(LIMITS.workbookBytes)}`);
    this.bytes = Buffer.concat([...file.chunks()]);
    let { at, count } = this.directory();
    for (; count > 0; count--) at = this.readEntry(at);
  }

  /** The bytes of a part, whatever the case of its name. Undefined if there is none. */
  open(name: string): Iterable<Uint8Array> | undefined {
    const entry = this.entries.get(name.toLowerCase());
    if (!entry) return undefined;
    const { size, packedSize } = entry;
    const limit = size > SUSPECT_RATIO * packedSize ? LIMITS.workbookPacked : LIMITS.workbookBytes;
    if (size <= limit.most) return this.unpack(name, entry);
    const [from, to] = [packedSize, size].map((count) => count.toLocaleString('en'));
    throw tooLarge(`${name} in ${this.file.name} unpacks from ${from ?? ''} bytes to ${to ?? ''}, ${overLimit(limit)}`);
  }

  damaged(reason: string): never {
    throw new EclError(`${this.file.name} is damaged: ${reason}.`);
  }

  private *unpack(name: string, { method, size, packedSize, offset }: Entry): Iterable<Uint8Array> {
    if (method !== STORED && method !== DEFLATED) this.damaged(`${name} is packed by the unknown method ${method}`);
    const start = offset + HEADER_SIZE + this.number(offset + 26, 2) + this.number(offset + 28, 2);
    const packed = this.bytes.subarray(start, start + packedSize);
    const pieces: Uint8Array[] = [];
    const inflater = new (zipLibrary().Inflate)((piece) => pieces.push(piece));
    for (let [at, unpacked] = [0, 0]; at < packed.length; at += PIECE_SIZE) {
      const piece = packed.subarray(at, at + PIECE_SIZE);
      try {
        if (method === STORED) pieces.push(piece);
        else inflater.push(piece, at + PIECE_SIZE >= packed.length);
      } catch (error) {
        this.damaged(`${name} cannot be unpacked (${(error as Error).message})`);
      }
      for (const { length } of pieces) unpacked += length;
      if (unpacked > size) this.damaged(`${name} unpacks to more than the ${size} bytes that it should have`);
      yield* pieces.splice(0);
    }
  }

  /** Where the list of parts starts, and how many it has. */
  private directory(): { at: number; count: number } {
    let end = this.bytes.length - END_SIZE;
    const earliest = Math.max(0, end - LONGEST_COMMENT);
    while (end >= earliest && this.number(end, 4) !== END) end--;
    if (end < earliest) this.damaged('the list of its parts, which a zip archive ends with, is missing');
    const hasLocator = end >= LOCATOR_SIZE && this.number(end - LOCATOR_SIZE, 4) === LOCATOR_64;
    const wide = hasLocator ? this.number(end - 12, 6) : undefined;
    return wide !== undefined && this.number(wide, 4) === END_64
      ? { at: this.number(wide + 48, 6), count: this.number(wide + 32, 6) }
      : { at: this.number(end + 16, 4), count: this.number(end + 8, 2) };
  }

  /** Returns where the next entry starts. */
  private readEntry(at: number): number {
    if (this.number(at, 4) !== ENTRY) this.damaged(`the list of its parts breaks off at byte ${at}`);
    const nameEnd = at + ENTRY_SIZE + this.number(at + 28, 2);
    const extraEnd = nameEnd + this.number(at + 30, 2);
    let extra = nameEnd;
    while (extra + 4 <= extraEnd && this.number(extra, 2) !== EXTRA_64) extra += 4 + this.number(extra + 2, 2);
    let nextWide = extra - 4;
    const [size = 0, packedSize = 0, offset = 0] = [24, 20, 42].map((field) => {
      const narrow = this.number(at + field, 4);
      return narrow === SEE_EXTRA && extra < extraEnd ? this.number((nextWide += 8), 6) : narrow;
    });
    const name = this.bytes.toString('utf8', at + ENTRY_SIZE, nameEnd);
    this.entries.set(name.replaceAll('\\', '/').toLowerCase(), {
      method: this.number(at + 10, 2),
      size,
      packedSize,
      offset,
    });
    return extraEnd + this.number(at + 32, 2);
  }

  /** Of a number of eight bytes, six are enough. */
  private number(at: number, size: number): number {
    if (at + size > this.bytes.length) this.damaged(`it refers to byte ${at}, which is past its end`);
    return this.bytes.readUIntLE(at, size);
  }
}

function tooLarge(problem: string): EclError {
  return new EclError(`${problem}. Save the sheet as CSV, which is read at any size.`);
}
