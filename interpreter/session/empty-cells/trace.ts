/**
 * Follows the empty cells of files through a dataset, for `%profile` and `%chart`. In
 *
 *     TABLE(SORT(athletes(height < 2), name), {sport, kg := weight, bmi := weight / height / height})
 *
 * the file is read with marks, the filter and the SORT carry them along, and TABLE copies the mark of `weight` to `kg`.
 * The program's own expressions see the rows without marks, so the same rows come out, with the same values.
 */
import { booleanConstant, choice, cleared, field, lambda, retype, variable } from '../../ir/build.js';
import type { Dataset, Lambda, Node, NodeOf, Variable } from '../../ir/node.js';
import { inputOf, withParts, type AnyOperator, type Use } from '../../ir/operator.js';
import * as op from '../../ir/operators/index.js';
import { uncast } from '../../ir/properties/origin.js';
import { mapOperands, rewrite, substitute } from '../../ir/rewrite.js';
import { present } from '../../language/diagnostics/diagnostic.js';
import { datasetType, isScalar, isText, transformType, type RecordType } from '../../language/types/type.js';
import { isPlainRecord } from '../../storage/database/flat-layout.js';
import { withEmptyMarks } from '../../storage/formats/empty-marks.js';
import {
  alike,
  commonTo,
  extended,
  isCondition,
  markName,
  marksAsRead,
  marksOfValue,
  narrowed,
  untraced,
  type Mark,
  type Marks,
  type RowNode,
  type Unmarked,
} from './marks.js';

export interface MarkedDataset {
  /** The dataset's rows, ungrouped, with the marks as further fields. */
  readonly rows: Dataset;
  /** For each field, with those of nested records in their place: the BOOLEAN that marks it, or why it has none. */
  readonly fields: readonly ({ readonly mark: string } | Unmarked)[];
}

export function markEmptyCells(dataset: Dataset): MarkedDataset {
  const { rows, marksOf } = trace(dataset, new Map());
  const flat = rows.type.grouped ? op.ungroup.make(datasetType(rows.type.record), { input: rows }) : rows;
  const marked = repacked({ rows: flat, marksOf }, dataset.type.record, (marks) => marks);
  return {
    rows: marked.rows,
    fields: sampleOf(marked).map((mark, position) => (isCondition(mark) ? { mark: markName(position) } : mark)),
  };
}

/** A dataset's own fields come first in `rows`. If no mark is a condition, `rows` is the dataset itself. */
interface Traced {
  readonly rows: Dataset;
  readonly marksOf: (row: RowNode) => Marks;
}

/** What the variables that stand for each group in turn have become. */
type Groups = ReadonlyMap<Node, Traced>;

/** They give rows of their input, and read those only through their lambdas. */
const CARRYING = new Set<AnyOperator>([
  ...[op.filter, op.sort, op.sortedAgain, op.topN, op.assumeSorted, op.assertSorted, op.dedup, op.dedupAll],
  ...[op.choosen, op.rowRange, op.enth, op.sample, op.chooseSets, op.chooseFromSets, op.noFold],
  ...[op.group, op.groupEachRow, op.ungroup, op.asArray, op.globally],
]);

function trace(node: Dataset, groups: Groups): Traced {
  const traced = groups.get(node) ?? byOperator(node, groups);
  if (!traced) {
    const { record } = node.type;
    return unmarked(node, node.needsWorkunit || node.free.length > 0 ? untraced(record) : alike(record, 'never'));
  }
  const marks = sampleOf(traced);
  return marks.some(isCondition) ? traced : unmarked(node, marks);
}

