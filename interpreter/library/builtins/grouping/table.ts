import type { Builtin } from '../../../compiler/check/core/builtin.js';
import type { Layout } from '../../../compiler/check/core/entity.js';
import { checkLayout, hasType } from '../../../compiler/check/core/expect.js';
import { check } from '../../../compiler/check/checker.js';
import { perGroup, ungrouped, type Dataset } from '../../../compiler/check/binding/groups.js';
import { checkKeys, keysOperand, type KeyExpression } from '../../../compiler/check/datasets/keys.js';
import { clearedField, makeRow } from '../../../compiler/check/conversions/row-literals.js';
import { activate, type ActiveDataset } from '../../../compiler/check/binding/current-rows.js';
import type { Scope } from '../../../compiler/check/core/scope.js';
import { fail, present } from '../../../language/diagnostics/diagnostic.js';
import type { Span } from '../../../language/diagnostics/source.js';
import { bundled, call, cleared, field, isCall, lambda, retype, variable } from '../../../ir/build.js';
import type { Node, Typed } from '../../../ir/node.js';
import { nodesOf, rewrite } from '../../../ir/rewrite.js';
import { crossTab, groupAggregate } from '../../../engines/javascript/operators/grouping/aggregate.js';
import { project } from '../../../engines/javascript/operators/rows/project.js';
import type { Expression } from '../../../compiler/syntax/tree.js';
import { datasetType, recordType, type RecordType } from '../../../language/types/type.js';
import { NUMBERS } from '../samples.js';

export const table: Builtin = {
  name: 'TABLE',
  signatures: [
    'TABLE(dataset [, layout])',
    'TABLE(dataset, layout, key, ... [, FEW | MANY] [, UNSORTED] [, MERGE] [, GROUPED])',
  ],
  help: 'Chosen columns of a dataset or, with keys or GROUP aggregates, one summary row for each group.',
  example:
    "ds := DATASET([{'a', 1}, {'b', 2}, {'a', 3}], {STRING1 k, INTEGER n});\nTABLE(ds, {k, total := SUM(GROUP, n)}, k);",
  check(args) {
    const input = args.dataset();
    const format = args.optional();
    if (!format) return copyOf(input);
    const options = args.options('UNSORTED', 'SORTED', 'KEYED', 'MERGE', 'GROUPED', 'PREFETCH');
    const active = activate(args.scope, input);
    const row = checkFormat(format, active);
    const keys = checkKeys(args.rest(), active);
    const ignoresGroups = keys.length > 0 && input.type.grouped && !options.has('GROUPED');
    if (ignoresGroups)
      args.warn('grouping-ignored', 'This TABLE has keys of its own, so it ignores the groups of its input.');
    if (!input.type.grouped || ignoresGroups) warnOfLooseField(row, keys, active, format.span);
    return tabulate(ignoresGroups ? ungrouped(input) : input, row, keys, active, args.scope);
  },
};

/** The platform's number for this warning. */
const NOT_GROUPED_ON = 2168;

/** In a summary, a field that is neither a key nor aggregated is taken from one row of its group. */
function warnOfLooseField(summary: Node, keys: readonly KeyExpression[], active: ActiveDataset, span: Span): void {
  const { row, scope } = active;
  if (keys.length === 0 && !nodesOf(summary).some((node) => isCall(node, groupAggregate))) return;
  const isSettled = (node: Node): boolean => isCall(node, groupAggregate) || keys.some(({ value }) => value === node);
  const rest = rewrite(summary, (node) => (isSettled(node) ? cleared(node.type) : undefined));
  const loose = nodesOf(rest).find((node) => node.kind === 'field' && node.operands[0] === row);
  if (loose?.kind !== 'field') return;
  const { name } = present(row.type.fields[loose.index]);
  scope.compiler.warn({
    severity: 'warning',
    code: 'not-grouped-on',
    number: NOT_GROUPED_ON,
    message: `${name} is not a key of this TABLE, so its value comes from just one row of each group.`,
    hint: `List it after the layout, as in TABLE(dataset, {…}, ${name}), or aggregate it, as in MAX(GROUP, ${name}).`,
    span,
  });
}

export const alias: Builtin = {
  name: 'ALIAS',
  signatures: ['ALIAS(dataset)'],
  help: 'The same rows under another identity, so that a filter on them can name the fields of the original.',
  example: `${NUMBERS}ds(NOT EXISTS(ALIAS(ds)(n > ds.n)));`,
  check: (args) => copyOf(args.dataset()),
};

/** A copy has an identity of its own, so that it can be told from the original in a nested filter. */
function copyOf(input: Dataset): Dataset {
  const { record } = input.type;
  const row = variable('copied', record, 0);
  return call(project, datasetType(record), ungrouped(input), lambda([row], row));
}

/** The row that an output layout describes, in terms of the active row. */
export function checkFormat(syntax: Expression, active: ActiveDataset): Typed<RecordType> {
  const entity = check(syntax, active.scope);
  const row = hasType(entity, 'transform')
    ? retype(entity, entity.type.record)
    : rowOfLayout(checkLayout(syntax, active.scope), syntax.span);
  return active.close(row) as Typed<RecordType>;
}

export function rowOfLayout({ type, columns }: Layout, span: Span): Typed<RecordType> {
  const values = columns.map(({ field: target, value, layout }) => {
    if (value) return value;
    if (layout && target.type.kind === 'record') return rowOfLayout(layout, span);
    if (target.cleared) return clearedField(target);
    return fail('missing-field', `The field ${target.name} has no value.`, span, {
      hint: `Give it one with :=, or use PROJECT to copy fields by name.`,
    });
  });
  return makeRow(type, values);
}

export function tabulate(
  input: Dataset,
  row: Typed<RecordType>,
  keys: readonly KeyExpression[],
  active: ActiveDataset,
  scope: Scope,
): Dataset {
  const type = datasetType(row.type);
  const markers = nodesOf(row).filter((node) => isCall(node, groupAggregate));
  if (markers.length === 0 && keys.length === 0)
    return perGroup(input, scope, (rows) => call(project, type, rows, active.lambda(row)));

  const totals = variable(
    'totals',
    recordType(markers.map((marker, index) => ({ name: `total${index}`, type: marker.type }))),
    scope.depth,
  );
  const summary = rewrite(row, (node) => (markers.includes(node) ? field(totals, markers.indexOf(node)) : undefined));
  const aggregates = markers.map(({ operands: [, parts] }) => {
    const perRow = (name: string): Node | undefined => {
      const part = bundled(parts, name);
      return part && active.lambda(part);
    };
    const [kind, resultType] = [present(bundled(parts, 'kind')), present(bundled(parts, 'type'))];
    return { kind, type: resultType, value: perRow('value'), second: perRow('second'), filter: perRow('filter') };
  });
  const summarise = lambda([active.row, totals], summary);
  const operands = { keys: keysOperand(keys, active), aggregates, summarise, cleared: cleared(input.type.record) };
  return ungrouped(perGroup(input, scope, (rows) => call(crossTab, type, rows, operands)));
}
