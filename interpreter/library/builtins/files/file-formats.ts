/** The options of CSV, XML and JSON, for reading and for writing. */
import { checkAs } from '../../../compiler/check/conversions/coerce.js';
import { BuiltinCall } from '../../../compiler/check/core/builtin.js';
import { constantInteger } from '../../../compiler/check/core/constant.js';
import { checkInteger, checkText, checkValue, hasType, mismatch } from '../../../compiler/check/core/expect.js';
import { check } from '../../../compiler/check/core/recursion.js';
import type { Scope } from '../../../compiler/check/core/scope.js';
import { callFunction } from '../../../compiler/check/scopes/functions.js';
import { isWord, keywordOf, type Expression } from '../../../compiler/syntax/tree.js';
import { call, cast, list, type Operand } from '../../../ir/build.js';
import type { Node } from '../../../ir/node.js';
import { utf8Bytes } from '../../../ir/routines/texts.js';
import { isNumeric, isUnicode, setType, STRING, UTF8, type RecordType } from '../../../language/types/type.js';
import type { CsvOptions } from '../../../storage/formats/csv/options.js';
import { columnNames } from '../../../storage/formats/csv/writer.js';
import type { MarkupOptions } from '../../../storage/formats/markup/markup-reader.js';
import type { XmlFileOptions } from '../../../storage/formats/markup/xml-writer.js';
import { quoted } from '../../../storage/store/formula.js';
import { csvHeading } from './delimiters.js';

const CSV = {
  name: 'CSV',
  signatures: [
    'CSV([HEADING(n)] [, SEPARATOR(s)] [, TERMINATOR(s)] [, QUOTE(s)] [, ESCAPE(s)] [, MAXLENGTH(n)] [, NOTRIM] [, ASCII | EBCDIC | UNICODE])',
    'CSV([HEADING([header [, footer]] [, SINGLE] [, FORMAT(function)])] [, SEPARATOR(s)] [, TERMINATOR(s)] [, QUOTE(s)] [, ASCII | UNICODE])',
  ],
};

const HEADING = {
  name: 'HEADING',
  signatures: ['HEADING(n)', 'HEADING([header [, footer]] [, SINGLE] [, FORMAT(function)])'],
};

export function checkFileName(syntax: Expression, scope: Scope): Node {
  return bytesOf(checkText(syntax, scope));
}

/** Text as the bytes that a file holds: Unicode in UTF-8, and anything else as it is. */
export function bytesOf(text: Node): Node {
  return isUnicode(text.type) ? call(utf8Bytes, STRING, cast(text, UTF8)) : cast(text, STRING);
}

/** `record` is given for writing, where a heading names its fields. */
export function checkCsvOptions(syntax: Expression, scope: Scope, record?: RecordType): Operand<CsvOptions> {
  return BuiltinCall.run(CSV, syntax, scope, (args) => {
    const options = args.options('HEADING', 'SEPARATOR', 'TERMINATOR', 'QUOTE', 'ESCAPE', 'MAXLENGTH', 'MAXSIZE');
    const flags = args.flags('NOTRIM', 'ASCII', 'EBCDIC', 'UNICODE', 'UTF8');
    const [separators, terminators, quotes, escapes] = (['SEPARATOR', 'TERMINATOR', 'QUOTE', 'ESCAPE'] as const).map(
      (keyword) => checkDelimiters(options.arguments(keyword), scope),
    );
    const [heading, maxLength] = [options.find('HEADING'), options.value('MAXLENGTH') ?? options.value('MAXSIZE')];
    const encodings = { ASCII: 'ascii', EBCDIC: 'ebcdic', UNICODE: 'unicode', UTF8: 'unicode' } as const;
    const encoding = (Object.keys(encodings) as (keyof typeof encodings)[]).find((keyword) => flags.has(keyword));
    const checkHeading = (call: BuiltinCall): object =>
      record ? headingToWrite(call, record, { separators, terminators }) : headingToSkip(call);
    return {
      ...(heading && BuiltinCall.run(HEADING, heading, scope, checkHeading)),
      ...{ separators, terminators, quotes, escapes },
      noTrim: flags.has('NOTRIM'),
      encoding: encoding && encodings[encoding],
      maxLength: maxLength && constantInteger(maxLength, scope),
    };
  });
}

