import { coerce } from '../../../compiler/check/conversions/coerce.js';
import type { Builtin, BuiltinCall } from '../../../compiler/check/core/builtin.js';
import { checkDataset } from '../../../compiler/check/core/expect.js';
import { asIndexFile, type Index } from '../../../compiler/check/datasets/indexes.js';
import * as op from '../../../ir/operators/index.js';
import { C } from '../../../language/diagnostics/catalogue/index.js';
import { BOOLEAN, datasetType, recordType, type DatasetType, type RecordType } from '../../../language/types/type.js';
import { checkFileName } from './file-formats.js';
import { writing } from './file-output.js';
import { INDEXED } from './indexes.js';

const DIFFERED = `${INDEXED}older := INDEX(byName, '~example::older');
BUILD(older, people(age > 40), OVERWRITE);
KEYDIFF(older, byName, '~example::patch', OVERWRITE);`;

function takeIndex(args: BuiltinCall): Index {
  const syntax = args.next('an index');
  return (
    asIndexFile(checkDataset(syntax, args.scope)) ?? args.reject('Expected an INDEX.', syntax.span, C.expectedIndex)
  );
}

function patchType({ fields }: RecordType): DatasetType {
  return datasetType(recordType([...fields, { name: '__is_added__', type: BOOLEAN }]));
}

export const keyPatchBuiltins: readonly Builtin[] = [
  {
    name: 'KEYDIFF',
    signatures: ['KEYDIFF(old, new, name [, OVERWRITE] [, EXPIRE(days)])'],
    help: 'Writes the differences between two indexes of one layout to a file, for KEYPATCH.',
    example: DIFFERED,
    check(args) {
      const [{ node: before }, { node: after }] = [takeIndex(args), takeIndex(args)];
      const name = checkFileName(args.next('a file name'), args.scope);
      const { record } = before.type;
      const rows = op.differences.make(patchType(record), {
        input: before,
        after: coerce(after, before.type, args.span),
        record,
      });
      return writing(rows, name, undefined, {}, args.options('OVERWRITE', 'NOOVERWRITE', 'EXPIRE'), args.scope);
    },
  },
  {
    name: 'KEYPATCH',
    signatures: ['KEYPATCH(old, patch, name [, OVERWRITE] [, EXPIRE(days)])'],
    help: 'Writes a new index from an old one and the file that KEYDIFF made.',
    example: `${DIFFERED}\nKEYPATCH(older, '~example::patch', '~example::newer', OVERWRITE);`,
    check(args) {
      const { node, definition } = takeIndex(args);
      const [{ record }, { keyCount }] = [node.type, definition];
      const patchName = checkFileName(args.next('the name of a patch'), args.scope);
      const name = checkFileName(args.next('a file name'), args.scope);
      const type = patchType(record);
      const patch = op.readFile.make(type, { name: patchName, type, options: { format: 'flat', translation: 'none' } });
      const rows = op.patched.make(node.type, { input: node, patch, record });
      const ordered = op.inIndexOrder.make(node.type, {
        input: rows,
        record,
        order: { keyCount, isSorted: false, dedups: false },
      });
      const options = args.options('OVERWRITE', 'NOOVERWRITE', 'EXPIRE');
      return writing(ordered, name, undefined, { format: 'index', keyCount }, options, args.scope);
    },
  },
];
