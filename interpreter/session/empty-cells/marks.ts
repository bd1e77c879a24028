/** What is known of the empty cells behind the values of one row. */
import { call, cast, cleared, compare, constant, field, list, not, or, retype } from '../../ir/build.js';
import type { Node, NodeOf, Typed } from '../../ir/node.js';
import { anywhere } from '../../ir/rewrite.js';
import { apply } from '../../ir/routines/scalars.js';
import { present } from '../../language/diagnostics/diagnostic.js';
import { BOOLEAN, isNumeric, isText, OPAQUE, recordType, STRING } from '../../language/types/type.js';
import type { NumericType, RecordType, Type } from '../../language/types/type.js';
import { regexCompilerOf, regexTest } from '../../library/builtins/scalars/routines/regex.js';
import { fillingOf } from '../../storage/formats/empty-marks.js';

/**
 * Why a field has no mark. An `unseen` field is passed on from a source that cannot tell an empty cell from a zero.
 * An `absorbed` one was computed from cells that may have been empty, and so may be affected without being zero.
 */
export type Unmarked = 'never' | 'unseen' | 'absorbed';

/** A node is a condition, which holds if the value comes unchanged from an empty cell. */
export type Mark = Node | Unmarked;

/** One for each field, with those of nested records in their place. */
export type Marks = readonly Mark[];

export type RowNode = Typed<RecordType>;

export function isCondition(mark: Mark): mark is Node {
  return typeof mark !== 'string';
}

export function markName(position: number): string {
  return `__empty${position}`;
}

export function alike(type: Type, mark: Unmarked): Marks {
  return type.kind === 'record' ? type.fields.flatMap((each) => alike(each.type, mark)) : [mark];
}

/** For a value that is made from files in some unknown way. Empty text stays blank, and so misleads nobody. */
export function untraced(type: Type): Marks {
  if (type.kind === 'record') return type.fields.flatMap((each) => untraced(each.type));
  return [isText(type) ? 'unseen' : 'absorbed'];
}

/** The marks of a row that was read `withEmptyMarks`. Those of a nested record are `held` apart from its values. */
export function marksAsRead(row: RowNode, held = row): Marks {
  return row.type.fields.flatMap(({ type, marksEmpty }, index): Mark | Marks => {
    if (marksEmpty !== undefined) return [];
    const value = field(row, index);
    const position = held.type.fields.findIndex((each) => each.marksEmpty === index);
    const mark = position < 0 ? undefined : field(held, position);
    if (type.kind === 'record') return marksAsRead(value as RowNode, mark as RowNode | undefined);
    return mark ?? (isText(type) ? compare('=', value, cleared(type)) : 'unseen');
  });
}

/** The marks of a value, given those of the rows that it is made from. A cast passes a mark on. */
export function marksOfValue(value: Node, rows: ReadonlyMap<Node, Marks>): Marks {
  const isPlace = (node: Node): boolean => rows.has(node) || (node.kind === 'field' && isPlace(node.row));
  const mayReadEmpties = anywhere(
    (node) => node.needsWorkunit || (isPlace(node) && visit(node).some((mark) => mark !== 'never')),
    isPlace,
  );
  const misleads = (node: Node): boolean =>
    visit(node).some((mark) => (isNumeric(node.type) ? mark !== 'never' : mark === 'absorbed'));
  // Text can be wrong without being blank if a number chooses it, as in IF(weight < 60, 'light', 'heavy').
  const mayReadZeros = anywhere((node) => (isPlace(node) || isTextAsNumber(node)) && misleads(node), isPlace);
  function visit(node: Node): Marks {
    if (isTextAsNumber(node))
      return visit(node.source).map((mark) => (isCondition(mark) ? or(mark, isUnfilled(node)) : mark));
    if (node.kind === 'cast' && node.source.type.kind !== 'transform') return visit(node.source);
    if (node.kind === 'list' && node.type.kind === 'record') return node.operands.flatMap(visit);
    if (node.kind === 'field' && isPlace(node)) {
      const before = node.row.type.fields.slice(0, node.index).flatMap(({ type }) => alike(type, 'never')).length;
      return visit(node.row).slice(before, before + alike(node.type, 'never').length);
    }
    const known = rows.get(node);
    if (known) return known;
    if (!mayReadEmpties(node)) return alike(node.type, 'never');
    return mayReadZeros(node) ? alike(node.type, 'absorbed') : untraced(node.type);
  }
  return visit(value);
}

function isTextAsNumber(node: Node): node is NodeOf<'cast'> & Typed<NumericType> {
  return node.kind === 'cast' && isNumeric(node.type) && isText(node.source.type);
}

function isUnfilled({ source, type }: NodeOf<'cast'>): Node {
  const pattern = constant(fillingOf(type).source, STRING);
  const regex = call(apply, OPAQUE, call(regexCompilerOf, OPAQUE, 'bytes', false), pattern);
  return not(call(regexTest, BOOLEAN, regex, cast(source, STRING)));
}

/** The first fields of a row, under another layout. */
export function narrowed(row: RowNode, record: RecordType): RowNode {
  return list(
    record,
    record.fields.map(({ type }, index) => retype(field(row, index), type)),
  );
}

/** A row with a field added for each condition, and the way to find its marks again in any row of that layout. */
export function extended(row: RowNode, marks: Marks): { value: RowNode; marksOf: (row: RowNode) => Marks } {
  const { fields } = row.type;
  const positions = marks.flatMap((mark, position) => (isCondition(mark) ? position : []));
  const record = recordType([...fields, ...positions.map((position) => ({ name: markName(position), type: BOOLEAN }))]);
  return {
    value: list(record, [...fields.map((_, index) => field(row, index)), ...marks.filter(isCondition)]),
    marksOf: (made) =>
      marks.map((mark, position) =>
        isCondition(mark) ? field(made, fields.length + positions.indexOf(position)) : mark,
      ),
  };
}

/** What holds of a field whose values come from several datasets. Undefined if conditions can still tell. */
export function commonTo(sides: readonly Marks[], position: number): Unmarked | undefined {
  const marks = sides.map((side) => present(side[position]));
  const worst = (['absorbed', 'unseen'] as const).find((each) => marks.includes(each));
  return worst ?? (marks.some(isCondition) ? undefined : 'never');
}
