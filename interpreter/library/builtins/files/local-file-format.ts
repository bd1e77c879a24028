/** `TYPE(LOCALFILE : …)`, by which DATASET reads a file as `%read` does. The syntax is that of the platform's plugins. */
import { BuiltinCall } from '../../../compiler/check/core/builtin.js';
import {
  constantCondition,
  constantInteger,
  constantText,
  constantValue,
} from '../../../compiler/check/core/constant.js';
import { checkScalar } from '../../../compiler/check/core/expect.js';
import type { Scope } from '../../../compiler/check/core/scope.js';
import { keywordOf, type Expression } from '../../../compiler/syntax/tree.js';
import { constant } from '../../../ir/build.js';
import type { Node } from '../../../ir/node.js';
import { fail, unsupported } from '../../../language/diagnostics/diagnostic.js';
import type { Span } from '../../../language/diagnostics/source.js';
import { didYouMean } from '../../../language/diagnostics/suggest.js';
import { isNumeric, recordOf, STRING, type RecordType } from '../../../language/types/type.js';
import {
  DATE_ORDERS,
  DECIMAL_MARKS,
  LOCAL_FORMATS,
  optionProblem,
  type LocalOptions,
} from '../../../storage/local-files/options.js';
import { nameForPath } from '../../../storage/store/local-file.js';

const LOCALFILE = {
  name: 'LOCALFILE',
  signatures: [
    "TYPE(LOCALFILE : FORMAT('csv') [, ENCODING(s)] [, SEPARATOR(s)] [, QUOTE(s)] [, DECIMAL(s)] [, GUARDED(b)] [, table options])",
    "TYPE(LOCALFILE : FORMAT('xlsx') [, SHEET(s)] [, table options])",
    "TYPE(LOCALFILE : FORMAT('json') [, ENCODING(s)] [, ROWS(s)] [, COLUMN(field, s)]...)",
    "TYPE(LOCALFILE : FORMAT('parquet') [, COLUMN(field, s | n)]...)",
    'The table options are SKIP(n), HEADER(b), FOOTER(n), MISSING(s), COLUMN(field, s | n) and DATE(field, order).',
  ],
};

const SINGLE_OPTIONS = [
  ...(['FORMAT', 'ENCODING', 'SEPARATOR', 'QUOTE', 'DECIMAL', 'GUARDED'] as const),
  ...(['SKIP', 'HEADER', 'FOOTER', 'MISSING', 'SHEET', 'ROWS'] as const),
];

/** A path may lead anywhere, so it must stand in the program, and cannot come from data. */
export function checkLocalPath(name: Node, span: Span): Node {
  return constant(nameForPath(constantValue(name, span) as string), STRING);
}

export function checkLocalOptions(syntax: Expression, record: RecordType, scope: Scope): LocalOptions {
  return BuiltinCall.run(LOCALFILE, syntax, scope, (args) => {
    const plugin = args.next('TYPE(LOCALFILE : …)');
    if (keywordOf(plugin) !== 'LOCALFILE') {
      const hint = '%read opens CSV, JSON, Parquet and xlsx, and shows the ECL that does so.';
      unsupported(`The file format TYPE(${keywordOf(plugin) ?? ''})`, plugin.span, hint);
    }
    const given = args.options(...SINGLE_OPTIONS, 'COLUMN', 'DATE');
    const value = <T>(
      keyword: (typeof SINGLE_OPTIONS)[number],
      read: (syntax: Expression, scope: Scope) => T,
    ): T | undefined => {
      const option = given.value(keyword);
      if (given.all(keyword).flat().length > 1) args.reject(`${keyword} takes one value.`, option?.span);
      return option && read(option, scope);
    };
    const perField = <T>(
      keyword: 'COLUMN' | 'DATE',
      read: (syntax: Expression, scope: Scope) => T,
    ): [string, T][] | undefined => {
      const pairs = given.all(keyword).map(([field, setting, extra]): [string, T] => {
        if (!field || !setting || extra) args.reject(`${keyword} takes the name of a field, in quotes, and one value.`);
        return [checkFieldPath(field as Expression, record, scope), read(setting as Expression, scope)];
      });
      return pairs.length > 0 ? pairs : undefined;
    };
    const options: LocalOptions = {
      format: value('FORMAT', oneOf(LOCAL_FORMATS)) ?? args.reject('LOCALFILE needs a FORMAT.'),
      encoding: value('ENCODING', constantText),
      separator: value('SEPARATOR', constantText),
      quote: value('QUOTE', constantText),
      decimal: value('DECIMAL', oneOf(DECIMAL_MARKS)),
      guarded: value('GUARDED', constantCondition),
      skip: value('SKIP', atLeast(0)),
      header: value('HEADER', constantCondition),
      footer: value('FOOTER', atLeast(0)),
      missing: value('MISSING', constantText),
      sheet: value('SHEET', constantText),
      rows: value('ROWS', constantText),
      columns: perField('COLUMN', (source) =>
        (isNumeric(checkScalar(source, scope).type) ? atLeast(1) : constantText)(source, scope),
      ),
      dates: perField('DATE', oneOf(DATE_ORDERS)),
    };
    const problem = optionProblem(options.format, options);
    return problem === undefined ? options : args.reject(problem);
  });
}

function oneOf<T extends string>(choices: readonly T[]): (syntax: Expression, scope: Scope) => T {
  return (syntax, scope) =>
    choices.find((choice) => choice === constantText(syntax, scope).toLowerCase()) ??
    fail('bad-arguments', `Expected one of ${choices.map((choice) => `'${choice}'`).join(', ')}.`, syntax.span);
}

function atLeast(least: number): (syntax: Expression, scope: Scope) => number {
  return (syntax, scope) => {
    const number = constantInteger(syntax, scope);
    return number >= least ? number : fail('bad-arguments', `Expected ${least} or more.`, syntax.span);
  };
}

function checkFieldPath(syntax: Expression, record: RecordType, scope: Scope): string {
  const [path, paths] = [constantText(syntax, scope).toLowerCase(), fieldPaths(record)];
  if (paths.includes(path)) return path;
  fail('unknown-name', `The layout has no field ${path}.`, syntax.span, { hint: didYouMean(path, paths) });
}

function fieldPaths(record: RecordType | undefined): string[] {
  return (record?.fields ?? []).flatMap(({ name, type }) =>
    [name, ...fieldPaths(recordOf(type)).map((inner) => `${name}.${inner}`)].map((path) => path.toLowerCase()),
  );
}