function byOperator(node: Dataset, groups: Groups): Traced | undefined {
  const follow = (input: Node): Traced => trace(input as Dataset, groups);
  if (node.kind === 'cast') return node.source.type.kind === 'dataset' ? follow(node.source) : undefined;
  if (node.kind === 'choice') {
    const { branches, otherwise } = node;
    return united([otherwise, ...branches.map(([, rows]) => rows)].map(follow), node, ([last, ...others]) =>
      choice(
        branches.map(([condition], index) => [condition, present(others[index])]),
        present(last),
      ),
    );
  }
  if (node.kind !== 'operator') return undefined;
  const { record } = node.type;
  if (op.readFile.is(node)) return read(node, record);
  if (op.readIndex.is(node)) return unmarked(node, alike(record, 'unseen'));
  if (op.append.is(node))
    return united(node.parts.inputs.map(follow), node, (inputs) => op.append.make(present(inputs[0]).type, { inputs }));
  if (op.project.is(node)) return projected(node, record, follow(node.parts.input));
  if (op.crossTab.is(node)) return unmarked(node, summed(node, sampleOf(follow(node.parts.input))));
  if (op.narrowGroups.is(node) || op.mapGroups.is(node)) return inEachGroup(node, follow(node.parts.input), groups);
  const isPlainLimit = op.limitRows.is(node) && !node.parts.onFail && !node.parts.counted;
  return isPlainLimit || CARRYING.has(node.operator) ? carried(node, follow(present(inputOf(node)))) : undefined;
}

function read(node: Use<typeof op.readFile> & Dataset, record: RecordType): Traced {
  const { format } = node.parts.options;
  const isFlatCsv = format === 'csv' && isPlainRecord(record) && record.fields.every(({ type }) => isScalar(type));
  if (format !== 'local' && !isFlatCsv) return unmarked(node, alike(record, 'unseen'));
  const type = datasetType(withEmptyMarks(record), node.type.grouped);
  return { rows: withParts({ ...node, type }, { type }) as Dataset, marksOf: (row) => marksAsRead(row) };
}

function carried(node: NodeOf<'operator'> & Dataset, input: Traced): Traced {
  const { record } = input.rows.type;
  const widenLambdas = (part: Node): Node => {
    if (part.kind === 'lambda') return part.parameters.length > 0 ? widened(part, record) : part;
    return part.type.kind === 'opaque' ? mapOperands(part, widenLambdas) : part;
  };
  const operands = node.operands.map(widenLambdas);
  const type = datasetType(record, node.type.grouped);
  return { ...input, rows: withParts({ ...node, type, operands }, { input: input.rows }) as Dataset };
}

function projected(node: Use<typeof op.project>, record: RecordType, input: Traced): Traced | undefined {
  const { transform } = node.parts;
  const { body } = transform;
  // A TRANSFORM that can SKIP is a choice between no row and its row.
  const skips = body.kind === 'choice' && body.type.kind === 'transform' ? body : undefined;
  const made = uncast(skips?.otherwise ?? body);
  const isSkip = (value: Node): boolean => value.kind === 'constant' && value.value === undefined;
  if (made.type.kind !== 'record' || skips?.branches.some(([, value]) => !isSkip(value))) return undefined;

  const wide = widened(transform, input.rows.type.record);
  const rewritten = (part: Node): Node => widened(lambda(transform.parameters, part), input.rows.type.record).body;
  const known = new Map([[present(transform.parameters[0]), input.marksOf(wide.parameters[0] as RowNode)]]);
  const marks = marksOfValue(made, known).map((mark) => (isCondition(mark) ? rewritten(mark) : mark));
  const { value, marksOf } = extended(narrowed(rewritten(made) as RowNode, record), marks);
  const type = transformType(value.type);
  const branches = (skips?.branches ?? []).map(([condition]) => [rewritten(condition), cleared(type)] as const);
  const result = skips ? choice(branches, retype(value, type)) : value;
  const parts = { input: input.rows, transform: lambda(wide.parameters, result) };
  return { rows: op.project.make(datasetType(value.type), parts), marksOf };
}

