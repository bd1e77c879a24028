import type { Origin } from '../fields.js';

/** The options of CSV(...), as byte strings. Reading accepts any entry of a list, and writing uses the first. */
export interface CsvOptions extends Origin {
  /** How many lines to skip when reading. */
  readonly heading?: number | undefined;
  /** What to write before the rows. `true` stands for the names of the fields. */
  readonly header?: string | true | undefined;
  readonly footer?: string | undefined;
  readonly separators?: readonly string[] | undefined;
  readonly terminators?: readonly string[] | undefined;
  /** By default `"` when reading, and none when writing. */
  readonly quotes?: readonly string[] | undefined;
  readonly escapes?: readonly string[] | undefined;
  readonly noTrim?: boolean | undefined;
  /** By default Unicode fields are UTF-8 and the others are bytes. `unicode` makes every field UTF-8. */
  readonly encoding?: 'ascii' | 'ebcdic' | 'unicode' | undefined;
  /** Raises the limit on the length of a line. */
  readonly maxLength?: number | undefined;
  /** Hears when the file is plainly not in the form that the options describe. */
  readonly warn?: ((message: string) => void) | undefined;
}

const ESCAPES: Partial<Record<string, string>> = { n: '\n', r: '\r', t: '\t' };

/** The options with the delimiters that a file was written or sprayed with, wherever the program gives none. */
export function withDelimitersOf(options: CsvOptions, attributes: Readonly<Record<string, string>> = {}): CsvOptions {
  // A delimiter that is the default anyway stays unset, which the fast readers and the warnings look for.
  const unusual = (attribute: string, ...usual: string[]): string[] | undefined => {
    const texts = delimiterList(attributes[attribute] ?? '');
    return texts.every((text) => usual.includes(text)) ? undefined : texts;
  };
  return {
    ...options,
    separators: options.separators ?? unusual('csvSeparate', ','),
    terminators: options.terminators ?? unusual('csvTerminate', '\n', '\r\n'),
    quotes: options.quotes ?? unusual('csvQuote', '"'),
    escapes: options.escapes ?? unusual('csvEscape'),
  };
}

/** The platform's notation for several delimiters, as in `\,,\t,\x7C`. */
function delimiterList(text: string): string[] {
  const unescape = (_: string, code: string | undefined, character: string): string =>
    code ? String.fromCharCode(parseInt(code, 16)) : (ESCAPES[character] ?? character);
  return (text.match(/(?:\\.|[^,])+/gs) ?? []).map((each) =>
    each.replace(/\\(?:(?:x|u00)([\da-f]{2})|(.))/gis, unescape),
  );
}
