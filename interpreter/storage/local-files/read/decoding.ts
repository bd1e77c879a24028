/** From a file's bytes to its text. */
import type Iconv from 'iconv-lite';
import { encodingLibrary } from '../../../language/packages.js';
import { EclError } from '../../../language/values/error.js';
import { bufferOf, byteStringOf, isAscii } from '../../../language/values/text.js';
import { areAscii, isUtf8, strictUtf8 } from '../../formats/utf8.js';
import type { OpenFile } from '../../store/parts.js';
import { excerpt } from '../cell.js';
import { likeliestCodePage } from './code-pages.js';

/** Small enough to stay in the processor's cache. */
const PIECE_SIZE = 2 ** 16;

const MARKS = [
  [/^\xef\xbb\xbf/, 'utf-8'],
  [/^\xff\xfe\0\0/, 'utf-32le'],
  [/^\0\0\xfe\xff/, 'utf-32be'],
  [/^(?:\xff\xfe|(?:[^\0]\0){2})/, 'utf-16le'],
  [/^(?:\xfe\xff|(?:\0[^\0]){2})/, 'utf-16be'],
] as const;

const UTF8_SEQUENCE = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}/g;

/** No code page has one of these bytes inside a character. */
const BETWEEN_WORDS = /[^\d@-\xff]+/;

export function firstBytes(file: OpenFile): string {
  const [first] = file.chunks();
  return first ? byteStringOf(first.subarray(0, 256)) : '';
}

/** What the start of the file shows comes before what anyone says of it. */
export function encodingOf(file: OpenFile, declared = 'utf-8'): string {
  const start = firstBytes(file);
  return MARKS.find(([mark]) => mark.test(start))?.[1] ?? declared.toLowerCase().replace(/^utf8$/, 'utf-8');
}

/** The code page to assume for a file that has no mark and is not UTF-8, with the reason to doubt it. */
export function guessCodePage(file: OpenFile): { encoding: string; note: string } | undefined {
  const stray = encodingOf(file, '') === '' ? firstStray(file) : undefined;
  if (!stray) return undefined;
  const { encoding, title, script } = likeliestCodePage(foreignWords(file));
  // Accents seldom make UTF-8 by chance, and other scripts only now and then. Any more of it is a damaged UTF-8 file.
  if (shareOfUtf8(file) > (script === 'latin' ? 0.2 : 0.5)) throw notUtf8(file);
  const word = excerpt(iconv(encoding).decode(bufferOf(stray.word), encoding));
  const advice = `If that is wrong, name the code page, as in encoding=windows-${encoding === 'windows-1252' ? 1250 : 1252}.`;
  return {
    encoding,
    note: `The file is not UTF-8, and does not say what it is. As ${title}, line ${stray.line} has ${word}. ${advice}`,
  };
}

/** The first words that have bytes outside ASCII. The rest of a table says nothing of its code page. */
function foreignWords(file: OpenFile): Buffer {
  let [sample, unfinished] = ['', ''];
  for (const piece of pieces(file)) {
    if (sample.length + unfinished.length >= PIECE_SIZE) return bufferOf(sample || unfinished);
    const text = unfinished + byteStringOf(piece);
    const words = isAscii(text) ? [] : text.split(BETWEEN_WORDS);
    unfinished = words.pop() ?? '';
    for (const word of words) if (!isAscii(word)) sample += `${word} `;
  }
  return bufferOf(sample + unfinished);
}

/** Of the bytes outside ASCII. */
function shareOfUtf8(file: OpenFile): number {
  let [valid, all] = [0, 0];
  for (const piece of pieces(file)) {
    const text = areAscii(piece) ? '' : byteStringOf(piece);
    valid += text.length - text.replace(UTF8_SEQUENCE, '').length;
    all += text.length - text.replace(/[\x80-\xff]+/g, '').length;
  }
  return valid / all;
}

/** The text in pieces, with no byte-order mark. */
export function* decodeText(file: OpenFile, declared: string | undefined): Generator<string, void> {
  const encoding = encodingOf(file, declared);
  if (encoding === 'utf-8') {
    let isFirst = true;
    for (const piece of pieces(file)) {
      const text = strictUtf8(piece);
      if (text === undefined) throw notUtf8(file);
      yield isFirst ? text.replace(/^\ufeff/, '') : text;
      isFirst = false;
    }
    return;
  }
  const decoder = iconv(encoding).getDecoder(encoding);
  const checked = (text: string): string => {
    if (encoding.startsWith('utf') || !text.includes('\ufffd')) return text;
    throw new EclError(
      `${file.name} has bytes that are not ${encoding}. Name its code page, as in encoding=shift_jis.`,
    );
  };
  for (const piece of pieces(file)) yield checked(decoder.write(piece));
  yield checked(decoder.end() ?? '');
}