function checkDelimiters(given: readonly Expression[] | undefined, scope: Scope): Node | undefined {
  const [first] = given ?? [];
  if (first && first.kind !== 'list' && hasType(checkValue(first, scope), 'set'))
    return checkAs(first, setType(STRING), scope);
  const items = given
    ?.filter((each) => !isWord(each, 'QUOTE'))
    .flatMap((each) => (each.kind === 'list' ? each.items : each));
  return (
    items &&
    list(
      setType(STRING),
      items.map((item) => bytesOf(checkText(item, scope))),
    )
  );
}

function headingToSkip(args: BuiltinCall): Operand<CsvOptions> {
  args.flags('SINGLE', 'MANY');
  args.options('FORMAT');
  const [count] = args.rest();
  return { heading: count && isNumeric(checkValue(count, args.scope).type) ? checkInteger(count, args.scope) : 1 };
}

function headingToWrite(
  args: BuiltinCall,
  record: RecordType,
  delimiters: { separators: Node | undefined; terminators: Node | undefined },
): Operand<CsvOptions> {
  const { scope } = args;
  args.flags('SINGLE', 'MANY');
  const format = args.options('FORMAT').value('FORMAT');
  const [header, footer] = [args.optional(), args.optional()].map((syntax) => {
    const value = syntax && checkValue(syntax, scope);
    return syntax && value && !isNumeric(value.type) ? bytesOf(checkText(syntax, scope)) : undefined;
  });
  if (header !== undefined || !format) return { header: header ?? true, footer };
  const [formatter, { span }] = [check(format, scope), format];
  if (formatter.kind !== 'function') return mismatch('a function of a string', formatter, span);
  const names = columnNames(record).map((name) =>
    bytesOf(callFunction(formatter, [{ kind: 'string', text: quoted(name), span }], scope, span) as Node),
  );
  return { header: call(csvHeading, STRING, list(setType(STRING), names), delimiters), footer };
}

export function checkMarkupSource(syntax: Expression, scope: Scope): Operand<MarkupOptions> {
  const name = keywordOf(syntax) ?? '';
  return BuiltinCall.run({ name, signatures: [`${name}('path' [, NOROOT])`] }, syntax, scope, (args) => {
    const options = args.options('NOROOT', 'MAXLENGTH', 'MAXSIZE', 'HEADING');
    const trim = args.flags('TRIM', 'OPT').has('TRIM');
    const path = args.optional();
    return { rowPath: path && bytesOf(checkText(path, scope)), noRoot: options.has('NOROOT'), trim };
  });
}

export function checkMarkupTarget(syntax: Expression, scope: Scope, ignoresXpath: boolean): Operand<XmlFileOptions> {
  const name = keywordOf(syntax) ?? '';
  const signatures = [`${name}(['rowtag'] [, HEADING(header [, footer])] [, TRIM] [, OPT])`];
  return BuiltinCall.run({ name, signatures }, syntax, scope, (args) => {
    const heading = args.options('HEADING', 'NOROOT', 'MAXLENGTH', 'MAXSIZE').arguments('HEADING') ?? [];
    const flags = args.flags('TRIM', 'OPT');
    const [rowTag, header, footer] = [args.optional(), ...heading].map(
      (each) => each && bytesOf(checkText(each, scope)),
    );
    const naming = ignoresXpath ? 'ignoreXpath' : 'file';
    return { rowTag, header, footer, naming, trim: flags.has('TRIM'), omitBlank: flags.has('OPT') };
  });
}
