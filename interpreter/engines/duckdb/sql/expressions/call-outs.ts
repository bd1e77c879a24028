/**
 * An expression that has no SQL, as a call from DuckDB to JavaScript. Its operands are computed in SQL and cross a vector
 * at a time, so `SIN(x / 2) > 0` becomes `javascript_double(name, x / 2) > 0`, and the rest of the row stays where it is.
 */
import { constant, lambda, list, variable } from '../../../../ir/build.js';
import type { Lambda, Node, Variable } from '../../../../ir/node.js';
import { rewrite } from '../../../../ir/rewrite.js';
import { unlessThrown } from '../../../../language/diagnostics/unless-thrown.js';
import { isScalar, isText, type ScalarType, type Type } from '../../../../language/types/type.js';
import { functionFor } from '../../../../storage/database/protocol.js';
import { columnType } from '../../../../storage/database/rows.js';
import type { Scope } from '../scope.js';
import { columnTerm, crossing, isTooWide } from '../tables.js';
import { isFlat, refuse, termsOf, Untranslatable, type Term } from '../term.js';
import { ANY_TEXT, commonFacts, text, type TextFacts } from '../texts.js';
import { setTerm } from '../values.js';

export interface CallOut {
  /** It gives a scalar, or a set of texts. */
  readonly code: Lambda;
  /** The types by which to read the columns of its operands. */
  readonly operands: readonly ScalarType[];
  /** What the query takes to hold for a text that it gives. It must fail the query rather than give any other. */
  readonly facts: TextFacts;
  /** What has no SQL. */
  readonly cause: string;
}

/** A set crosses as one text, with this before each of its elements. */
export const BEFORE_ELEMENT = '\uffff';

/** The kinds of node that only compute a value from their operands. */
const PURE = new Set<Node['kind']>([
  'call',
  'cast',
  'arithmetic',
  'compare',
  'logic',
  'concatenate',
  'choice',
  'field',
  'list',
  'bundle',
]);

/** Undefined for a value that cannot cross, or that needs more than scalars to compute. */
export function callOut(node: Node, cause: string, scope: Scope): Term | undefined {
  const type =
    node.type.kind === 'set' && node.type.element && isText(node.type.element) ? node.type.element : node.type;
  // DuckDB skips what the result does not need, so it cannot be trusted to meet a zero.
  if (!isScalar(type) || isTooWide(type) || scope.host.divideByZero === 'fail') return undefined;
  const parted = unlessThrown(() => partedFromRows(node, scope), Untranslatable);
  if (!parted) return undefined;
  const { code, terms } = parted;
  const { columns, types } = crossing(
    terms,
    code.parameters.map((each) => each.type as ScalarType),
  );
  // Few functions make odd characters of plain ones, and plain text is far cheaper to compare.
  const given = commonFacts(terms.filter((term) => term.kind === 'text'));
  const facts = type.kind === 'data' ? ANY_TEXT : { ...given, isTrimmed: false };
  const name = scope.host.callOut({ code, operands: types, facts, cause });
  // A copy lays the texts of a vector end to end, where they can be fetched all at once.
  const operands = columns.map((each, index) => (terms[index]?.kind === 'text' ? `concat(${each})` : each));
  const sql = `${functionFor(columnType(type))}(${[name, ...operands].join(', ')})`;
  if (!isText(type)) return columnTerm(type, sql, facts);
  const result = text(sql, facts);
  return type === node.type
    ? result
    : setTerm(`string_split(${sql}, chr(${BEFORE_ELEMENT.charCodeAt(0)}))[2:]`, result);
}

/** The node as a function of its largest parts that do have SQL. */
function partedFromRows(root: Node, scope: Scope): { code: Lambda; terms: Term[] } {
  const [parameters, terms] = [[] as Variable[], [] as Term[]];
  const standIn = (type: Type): Node => {
    if (type.kind === 'record')
      return list(
        type,
        type.fields.map((field) => standIn(field.type)),
      );
    const parameter = variable(`operand${parameters.length}`, type, 0);
    parameters.push(parameter);
    return parameter;
  };
  const body = rewrite(root, (node) => {
    if (node.kind === 'constant') return node;
    if (node.free.length === 0 && (isFlat(node.type) || node.type.kind === 'set') && !node.volatile)
      return constant(scope.host.valueOf(node), node.type);
    const shape =
      node !== root && isFlat(node.type) ? unlessThrown(() => scope.shape(node), Untranslatable) : undefined;
    if (shape) {
      terms.push(...termsOf(shape));
      return standIn(node.type);
    }
    const hasEffects = node.volatile || (node.kind === 'call' && node.routine.needsWorkunit);
    return PURE.has(node.kind) && !hasEffects ? undefined : refuse('more than scalars');
  });
  return { code: lambda(parameters, body), terms };
}