function iconv(encoding: string): typeof Iconv {
  const library = encodingLibrary();
  const isKnown: boolean = library.encodingExists(encoding);
  if (!isKnown || /^(?:hex|base64)$/.test(encoding)) throw new EclError(`There is no encoding called ${encoding}.`);
  return library;
}

/** No piece ends inside a character of UTF-8. */
function* pieces(file: OpenFile): Iterable<Buffer> {
  let rest = Buffer.alloc(0);
  for (const chunk of file.chunks()) {
    const bytes = Buffer.concat([rest, chunk]);
    let start = 0;
    while (bytes.length - start > PIECE_SIZE) {
      let end = start + PIECE_SIZE;
      for (let back = 0; back < 3 && ((bytes[end] ?? 0) & 0xc0) === 0x80; back++) end--;
      yield bytes.subarray(start, end);
      start = end;
    }
    rest = bytes.subarray(start);
  }
  yield rest;
}

/** The first word that is not UTF-8. */
function firstStray(file: OpenFile): { line: number; word: string } | undefined {
  let valid = 0;
  let stray: string | undefined;
  for (const piece of pieces(file)) {
    if (isUtf8(piece)) valid++;
    else if ((stray = byteStringOf(piece))) break;
  }
  if (stray === undefined) return undefined;
  const at = stray.replace(UTF8_SEQUENCE, (sequence) => 'x'.repeat(sequence.length)).search(/[\x80-\xff]/);
  let line = 1 + lineEnds(stray.slice(0, at));
  for (const piece of pieces(file)) {
    if (valid-- === 0) break;
    line += lineEnds(byteStringOf(piece));
  }
  const before = stray.slice(0, at).split(BETWEEN_WORDS).at(-1) ?? '';
  return { line, word: before + (stray.slice(at).split(BETWEEN_WORDS, 1)[0] ?? '') };
}

function notUtf8(file: OpenFile): EclError {
  const advice = 'Mend that line, or name the encoding, as in encoding=windows-1252 or encoding=shift_jis.';
  return new EclError(`Line ${firstStray(file)?.line ?? 1} of ${file.name} has a byte that is not UTF-8. ${advice}`);
}

/** Undefined for a file that has both kinds, or a carriage return by itself. */
export function onlyLineEnd(file: OpenFile): '\n' | '\r\n' | undefined {
  let [hasReturns, hasStrays, last] = [false, false, ''];
  for (const piece of pieces(file)) {
    const text = last + byteStringOf(piece);
    hasReturns ||= text.includes('\r');
    hasStrays ||= (last === '' && text.startsWith('\n')) || /[^\r]\n|\r[^\n]/.test(text);
    last = text.slice(-1);
  }
  return !hasReturns ? '\n' : hasStrays ? undefined : '\r\n';
}

export function lineEnds(text: string): number {
  const end = text.includes('\n') ? '\n' : '\r';
  let count = 0;
  for (let at = text.indexOf(end); at >= 0; at = text.indexOf(end, at + 1)) count++;
  return count;
}

/** The part of a text that a reader is working on. */
export class TextWindow {
  text = '';
  at = 0;
  isLast = false;

  constructor(private readonly pieces: Iterator<string, void>) {}

  /**
   * Drops what is before `at`, and reads on. What is left doubles, so retrying a long value is linear.
   * It tells whether it could, which it cannot once what is left is longer than `longest`.
   */
  advance(longest = Infinity): boolean {
    const left = this.text.length - this.at;
    if (left > longest) return false;
    const parts = [this.text.slice(this.at)];
    for (let wanted = Math.min(Math.max(left, 1), longest + 1 - left); wanted > 0 && !this.isLast;) {
      const next = this.pieces.next();
      if (next.done) this.isLast = true;
      else wanted -= parts[parts.push(next.value) - 1]?.length ?? 0;
    }
    [this.text, this.at] = [parts.join(''), 0];
    return true;
  }
}
