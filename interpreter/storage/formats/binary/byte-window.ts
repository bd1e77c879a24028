import { byteStringOf } from '../../../language/values/text.js';

export const UTF8_MARK = '\xef\xbb\xbf';

/** The part of a file that a reader is working on, as a byte string. */
export class ByteWindow {
  text = '';
  /** Where `text` starts in the file. */
  offset = 0;
  /** Whether `text` reaches the end of the file. */
  isLast = false;
  private readonly chunks: Iterator<Uint8Array>;

  constructor(chunks: Iterable<Uint8Array>) {
    this.chunks = chunks[Symbol.iterator]();
  }

  /**
   * Drops the text before `from`, and reads on. What is left at least doubles, so retrying a long row is linear,
   * but no chunk is taken once `enough` bytes have been added.
   */
  advance(from: number, minimum = 1, enough = Infinity): void {
    const pieces = [this.text.slice(from)];
    let wanted = Math.min(Math.max(this.text.length - from, minimum), enough);
    this.offset += from;
    while (wanted > 0 && !this.isLast) {
      const next = this.chunks.next();
      if (next.done) this.isLast = true;
      else wanted -= pieces[pieces.push(byteStringOf(next.value)) - 1]?.length ?? 0;
    }
    this.text = pieces.join('');
  }

  /** Reads the start of the file, and returns where its text begins, after any byte-order mark. */
  open(): number {
    this.advance(0, 4096);
    return this.text.startsWith(UTF8_MARK) ? UTF8_MARK.length : 0;
  }

  /** Lets go of the file when the reader stops early. */
  close(): void {
    this.chunks.return?.();
  }
}
