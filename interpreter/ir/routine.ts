/**
 * A scalar routine in DuckDB's SQL, which must give exactly what the routine does or else fail the query. One that has
 * no such form keeps the operator around it in JavaScript.
 */
export interface SqlForm {
  /**
   * `$1` is the first operand, and `#1` is that text without its trailing blanks. A STRING has a character a byte.
   * A set is a list. The result may be a set of texts, and what is said of it below then holds for its elements.
   */
  readonly template: string;
  /** Whether the result has only blanks, plain ASCII and characters of the operands. It makes comparing it cheaper. */
  readonly keepsCharacters?: boolean;
  /** Whether the result never ends in a blank. */
  readonly isTrimmed?: boolean;
}

interface Traits {
  /** A function is given the operands that are static. For the first of two parts, the form is that of the second. */
  readonly sql?: SqlForm | ((...operands: never) => SqlForm | undefined) | undefined;
  /** It may give another value each time, so it is evaluated for every row. */
  readonly volatile?: boolean;
  /** It is volatile, and each action that uses it gets a value of its own, as with RANDOM. */
  readonly isPerAction?: boolean;
}

/**
 * A scalar function that generated code can call. Each is declared once, at the top level of a module, and the IR refers to
 * the declaration. Operands and results are as in `values/value.ts`.
 */
export interface Routine<Operands extends readonly unknown[] = never> extends Traits {
  /** Unique among routines. */
  readonly name: string;
  /** Whether `run` takes the workunit before its operands. Such a routine cannot be part of a constant. */
  readonly needsWorkunit: boolean;
  readonly run: (...operands: never) => unknown;
  /** Never set: it carries the operands' types to the checker's calls. */
  readonly signature?: (...operands: Operands) => void;
}

export function routine<Operands extends readonly unknown[]>(
  name: string,
  run: (...operands: Operands) => unknown,
  traits: Traits = {},
): Routine<Operands> {
  return { name, run, needsWorkunit: false, ...traits };
}
