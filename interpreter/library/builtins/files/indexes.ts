import { bind } from '../../../compiler/check/binding/current-rows.js';
import type { Builtin, BuiltinCall } from '../../../compiler/check/core/builtin.js';
import { constantText } from '../../../compiler/check/core/constant.js';
import { isNode } from '../../../compiler/check/core/entity.js';
import { checkCondition, checkDataset, checkValue, hasType } from '../../../compiler/check/core/expect.js';
import { check } from '../../../compiler/check/core/recursion.js';
import {
  asIndexFile,
  hasFilePosition,
  indexBehind,
  IndexDefinition,
  type Index,
} from '../../../compiler/check/datasets/indexes.js';
import { appendDatasets } from '../../../compiler/check/expressions/operators.js';
import type { Expression } from '../../../compiler/syntax/tree.js';
import { call, datum, field, list } from '../../../ir/build.js';
import type { Dataset, Node } from '../../../ir/node.js';
import * as op from '../../../ir/operators/index.js';
import { trimText } from '../../../ir/routines/texts.js';
import { C } from '../../../language/diagnostics/catalogue/index.js';
import { attempt, fail, present, unsupported } from '../../../language/diagnostics/diagnostic.js';
import { BOOLEAN, datasetType, isText } from '../../../language/types/type.js';
import { checkSourceOptions, contentsOf, isSwitchedOn } from './file-dataset.js';
import { checkFileName } from './file-formats.js';
import { buildFile, WRITE_OPTIONS, writing } from './file-output.js';
import { checkIndexShape, indexRowsFrom, type IndexShape } from './index-layout.js';
import { indexSizeFault, reviewBlooms, reviewIndexValues } from './refusals.js';

/** The options of an INDEX that its BUILD takes over. */
const INHERITED = ['TRIM', 'SORT KEYED', 'SORT ALL'] as const;

/** Options that choose how the platform lays out or spreads an index. */
const STORAGE_HINTS = [
  'COMPRESSED',
  'MAXLENGTH',
  'DISTRIBUTED',
  'BLOOM',
  'PARTITION',
  'FIXED',
  'REMOTE',
  'PRELOAD',
] as const;

export const INDEXED = `people := DATASET([{'Ada', 36}, {'Alan', 41}], {STRING10 name, UNSIGNED1 age});
byName := INDEX(people, {name}, {age}, '~example::people_by_name');
BUILD(byName, OVERWRITE);
`;

const index: Builtin = {
  name: 'INDEX',
  signatures: [
    'INDEX([dataset,] keys [, payload], name [, OPT] [, LOOKUP] [, FILEPOSITION(FALSE)] [, TRIM])',
    'INDEX(index, name)',
  ],
  help: 'Declares an index: a file that BUILD has sorted by its keys. It is read like a dataset.',
  example: `${INDEXED}byName(name = 'Ada');`,
  check(args) {
    const first = args.peek() ?? args.reject('INDEX needs a RECORD and a file name.');
    const base = first.kind !== 'omitted' && hasType(check(first, args.scope), 'dataset') ? args.dataset() : undefined;
    const flags = args.flags(...INHERITED, 'DYNAMIC');
    const options = args.options('OPT', 'LOOKUP', 'HINT', 'FILEPOSITION', 'SORTED', 'STEPPED', ...STORAGE_HINTS);
    const original = base && args.remaining === 1 ? requireIndex(base, first).definition : undefined;
    const { layout, keyCount, source } = original ?? checkIndexShape(base, options, args);
    const name = checkFileName(args.next('a file name'), args.scope);
    const inherited = new Set([...(original?.flags ?? []), ...INHERITED.filter((flag) => flags.has(flag))]);
    if (options.arguments('MAXLENGTH')?.length === 0) inherited.add('MAXLENGTH');
    if (!hasFilePosition(options, args.scope)) inherited.add('FILEPOSITION(FALSE)');
    const definition = datum(new IndexDefinition(layout, keyCount, source, inherited));
    const reading = checkSourceOptions(name, options, options, args);
    return op.readIndex.make(datasetType(layout.type), {
      name,
      record: layout.type,
      keyCount,
      options: reading,
      definition,
    });
  },
};

function requireIndex(node: Node, { span }: Expression): Index {
  return (
    indexBehind(node) ??
    fail('type-mismatch', 'Expected an INDEX, but found another dataset.', span, { number: C.expectedIndex })
  );
}

