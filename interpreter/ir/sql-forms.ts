/** Scalar routines in DuckDB's SQL. */

/**
 * It must give exactly what the routine does, or else fail the query. For a routine that has no form, DuckDB calls
 * back to JavaScript.
 */
export interface SqlForm {
  /**
   * `$1` is the first operand, and `#1` is that text without its trailing blanks. A STRING has a character a byte, and an
   * integer of fewer than 8 bytes is a BIGINT. A set is a list. The result may be a set of texts, and what is said of it
   * below then holds for its elements.
   */
  readonly template: string;
  /** A quicker template, for operands that are known to be ASCII with no control characters. */
  readonly plain?: string;
  /** The texts that `@1`, `@2` and so on stand for. */
  readonly literals?: readonly string[];
  /**
   * Which Unicode it is right for. By default that is any UTF8, but only ASCII as UNICODE, whose positions count the units
   * of UTF-16.
   */
  readonly unicode?: 'any' | 'ascii';
  /** Whether the result has only blanks, plain ASCII and characters of the operands. It makes comparing it cheaper. */
  readonly keepsCharacters?: boolean;
  /** Whether the result never ends in a blank, or only if one of the texts that it is given does. */
  readonly isTrimmed?: boolean | 'asOperands';
  /** Whether it changes `$1` character by character, and a blank to a blank. Padding can then be left off. */
  readonly keepsPadding?: boolean;
  /** A bound on the magnitude of an integer result, which saves arithmetic on it from needing 128 bits. */
  readonly most?: number;
  /** For a routine that gives item `$2` of the text `$1`, the form for all the items. A NORMALIZE makes those only once. */
  readonly items?: SqlForm;
}

/** For a rare value that SQL would get wrong. It fails the query, which is then run in JavaScript. */
export const GIVE_UP = "error('left to JavaScript')";

export function givingUpIf(condition: string, otherwise: string): string {
  return `CASE WHEN ${condition} THEN ${GIVE_UP} ELSE ${otherwise} END`;
}

/** Computes `value` once for a `body` that calls it `name`. SQL has no other way to name a value within an expression. */
export function naming(name: string, value: string, body: string): string {
  return `list_transform([${value}], lambda ${name}: ${body})[1]`;
}
