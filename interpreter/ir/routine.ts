import type { SqlForm } from './sql-forms.js';

interface Traits {
  /** A function is given the operands that are the same for every row. For the first of two parts, the form is that of the second. */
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