function build(name: string): Builtin {
  return {
    name,
    signatures: [
      `${name}(index [, dataset] [, name] [, OVERWRITE] [, UPDATE] [, SORTED] [, DEDUP])`,
      `${name}(dataset, [keys [, payload]], name [, OVERWRITE] [, UPDATE] [, SORTED] [, DEDUP] [, DISTRIBUTE(index), MERGE])`,
      `${name}(file [, name] [, OVERWRITE] [, UPDATE])`,
    ],
    help: 'Writes an index, or a file that was declared as DATASET(dataset, name, format).',
    example: `${INDEXED.replace('BUILD', name)}COUNT(byName);`,
    check(args) {
      const first = args.next('an index or a dataset');
      if (check(first, args.scope).kind === 'module') unsupported('BUILD of a query library', first.span);
      const input = checkDataset(first, args.scope);
      const flags = args.flags(...INHERITED, 'SORTED', 'DEDUP', 'MERGE', 'NOROOT');
      const options = args.options(...WRITE_OPTIONS, ...STORAGE_HINTS, 'FILEPOSITION', 'NAMED', 'SET', 'DISTRIBUTE');
      takeBaseHint(args);
      const declared = contentsOf(input);
      if (declared && !hasLayoutNext(args)) return buildFile(declared, options, args);
      const {
        rows: built,
        keyCount,
        file,
        inherited,
      } = declaresShape(input, args)
        ? fromShape(checkIndexShape(input, options, args), args)
        : fromIndex(input, requireIndex(input, first), args);
      const mergedWith = flags.has('MERGE') ? options.value('DISTRIBUTE') : undefined;
      const rows = mergedWith
        ? appendDatasets([built, checkDataset(mergedWith, args.scope)], [first, mergedWith], args.scope)
        : built;
      const has = (flag: (typeof INHERITED)[number]): boolean => flags.has(flag) || inherited.has(flag);
      const { record } = rows.type;
      const ordered = op.inIndexOrder.make(rows.type, {
        input: has('TRIM') ? trimmed(rows, args) : rows,
        record,
        order: {
          keyCount,
          sortsPayload: has('SORT ALL') || (has('SORT KEYED') ? false : undefined),
          isSorted: flags.has('SORTED'),
          dedups: flags.has('DEDUP'),
        },
      });
      const resultName = options.value('NAMED');
      const format = { format: 'index', keyCount } as const;
      reviewBlooms(record, keyCount, options, args);
      const action = writing(
        ordered,
        file,
        resultName && constantText(resultName, args.scope),
        format,
        options,
        args.scope,
      );
      return args.refuseIfUsed(action, indexSizeFault(record, options, inherited, args));
    },
  };
}

interface Building {
  readonly rows: Dataset;
  readonly keyCount: number;
  readonly file: Node;
  readonly inherited: ReadonlySet<string>;
}

/** `DATASET(base)` after the file name only tells the platform which file the positions refer to. */
function takeBaseHint(args: BuiltinCall): void {
  const last = args.peek(args.remaining - 1);
  const isHint =
    last?.kind === 'call' && last.args.length === 1 && args.remaining > 1 && !isNode(check(last, args.scope));
  if (isHint) args.options('DATASET');
}

/** Whether the first argument is the dataset to index, and not an index to build. */
function declaresShape(input: Dataset, args: BuiltinCall): boolean {
  const next = args.peek();
  if (!next || args.remaining < 2) return next !== undefined && !indexBehind(input);
  return next.kind === 'omitted' || next.kind === 'record' || !indexBehind(input) || !isNode(check(next, args.scope));
}

/** Whether the keys of an index follow, or the gap that stands for all fields. */
function hasLayoutNext(args: BuiltinCall): boolean {
  const next = args.peek();
  return (
    next !== undefined &&
    (next.kind === 'omitted' || next.kind === 'record' || attempt(() => check(next, args.scope))?.kind === 'layout')
  );
}

function fromShape({ source, keyCount }: IndexShape, args: BuiltinCall): Building {
  const file = checkFileName(args.next('a file name'), args.scope);
  return { rows: present(source)(), keyCount, file, inherited: new Set() };
}

function fromIndex(input: Dataset, { name, definition }: Index, args: BuiltinCall): Building {
  const { scope, span } = args;
  const { layout, keyCount, flags } = definition;
  const rest = args.rest();
  const given = rest.find((each) => hasType(checkValue(each, scope), 'dataset'));
  const [file, extra] = rest.filter((each) => each !== given);
  if (extra) args.reject(`${args.name} does not take this argument here.`, extra.span);
  // What has been made of an index, such as a MERGE of two, can be written under a new name.
  const explicit = given ? checkDataset(given, scope) : file && !asIndexFile(input) ? input : undefined;
  const rows = explicit ? indexRowsFrom(explicit, layout, scope, span) : definition.source?.();
  if (!rows) args.reject('This INDEX was declared without a dataset, so BUILD needs one.', span, C.badIndex);
  if (!explicit && scope.isEager) reviewIndexValues(layout, args);
  return { rows, keyCount, file: file ? checkFileName(file, scope) : name, inherited: flags };
}

function trimmed(rows: Dataset, { scope }: BuiltinCall): Dataset {
  const { record } = rows.type;
  const binder = bind(scope, { LEFT: record });
  const values = record.fields.map(({ type }, position) => {
    const value = field(binder.variables.LEFT, position);
    return isText(type) && type.kind !== 'data' && type.length === undefined ? call(trimText, type, value) : value;
  });
  return op.project.make(rows.type, { input: rows, transform: binder.lambda(list(record, values)) });
}

export const indexBuiltins: readonly Builtin[] = [
  index,
  build('BUILD'),
  build('BUILDINDEX'),
  {
    name: 'KEYED',
    signatures: ['KEYED(condition [, OPT])'],
    help: 'Marks a condition as one that the keys of an index answer. A keyed LIMIT counts the rows that meet it.',
    example: `${INDEXED}byName(KEYED(name = 'Ada'), age > 30);`,
    check(args) {
      const condition = checkCondition(args.next('a condition'), args.scope);
      const isOptional = isSwitchedOn(args.options('OPT'), 'OPT', args.scope);
      return op.keyed.make(BOOLEAN, { condition, isOptional });
    },
  },
  {
    name: 'WILD',
    signatures: ['WILD(field)'],
    help: 'States that a key field of an index may have any value.',
    example: `${INDEXED}byName(WILD(name), age > 40);`,
    check: (args) => op.wild.make(BOOLEAN, { field: checkValue(args.next('a field'), args.scope) }),
  },
];
