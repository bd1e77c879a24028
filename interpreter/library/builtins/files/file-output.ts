import { ungrouped } from '../../../compiler/check/binding/groups.js';
import type { BuiltinCall, Options } from '../../../compiler/check/core/builtin.js';
import { constantText } from '../../../compiler/check/core/constant.js';
import { checkInteger } from '../../../compiler/check/core/expect.js';
import type { Scope } from '../../../compiler/check/core/scope.js';
import { fingerprint } from '../../../compiler/check/workflow/workflow-item.js';
import { keywordOf, type Expression } from '../../../compiler/syntax/tree.js';
import { integerConstant, onDemand } from '../../../ir/build.js';
import type { Dataset, Node } from '../../../ir/node.js';
import type { GivenParts } from '../../../ir/operator.js';
import type { WriteOptions } from '../../../ir/operators/files.js';
import * as op from '../../../ir/operators/index.js';
import { unsupported } from '../../../language/diagnostics/diagnostic.js';
import { ACTION } from '../../../language/types/type.js';
import type { FileContents } from './file-dataset.js';
import { checkCsvOptions, checkFileName, checkMarkupTarget } from './file-formats.js';
import { checkPipeOutput } from './pipe.js';
import { reviewFileOutput } from './refusals.js';

const DEFAULT_EXPIRY_DAYS = 7;

/** What OUTPUT and BUILD both take. Those after EXPIRE say only where and how the platform stores the bytes. */
export const WRITE_OPTIONS = [
  ...(['OVERWRITE', 'NOOVERWRITE', 'UPDATE', 'PERSIST', 'EXPIRE'] as const),
  ...(['COMPRESSED', 'CLUSTER', 'PLANE', 'WIDTH', 'BACKUP', 'RESTRICTED'] as const),
];

export const FILE_OPTIONS = [
  ...WRITE_OPTIONS,
  ...(['CSV', 'XML', 'JSON', 'FLAT', 'ENCRYPT', '__GROUPED__', 'UNCOMPRESSED', '__COMPRESSED__', '__OWNED__'] as const),
];

type Format = Partial<GivenParts<Pick<WriteOptions, 'format' | 'csv' | 'markup' | 'keyCount'>>>;

/** `OUTPUT(dataset, , file, …)`. */
export function checkFileOutput(
  input: Dataset,
  file: Expression,
  resultName: string | undefined,
  options: Options<(typeof FILE_OPTIONS)[number] | 'EXTEND' | 'NOXPATH'>,
  args: BuiltinCall,
): Node {
  const { scope } = args;
  if (keywordOf(file) === 'PIPE') return checkPipeOutput(input, file, options, args);
  const encrypt = options.find('ENCRYPT');
  if (encrypt) unsupported('ENCRYPT', encrypt.span, 'Files in the store are plain. Keep it on an encrypted disk.');
  const [csv, markup] = [options.find('CSV'), options.find('XML') ?? options.find('JSON')];
  let format: Format = {};
  if (csv) format = { format: 'csv', csv: checkCsvOptions(csv, scope, input.type.record) };
  else if (markup) {
    const kind = options.has('XML') ? 'xml' : 'json';
    format = { format: kind, markup: checkMarkupTarget(markup, scope, options.has('NOXPATH')) };
  }
  const rows = options.has('__GROUPED__') && !format.format ? input : ungrouped(input);
  const name = checkFileName(file, scope);
  reviewFileOutput(rows, name, options, args);
  return writing(rows, name, resultName, format, options, scope);
}

/** `BUILD(file [, name])` of a `DATASET(dataset, name, format)`. As on the platform, the options of an index have no effect. */
export function buildFile(
  { rows, name, format, scope }: FileContents,
  options: Options<(typeof WRITE_OPTIONS)[number] | 'NAMED'>,
  args: BuiltinCall,
): Node {
  const [otherName, resultName] = [args.optional(), options.value('NAMED')];
  const keyword = keywordOf(format);
  let written: Format = {};
  if (keyword === 'CSV') written = { format: 'csv', csv: checkCsvOptions(format, scope, rows.type.record) };
  // The argument of XML or JSON is a path to read by, and not a tag to write.
  else if (keyword === 'XML' || keyword === 'JSON')
    written = { format: keyword === 'XML' ? 'xml' : 'json', markup: { naming: 'file' } };
  const file = otherName ? checkFileName(otherName, args.scope) : name;
  return writing(
    ungrouped(rows),
    file,
    resultName && constantText(resultName, args.scope),
    written,
    options,
    args.scope,
  );
}

export function writing(
  rows: Dataset,
  name: Node,
  resultName: string | undefined,
  format: Format,
  options: Options<string>,
  scope: Scope,
): Node {
  const updates = options.has('UPDATE') || options.has('PERSIST');
  const replaces = options.has('OVERWRITE') || (updates && !options.has('NOOVERWRITE'));
  const mode = options.has('EXTEND') ? 'extend' : replaces ? 'overwrite' : 'create';
  const settings = { format: 'flat', ...format, mode, expireDays: checkExpiry(options, scope) } as const;
  const action = (code?: Node): Node =>
    op.writeFile.make(ACTION, {
      slot: { sequence: 0, name: resultName },
      name,
      source: onDemand(rows),
      type: rows.type,
      options: {
        ...settings,
        code,
      },
    });
  return action(updates ? fingerprint(action()) : undefined);
}

export function checkExpiry(options: Options<'EXPIRE'>, scope: Scope): Node | undefined {
  const [days] = options.arguments('EXPIRE') ?? [];
  if (days) return checkInteger(days, scope);
  return options.has('EXPIRE') ? integerConstant(DEFAULT_EXPIRY_DAYS) : undefined;
}
