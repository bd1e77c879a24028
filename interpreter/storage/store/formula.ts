/** The formulas of a RECORD as the store keeps them, so that a file with an IFBLOCK can be read without its code. */
import { present } from '../../language/diagnostics/diagnostic.js';
import type { FormulaTree } from '../../language/types/formula.js';
import { scalarTypeSpelled } from '../../language/types/names.js';
import {
  fieldIndex,
  isUnicode,
  STRING,
  UTF8,
  type NumericType,
  type RecordType,
  type RowFormula,
  type ScalarType,
} from '../../language/types/type.js';
import { arithmetic } from '../../language/values/arithmetic.js';
import { converter } from '../../language/values/cast.js';
import { comparator } from '../../language/values/compare.js';
import type { Row, Value } from '../../language/values/value.js';

type Evaluate = (row: Row) => Value;

const ORDER_TESTS = {
  '=': (order: number) => order === 0,
  '<>': (order: number) => order !== 0,
  '<': (order: number) => order < 0,
  '<=': (order: number) => order <= 0,
  '>': (order: number) => order > 0,
  '>=': (order: number) => order >= 0,
};

/** `earlier` holds the fields that the formula may read. */
export function compileFormula(tree: FormulaTree, earlier: RecordType): RowFormula {
  const key = JSON.stringify([tree, earlier.fields.map(({ name }) => name)]);
  return { key, tree, evaluate: compile(tree, earlier) as RowFormula['evaluate'] };
}

function typeOf({ type }: FormulaTree): ScalarType {
  return present(scalarTypeSpelled(type));
}

function compile(tree: FormulaTree, record: RecordType): Evaluate {
  const type = typeOf(tree);
  if ('field' in tree) return fieldReader(tree.field, record);
  if ('value' in tree) {
    const value =
      type.kind === 'boolean' ? tree.value === 'true' : converter(isUnicode(type) ? UTF8 : STRING, type)(tree.value);
    return () => value;
  }
  const { operator } = tree;
  const operands = tree.operands.map((operand) => compile(operand, record));
  const operandType = typeOf(present(tree.operands[0]));
  const [left, right] = [present(operands[0]), present(operands.at(-1))];
  switch (operator) {
    case 'AND':
      return (row) => operands.every((operand) => operand(row));
    case 'OR':
      return (row) => operands.some((operand) => operand(row));
    case 'NOT':
      return (row) => !left(row);
    case 'cast': {
      const convert = converter(operandType, type);
      return (row) => convert(left(row));
    }
    case '=':
    case '<>':
    case '<':
    case '<=':
    case '>':
    case '>=': {
      const [compare, test] = [comparator(operandType), ORDER_TESTS[operator]];
      return (row) => test(compare(left(row), right(row)));
    }
    default: {
      const calculate = arithmetic(operator, type as NumericType, 'zero');
      return (row) => calculate(left(row), right(row));
    }
  }
}

function fieldReader([name, ...rest]: readonly string[], record: RecordType): Evaluate {
  const index = present(fieldIndex(record, present(name)));
  if (rest.length === 0) return (row) => row[index] as Value;
  const readInner = fieldReader(rest, present(record.fields[index]).type as RecordType);
  return (row) => readInner(row[index] as Row);
}

/** A formula as ECL. */
export function formulaText(tree: FormulaTree, isOperand = false): string {
  if ('field' in tree) return ['SELF', ...tree.field].join('.');
  if ('value' in tree) return /STRING|DATA|UNICODE|UTF8/.test(tree.type) ? quoted(tree.value) : tree.value;
  const operands = tree.operands.map((operand) => formulaText(operand, true));
  if (tree.operator === 'cast') return `(${tree.type.toLowerCase()}) ${operands.join('')}`;
  const text = tree.operator === 'NOT' ? `NOT ${operands.join('')}` : operands.join(` ${tree.operator} `);
  return isOperand ? `(${text})` : text;
}

export function quoted(text: string): string {
  return `'${text.replace(/['\\]/g, '\\$&')}'`;
}
