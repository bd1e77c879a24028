/** Columns of text. DuckDB takes and gives UTF-8, but on its way to or from a file a column may hold Latin-1. */
import { areAscii } from '../formats/utf8.js';
import { PLACE, SHORT_TEXT, WIDTHS, type TextColumn } from './batch.js';

export type Encoding = 'utf8' | 'latin1';

const HIGH_BITS = 0x80808080 | 0;

/** For each size of a short text, the bits of its three words that it fills. */
const MASKS = Int32Array.from({ length: 3 * (SHORT_TEXT + 1) }, (_, index) => {
  const bytes = Math.floor(index / 3) - 4 * (index % 3);
  return 256 ** Math.min(Math.max(bytes, 0), 4) - 1;
});

/** Finishes slots that give the size of each text, and at `PLACE` where it starts in `source`. */
export function gatherTexts(slots: Int32Array<ArrayBuffer>, source: Uint8Array): TextColumn {
  const view = new DataView(source.buffer, source.byteOffset, source.length);
  let longSize = 0;
  for (let slot = 0; slot < slots.length; slot += 4) {
    const size = slots[slot] ?? 0;
    const start = slots[slot + PLACE] ?? 0;
    if (size > SHORT_TEXT) longSize += size;
    else if (start + SHORT_TEXT <= source.length) {
      slots[slot + 1] = view.getInt32(start, true) & (MASKS[3 * size] ?? 0);
      slots[slot + 2] = view.getInt32(start + 4, true) & (MASKS[3 * size + 1] ?? 0);
      slots[slot + 3] = view.getInt32(start + 8, true) & (MASKS[3 * size + 2] ?? 0);
    } else new Uint8Array(slots.buffer, 4 * slot + 4, SHORT_TEXT).fill(0).set(source.subarray(start, start + size));
  }
  const long = new Uint8Array(longSize);
  const target = new DataView(long.buffer);
  for (let slot = 0, end = 0; end < longSize; slot += 4) {
    const size = slots[slot] ?? 0;
    if (size <= SHORT_TEXT) continue;
    copyLongText(view, slots[slot + PLACE] ?? 0, target, end, size);
    slots[slot + PLACE] = end;
    end += size;
  }
  return { type: 'VARCHAR', data: slots.buffer, long };
}

/** For the usual few dozen bytes this is quicker than `set`. The last word may overlap the one before. */
export function copyLongText(source: DataView, from: number, target: DataView, to: number, size: number): void {
  for (let at = 0; at < size - 4; at += 4) target.setInt32(to + at, source.getInt32(from + at, true), true);
  target.setInt32(to + size - 4, source.getInt32(from + size - 4, true), true);
}

export function textColumn(texts: readonly string[], encoding: Encoding = 'utf8'): TextColumn {
  const whole = texts.join('');
  const bytes = Buffer.from(whole, encoding);
  const slots = new Int32Array(4 * texts.length);
  for (let row = 0, end = 0; row < texts.length; row++) {
    const text = texts[row] ?? '';
    slots[4 * row + PLACE] = end;
    end += slots[4 * row] = bytes.length === whole.length ? text.length : Buffer.byteLength(text);
  }
  return gatherTexts(slots, bytes);
}

export function textsOf(column: TextColumn, encoding: Encoding = 'utf8'): string[] {
  const slots = new Int32Array(column.data);
  const [short, long] = [Buffer.from(column.data), Buffer.from(column.long.buffer)];
  // Slicing one string is several times quicker than decoding each value.
  const canSlice = encoding === 'latin1' || isAllAscii(column);
  const [shortText, longText] = canSlice ? [short.toString('latin1'), long.toString('latin1')] : ['', ''];
  const texts = new Array<string>(slots.length / 4);
  for (let row = 0; row < texts.length; row++) {
    const size = slots[4 * row] ?? 0;
    const isShort = size <= SHORT_TEXT;
    const start = isShort ? WIDTHS.VARCHAR * row + 4 : (slots[4 * row + PLACE] ?? 0);
    if (canSlice) texts[row] = (isShort ? shortText : longText).slice(start, start + size);
    else texts[row] = (isShort ? short : long).toString('utf8', start, start + size);
  }
  return texts;
}

/** The same texts in another encoding. Bytes that were meant as UTF-8 and are not become U+FFFD. */
export function transcoded(column: TextColumn, from: Encoding, to: Encoding): TextColumn {
  return isAllAscii(column) ? column : textColumn(textsOf(column, from), to);
}

export function isAllAscii({ data, long }: TextColumn): boolean {
  const slots = new Int32Array(data);
  let bits = 0;
  for (let slot = 0; slot < slots.length; slot += 4)
    if ((slots[slot] ?? 0) <= SHORT_TEXT)
      bits |= (slots[slot + 1] ?? 0) | (slots[slot + 2] ?? 0) | (slots[slot + 3] ?? 0);
  return (bits & HIGH_BITS) === 0 && areAscii(long);
}

export function hasControls({ data, long }: TextColumn): boolean {
  const slots = new Int32Array(data);
  let bits = 0;
  for (let slot = 0; slot < slots.length; slot += 4) {
    const size = slots[slot] ?? 0;
    if (size > SHORT_TEXT) continue;
    bits |= controlBits(slots[slot + 1] ?? 0) & (MASKS[3 * size] ?? 0);
    bits |= controlBits(slots[slot + 2] ?? 0) & (MASKS[3 * size + 1] ?? 0);
    bits |= controlBits(slots[slot + 3] ?? 0) & (MASKS[3 * size + 2] ?? 0);
  }
  const words = new Int32Array(long.buffer, 0, long.length >> 2);
  for (let word = 0; word < words.length; word++) bits |= controlBits(words[word] ?? 0);
  return bits !== 0 || long.subarray(4 * words.length).some((byte) => byte < 0x20 || byte === 0x7f);
}

/** The top bit of each byte that is below 0x20 or is 0x7f. With that bit cleared first, no sum carries into the next. */
function controlBits(word: number): number {
  const low = word & ~HIGH_BITS;
  return (~((low + 0x60606060) | 0) | (low + 0x01010101)) & ~word & HIGH_BITS;
}

export function hasTrailingBlanks({ data, long }: TextColumn): boolean {
  const [slots, short] = [new Int32Array(data), new Uint8Array(data)];
  for (let slot = 0; slot < slots.length; slot += 4) {
    const size = slots[slot] ?? 0;
    const last = size > SHORT_TEXT ? long[(slots[slot + PLACE] ?? 0) + size - 1] : short[4 * slot + 3 + size];
    if (last === 0x20) return true;
  }
  return false;
}
