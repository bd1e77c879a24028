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