/** TABLE puts empty cells in one group with zeros, and its aggregates take them for zeros. */
function summed({ parts: { summary } }: Use<typeof op.crossTab>, input: Marks): Marks {
  const row = input.map((mark) => (isCondition(mark) ? 'unseen' : mark));
  const mayReadEmpties = (part: Lambda | undefined): boolean =>
    part !== undefined &&
    marksOfValue(part.body, new Map([[present(part.parameters[0]), row]])).some((mark) => mark !== 'never');
  const totals = summary.aggregates.map(({ value, second, filter }): Unmarked => {
    if (![value, second, filter].some(mayReadEmpties)) return 'never';
    return value && isText(value.body.type) ? 'unseen' : 'absorbed';
  });
  const { parameters, body } = summary.summarise;
  return marksOfValue(body, new Map(parameters.map((parameter, index) => [parameter, index === 0 ? row : totals])));
}

function inEachGroup(node: Use<typeof op.mapGroups> & Dataset, input: Traced, groups: Groups): Traced {
  const { parameters, body } = node.parts.operator;
  const group = present(parameters[0]) as Variable & Dataset;
  const wide = variable(group.name, datasetType(input.rows.type.record), group.level);
  const result = trace(body as Dataset, new Map([...groups, [group, { ...input, rows: wide }]]));
  // The operator may also use the group as a whole, as ENTH does to count it.
  const plain = mapRows(wide, (row) => narrowed(row, group.type.record));
  const operator = lambda([wide], substitute(result.rows, new Map(wide === group ? [] : [[group, plain]])));
  const type = datasetType(result.rows.type.record, node.type.grouped);
  return { ...result, rows: withParts({ ...node, type }, { input: input.rows, operator }) as Dataset };
}

/** Gives datasets one layout of marks, so that `combine` can append them or choose among them. */
function united(sides: readonly Traced[], node: Dataset, combine: (sides: Dataset[]) => Dataset): Traced | undefined {
  if (node.type.grouped || sides.some(({ rows }) => rows.type.grouped)) return undefined;
  const samples = sides.map(sampleOf);
  const settle = (mark: Mark, position: number): Mark =>
    commonTo(samples, position) ?? (isCondition(mark) ? mark : booleanConstant(false));
  const packed = sides.map((side) => repacked(side, node.type.record, (marks) => marks.map(settle)));
  return { ...present(packed[0]), rows: combine(packed.map(({ rows }) => rows)) };
}

/** The same rows as the fields of `record`, followed by a field for each mark that is a condition. */
function repacked({ rows, marksOf }: Traced, record: RecordType, change: (marks: Marks) => Marks): Traced {
  const extend = (row: RowNode): ReturnType<typeof extended> => extended(narrowed(row, record), change(marksOf(row)));
  return { rows: mapRows(rows, (row) => extend(row).value), marksOf: extend(anyRowOf(rows)).marksOf };
}

/** The same function, of rows that have marks after their fields. */
function widened({ parameters, body }: Lambda, record: RecordType): Lambda {
  const views = new Map<Variable, Node>();
  const wide = parameters.map((parameter) => {
    if (parameter.type.kind !== 'record') return parameter;
    const row = variable(parameter.name, record, parameter.level);
    views.set(parameter, narrowed(row, parameter.type));
    return row;
  });
  const simplified = rewrite(substitute(body, views), (node, visit) => {
    if (node.free.length === 0) return node;
    return node.kind === 'field' ? field(visit(node.row) as RowNode, node.index) : undefined;
  });
  return lambda(wide, simplified);
}

function mapRows(input: Dataset, make: (row: RowNode) => RowNode): Dataset {
  const row = anyRowOf(input);
  const made = make(row);
  return op.project.make(datasetType(made.type), { input, transform: lambda([row], made) });
}

function anyRowOf({ type }: Dataset): Variable & RowNode {
  return variable('marked', type.record, 0);
}

/** The marks of any one row, which show which fields have conditions. */
function sampleOf({ rows, marksOf }: Traced): Marks {
  return marksOf(anyRowOf(rows));
}

function unmarked(rows: Dataset, marks: Marks): Traced {
  return { rows, marksOf: () => marks };
}
