import type { BuiltinCall, Options } from '../../../compiler/check/core/builtin.js';
import { constantCondition, constantText, constantValue, isConstant } from '../../../compiler/check/core/constant.js';
import { layoutOf, type Layout } from '../../../compiler/check/core/entity.js';
import { checkLayout, hasType } from '../../../compiler/check/core/expect.js';
import { check } from '../../../compiler/check/core/recursion.js';
import type { Scope } from '../../../compiler/check/core/scope.js';
import { dependsOnParameter } from '../../../compiler/check/core/stand-ins.js';
import { declaredFiles } from '../../../compiler/check/reading/template-queries.js';
import { keywordOf, type Expression } from '../../../compiler/syntax/tree.js';
import { list } from '../../../ir/build.js';
import type { Dataset, Node } from '../../../ir/node.js';
import type { GivenParts } from '../../../ir/operator.js';
import type { Format, SourceOptions } from '../../../ir/operators/files.js';
import * as op from '../../../ir/operators/index.js';
import { C } from '../../../language/diagnostics/catalogue/index.js';
import { fail, present, unsupported } from '../../../language/diagnostics/diagnostic.js';
import type { Span } from '../../../language/diagnostics/source.js';
import {
  datasetType,
  isScalar,
  recordType,
  setType,
  STRING,
  type RecordType,
  type ScalarType,
} from '../../../language/types/type.js';
import { EclError } from '../../../language/values/error.js';
import { bytesOf, checkCsvOptions, checkFileName, checkMarkupSource } from './file-formats.js';
import { checkLocalOptions, checkLocalPath } from './local-file-format.js';
import { checkPipeDataset } from './pipe.js';
import { reviewCsvLayout } from './refusals.js';

const FORMATS: Readonly<Record<string, Format>> = {
  THOR: 'flat',
  FLAT: 'flat',
  CSV: 'csv',
  XML: 'xml',
  JSON: 'json',
  TYPE: 'local',
};

/** Options that tell the platform how a file is stored, or how much to expect. */
const STORAGE_HINTS = [
  '__COMPRESSED__',
  'UNSORTED',
  'RANDOM',
  'SEQUENTIAL',
  'BITMAP',
  'PRELOAD',
  'DYNAMIC',
  '__OPTION__',
  'COUNT',
  'MAXCOUNT',
  'AVE',
] as const;

/** `DATASET(name, layout, format)`, after its name. */
export function checkFileDataset(name: Node, hints: Options<'HINT'>, args: BuiltinCall): Node {
  const syntax = args.next('a layout');
  const entity = check(syntax, args.scope);
  if (entity.kind === 'type' && entity.type && isScalar(entity.type))
    return linesOfFile(name, entity.type, hints, args);
  const record = hasType(entity, 'dataset') ? entity.type.record : checkLayout(syntax, args.scope).type;
  return fileDataset(bytesOf(name), record, hints, args);
}

/** `DATASET(name, STRING)` reads each line of a file as the field `line`. */
function linesOfFile(name: Node, line: ScalarType, hints: Options<'HINT'>, args: BuiltinCall): Node {
  const type = datasetType(recordType([{ name: 'line', type: line }]));
  const none = list(setType(STRING), []);
  const reading = checkSourceOptions(name, args.options('OPT', 'LOOKUP', ...STORAGE_HINTS), hints, args);
  return op.readFile.make(type, {
    name,
    type,
    options: { format: 'csv', csv: { separators: none, quotes: none }, ...reading },
  });
}

/** How `DATASET(dataset, name, format)` was declared, which is what BUILD writes. */
export interface FileContents {
  readonly rows: Dataset;
  readonly name: Node;
  readonly format: Expression;
  readonly scope: Scope;
}

const contents = new WeakMap<Node, FileContents>();

export function contentsOf(file: Node): FileContents | undefined {
  return contents.get(file);
}

/** `DATASET(dataset, name, format)`, after the dataset whose layout it takes. */
export function checkFileLike(rows: Dataset, hints: Options<'HINT'>, args: BuiltinCall): Node {
  const name = checkFileName(args.next('a file name'), args.scope);
  const format = args.peek();
  const file = fileDataset(name, rows.type.record, hints, args);
  contents.set(file, { rows, name, format: present(format), scope: args.scope });
  return file;
}

