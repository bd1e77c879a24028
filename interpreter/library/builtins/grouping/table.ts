import { activate, type ActiveDataset } from '../../../compiler/check/binding/current-rows.js';
import { perGroup, ungrouped } from '../../../compiler/check/binding/groups.js';
import { rowOfLayout } from '../../../compiler/check/conversions/row-literals.js';
import type { Builtin } from '../../../compiler/check/core/builtin.js';
import { checkLayout, hasType } from '../../../compiler/check/core/expect.js';
import { check } from '../../../compiler/check/core/recursion.js';
import type { Scope } from '../../../compiler/check/core/scope.js';
import { checkKeys, keysOperand, type KeyExpression } from '../../../compiler/check/datasets/keys.js';
import type { Expression } from '../../../compiler/syntax/tree.js';
import { cleared, datum, field, lambda, retype, variable } from '../../../ir/build.js';
import type { Dataset, Node, Typed } from '../../../ir/node.js';
import * as op from '../../../ir/operators/index.js';
import { nodesOf, rewrite } from '../../../ir/rewrite.js';
import { C } from '../../../language/diagnostics/catalogue/index.js';
import { present } from '../../../language/diagnostics/diagnostic.js';
import type { Span } from '../../../language/diagnostics/source.js';
import { datasetType, recordType, type RecordType } from '../../../language/types/type.js';
import { NUMBERS } from '../samples.js';
import { reviewSummary } from './summary-refusals.js';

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
      args.warn(
        'grouping-ignored',
        'This TABLE has keys of its own, so it ignores the groups of its input.',
        args.span,
        C.groupingIgnored,
      );
    if (!input.type.grouped || ignoresGroups) warnOfLooseField(row, keys, active, format.span);
    if (args.scope.isEager) reviewSummary(row, keys.length > 0, format.span, args);
    return tabulate(ignoresGroups ? ungrouped(input) : input, row, keys, active, args.scope);
  },
};

/** In a summary, a field that is neither a key nor aggregated is taken from one row of its group. */
function warnOfLooseField(summary: Node, keys: readonly KeyExpression[], active: ActiveDataset, span: Span): void {
  const { row, scope } = active;
  if (keys.length === 0 && !nodesOf(summary).some((node) => op.groupAggregate.is(node))) return;
  const isSettled = (node: Node): boolean =>
    op.groupAggregate.is(node) || !node.free.includes(row) || keys.some(({ value }) => value === node);
  const rest = rewrite(summary, (node) => (isSettled(node) ? datum(undefined) : undefined));
  const loose = nodesOf(rest).find((node) => node.kind === 'field' && node.row === row);
  if (loose?.kind !== 'field') return;
  const { name } = present(row.type.fields[loose.index]);
  scope.compiler.warn({
    severity: 'warning',
    code: 'not-grouped-on',
    number: C.notGroupedOn,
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
  return op.project.make(datasetType(record), { input: ungrouped(input), transform: lambda([row], row) });
}

/** The row that an output layout describes, in terms of the active row. */
export function checkFormat(syntax: Expression, active: ActiveDataset, hint?: string): Typed<RecordType> {
  const entity = check(syntax, active.scope);
  const row = hasType(entity, 'transform')
    ? retype(entity, entity.type.record)
    : rowOfLayout(checkLayout(syntax, active.scope), syntax.span, hint);
  return active.close(row) as Typed<RecordType>;
}

export function tabulate(
  input: Dataset,
  row: Typed<RecordType>,
  keys: readonly KeyExpression[],
  active: ActiveDataset,
  scope: Scope,
): Dataset {
  const type = datasetType(row.type);
  const markers = nodesOf(row).filter((node) => op.groupAggregate.is(node));
  if (markers.length === 0 && keys.length === 0)
    return perGroup(input, scope, (rows) => op.project.make(type, { input: rows, transform: active.lambda(row) }));

  const totals = variable(
    'totals',
    recordType(markers.map((marker, index) => ({ name: `total${index}`, type: marker.type }))),
    scope.depth,
  );
  const summary = rewrite(row, (node) =>
    op.groupAggregate.is(node) ? field(totals, markers.indexOf(node)) : undefined,
  );
  const perRow = (part: Node | undefined): Node | undefined => part && active.lambda(part);
  const aggregates = markers.map(({ parts: { aggregate } }) => {
    const { value, second, filter } = aggregate;
    return { ...aggregate, value: perRow(value), second: perRow(second), filter: perRow(filter) };
  });
  const summarise = lambda([active.row, totals], summary);
  const operands = { keys: keysOperand(keys, active), aggregates, summarise, cleared: cleared(input.type.record) };
  return ungrouped(perGroup(input, scope, (rows) => op.crossTab.make(type, { input: rows, summary: operands })));
}
