import type { BuiltinCall, Options } from '../../../compiler/check/core/builtin.js';
import { checkInteger } from '../../../compiler/check/core/expect.js';
import { fingerprint } from '../../../compiler/passes/fingerprints.js';
import { ungrouped, type Dataset } from '../../../compiler/check/binding/groups.js';
import type { Scope } from '../../../compiler/check/core/scope.js';
import { call, datum, integerConstant, onDemand, type Operand } from '../../../ir/build.js';
import type { Node } from '../../../ir/node.js';
import { writeFile, type WriteOptions } from '../../../engines/javascript/operators/files/write.js';
import { keywordOf, type Expression } from '../../../compiler/syntax/tree.js';
import { ACTION } from '../../../language/types/type.js';
import { refuseEncryption } from './file-dataset.js';
import { checkCsvOptions, checkFileName, checkMarkupTarget } from './file-formats.js';
import { checkPipeOutput } from '../foreign/pipe.js';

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

type Format = { readonly [Key in 'format' | 'csv' | 'markup' | 'keyCount']?: Operand<WriteOptions[Key]> };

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
  refuseEncryption(options);
  const [csv, markup] = [options.find('CSV'), options.find('XML') ?? options.find('JSON')];
  let format: Format = {};
  if (csv) format = { format: 'csv', csv: checkCsvOptions(csv, scope, input.type.record) };
  else if (markup) {
    const kind = options.has('XML') ? 'xml' : 'json';
    format = { format: kind, markup: checkMarkupTarget(markup, scope, options.has('NOXPATH')) };
  }
  const rows = options.has('__GROUPED__') && !format.format ? input : ungrouped(input);
  return writing(rows, checkFileName(file, scope), resultName, format, options, scope);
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
    call(writeFile, ACTION, { sequence: 0, name: resultName }, name, onDemand(rows), datum(rows.type), {
      ...settings,
      code,
    });
  return action(updates ? fingerprint(action()) : undefined);
}

export function checkExpiry(options: Options<'EXPIRE'>, scope: Scope): Node | undefined {
  const [days] = options.arguments('EXPIRE') ?? [];
  if (days) return checkInteger(days, scope);
  return options.has('EXPIRE') ? integerConstant(DEFAULT_EXPIRY_DAYS) : undefined;
}
