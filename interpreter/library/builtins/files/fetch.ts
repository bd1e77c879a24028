import { bind } from '../../../compiler/check/binding/current-rows.js';
import { ungrouped } from '../../../compiler/check/binding/groups.js';
import type { Builtin } from '../../../compiler/check/core/builtin.js';
import { checkNumber, checkTransformValue, checkValue } from '../../../compiler/check/core/expect.js';
import { check } from '../../../compiler/check/core/recursion.js';
import { asFileRead, rowAtPosition } from '../../../compiler/check/datasets/fetching.js';
import { asIndexFile } from '../../../compiler/check/datasets/indexes.js';
import { combinedRow } from '../../../compiler/check/records/combined-row.js';
import { toTransform } from '../../../compiler/check/records/transforms.js';
import { lambda } from '../../../ir/build.js';
import * as op from '../../../ir/operators/index.js';
import { datasetType } from '../../../language/types/type.js';
import { checkFileName } from './file-formats.js';

const WRITTEN = `OUTPUT(DATASET([{'Ada'}, {'Alan'}], {STRING10 name}), , '~example::names', OVERWRITE);
names := DATASET('~example::names', {STRING10 name, UNSIGNED8 at {VIRTUAL(FILEPOSITION)}}, THOR);
`;

export const fileBuiltins: readonly Builtin[] = [
  {
    name: 'FETCH',
    signatures: ['FETCH(file, dataset, position [, transform])'],
    help: 'For each row of a dataset, RIGHT, takes the row of a file, LEFT, that starts at a position.',
    example: `${WRITTEN}FETCH(names, DATASET([{10}], {UNSIGNED8 at}), RIGHT.at, TRANSFORM(LEFT));`,
    check(args) {
      const { span } = args.peek() ?? args;
      const [file, input] = [args.dataset(), ungrouped(args.dataset())];
      const binder = bind(args.scope, { LEFT: file.type.record, RIGHT: input.type.record });
      const { LEFT, RIGHT } = binder.variables;
      const fetched = rowAtPosition(file, checkNumber(args.next('a position'), binder.scope), span);
      args.options();
      const syntax = args.optional();
      const transform = syntax
        ? checkTransformValue(syntax, binder.scope)
        : toTransform(combinedRow(LEFT, RIGHT, 'left', args.span));
      const type = datasetType(transform.type.record);
      return op.fetchRows.make(type, { input, fetch: lambda([RIGHT], fetched), transform: binder.lambda(transform) });
    },
  },
  {
    name: 'DYNAMIC',
    signatures: ['DYNAMIC(name)'],
    help: 'Has a file name resolved when the workunit runs, as every name is here.',
    example: "DATASET(DYNAMIC('~example::absent'), {STRING line}, CSV, OPT);",
    check: (args) => checkFileName(args.next('a file name'), args.scope),
  },
  {
    name: 'PRELOAD',
    signatures: ['PRELOAD(file [, count])'],
    help: "Keeps a file in the memory of the platform's query engine. Here it gives its argument unchanged.",
    example: `${WRITTEN}COUNT(PRELOAD(names));`,
    check(args) {
      const [file, count] = [args.dataset(), args.optional()];
      if (count) check(count, args.scope);
      return file;
    },
  },
  {
    name: '__NAMEOF__',
    signatures: ['__NAMEOF__(file)'],
    help: 'The logical name that a DATASET or an INDEX reads.',
    example: `${WRITTEN}__NAMEOF__(names);`,
    check(args) {
      const file = checkValue(args.next('a file'), args.scope);
      const read =
        asFileRead(file) ?? asIndexFile(file)?.node ?? args.reject('Expected a DATASET of a file, or an INDEX.');
      return read.parts.name;
    },
  },
];