function fileDataset(name: Node, record: RecordType, hints: Options<'HINT'>, args: BuiltinCall): Node {
  const { scope } = args;
  const syntax = args.next('a file format, such as THOR or CSV');
  const keyword = keywordOf(syntax) ?? '';
  if (keyword === 'PIPE') return checkPipeDataset(syntax, record, scope);
  if (['SQL'].includes(keyword)) unsupported(`The file format ${keyword}`, syntax.span);
  const isUnknown = syntax.kind === 'name' && !scope.find(keyword) && !scope.compiler.builtins.has(keyword);
  const format =
    FORMATS[keyword] ??
    args.reject(
      'Expected a file format: THOR, FLAT, CSV, XML or JSON.',
      syntax.span,
      isUnknown ? C.unknownName : C.syntax,
    );
  const options = args.options('OPT', 'LOOKUP', 'ENCRYPT', '__GROUPED__', ...STORAGE_HINTS);
  const encrypt = options.find('ENCRYPT');
  if (encrypt) args.warn('ignored-option', 'Files in the store are plain, so this key is not used.', encrypt.span);
  if (format === 'csv') reviewCsvLayout(record, args);
  const type = datasetType(record, options.has('__GROUPED__'));
  const local = format === 'local' ? checkLocalOptions(syntax, record, scope) : undefined;
  const dataset = op.readFile.make(type, {
    name: local ? checkLocalPath(name, args.span) : name,
    type,
    options: {
      format,
      local,
      csv: format === 'csv' ? checkCsvOptions(syntax, scope) : undefined,
      markup: format === 'xml' || format === 'json' ? checkMarkupSource(syntax, scope) : undefined,
      ...checkSourceOptions(name, options, hints, args),
    },
  });
  declaredFiles.set(dataset, { name, format: keyword });
  return dataset;
}

/** The options that DATASET and INDEX share. */
export function checkSourceOptions(
  name: Node,
  options: Options<'OPT' | 'LOOKUP'>,
  hints: Options<'HINT'>,
  { scope, span }: BuiltinCall,
): GivenParts<SourceOptions> {
  const looksUp = isSwitchedOn(options, 'LOOKUP', scope);
  if (looksUp) constantFileName(name, span);
  const hint = hints
    .all('HINT')
    .flat()
    .find((each) => keywordOf(each) === 'LAYOUTTRANSLATION');
  const [mode] = hint?.kind === 'call' ? hint.args : [];
  const hinted = mode && (mode.kind === 'name' && !scope.find(mode.key) ? mode.text : constantText(mode, scope));
  return { isOptional: options.has('OPT'), translation: looksUp ? 'payload' : hinted };
}

/** An option that may be written alone or with a condition: `LOOKUP`, `LOOKUP(FALSE)`. */
export function isSwitchedOn<Keyword extends string>(
  options: Options<Keyword>,
  keyword: Keyword,
  scope: Scope,
): boolean {
  const [flag] = options.arguments(keyword) ?? [];
  return flag ? constantCondition(flag, scope) : options.has(keyword);
}

function constantFileName(name: Node, span: Span): string {
  if (isConstant(name) || dependsOnParameter(name)) return constantValue(name, span) as string;
  fail('not-constant', 'LOOKUP attribute requires a constant filename', span, {
    hint: "A STORED name is known only when the workunit runs. Std.File.GetLogicalFileAttribute(name, 'ECL') gives the layout then.",
  });
}

/** `RECORDOF(name [, layout], LOOKUP [, OPT])`, after the name. */
export function checkLayoutLookup(name: Node, { span }: Expression, args: BuiltinCall): Layout {
  const { scope } = args;
  const options = args.options('LOOKUP', 'OPT');
  if (!options.has('LOOKUP')) args.reject('To take the layout of a file from the store, add LOOKUP.');
  const syntax = args.optional();
  const fallback = syntax && checkLayout(syntax, scope);
  if (fallback && !isSwitchedOn(options, 'LOOKUP', scope)) return fallback;
  const fileName = constantFileName(bytesOf(name), span);
  try {
    const found = scope.compiler.fileLayout(fileName);
    if (found) return layoutOf(found);
  } catch (error) {
    if (error instanceof EclError) fail('lookup-failed', error.message, span);
    throw error;
  }
  if (!options.has('OPT')) args.warn('lookup-failed', `The store has no layout for the file ${fileName}.`, span);
  return fallback ?? layoutOf(recordType([]));
}
