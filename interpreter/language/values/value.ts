import type { Decimal } from './decimal.js';
import type { Dictionary } from './dictionary.js';

/**
 * A value at run time. Its ECL type is known statically and is not stored with it. Values are never changed.
 *
 * | Type                           | Held as                                                                    |
 * | ------------------------------ | -------------------------------------------------------------------------- |
 * | BOOLEAN                        | `boolean`                                                                  |
 * | INTEGERn, UNSIGNEDn            | `Integer`                                                                  |
 * | REALn                          | `number`, rounded to single precision for REAL4                            |
 * | DECIMALn_m                     | `Decimal`                                                                  |
 * | STRING, VARSTRING, QSTRING, DATA | `string` with one character, 0 to 255, a byte; padded when of fixed length |
 * | UNICODE, VARUNICODE, UTF8      | `string`; padded when of fixed length                                      |
 * | SET OF                         | an array, or `ALL`                                                         |
 * | a row                          | `Row`                                                                      |
 * | a child DATASET                | an array of rows                                                           |
 * | DICTIONARY                     | `Dictionary`                                                               |
 */
export type Value = Scalar | readonly Value[] | Dictionary;
export type Scalar = boolean | number | bigint | string | Decimal;

/** A `number` (never -0) when it is a safe integer and a `bigint` only otherwise, so `===` and `<` are exact. */
export type Integer = number | bigint;

/** One value a field, in the record's order. */
export type Row = readonly Value[];

/** The set of everything. It is told from the empty set by identity. */
export const ALL: readonly Value[] = Object.freeze([]);
