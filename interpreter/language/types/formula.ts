import type { ArithmeticOperator } from './promotion.js';

/** A simple expression over the fields of a row, as plain data. Each `type` is a scalar type as ECL spells it. */
export type FormulaTree =
  /** The names, in lower case, that lead to a field. */
  | { readonly type: string; readonly field: readonly string[] }
  | { readonly type: string; readonly value: string }
  | { readonly type: string; readonly operator: FormulaOperator; readonly operands: readonly FormulaTree[] };

export type FormulaOperator = ArithmeticOperator | '=' | '<>' | '<' | '<=' | '>' | '>=' | 'AND' | 'OR' | 'NOT' | 'cast';
