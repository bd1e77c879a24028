import type { Builtin, BuiltinCall } from '../../../compiler/check/core/builtin.js';
import { fold } from '../../../compiler/check/core/constant.js';
import { checkInteger, checkNumber, checkScalar, checkText } from '../../../compiler/check/core/expect.js';
import { nativeBuiltin } from '../../../compiler/check/scopes/native.js';
import { call, cast, constant } from '../../../ir/build.js';
import type { Node } from '../../../ir/node.js';
import { apply } from '../../../ir/routines/scalars.js';
import { C } from '../../../language/diagnostics/catalogue/index.js';
import {
  INTEGER4,
  isUnicode,
  OPAQUE,
  STRING,
  stringType,
  UNICODE,
  unicodeType,
  UNSIGNED4,
  type TextType,
} from '../../../language/types/type.js';
import { fromUnicode, toUnicode } from './routines/codepage.js';
import * as routines from './routines/text.js';

/** The text as a plain STRING or UNICODE. */
function plainText(args: BuiltinCall): { text: Node; type: TextType; unicode: boolean } {
  const text = checkText(args.next('a string'), args.scope);
  const type = isUnicode(text.type) ? UNICODE : STRING;
  return { text: cast(text, type), type, unicode: type === UNICODE };
}

export const text: readonly Builtin[] = [
  {
    name: 'LENGTH',
    signatures: ['LENGTH(text)'],
    help: 'The number of characters in a text, counting any padding. That of a VARSTRINGn is always n.',
    example: "LENGTH('abc ');",
    check(args) {
      const value = checkText(args.next('a string'), args.scope);
      const { kind, length } = value.type;
      if ((kind === 'varstring' || kind === 'varunicode') && length !== undefined) return constant(length, UNSIGNED4);
      return call(kind === 'utf8' ? routines.characterCount : routines.unitCount, UNSIGNED4, value);
    },
  },
  {
    name: 'TRIM',
    signatures: ['TRIM(text [, LEFT] [, RIGHT] [, ALL] [, WHITESPACE])'],
    help: 'A text without its trailing blanks, or without the blanks that the options name.',
    example: "'[' + TRIM('  a b  ', LEFT, RIGHT) + ']';",
    check(args) {
      const value = checkText(args.next('a string'), args.scope);
      const options = args.options('LEFT', 'RIGHT', 'ALL', 'WHITESPACE');
      const from = value.type;
      const type = isUnicode(from)
        ? unicodeType(from.kind === 'utf8' ? 'utf8' : 'unicode', undefined, from.locale)
        : STRING;
      const trimmer = call(routines.trimmerOf, OPAQUE, {
        left: options.has('LEFT'),
        right: options.has('RIGHT') || !options.has('LEFT'),
        all: options.has('ALL'),
        whiteSpace: options.has('WHITESPACE'),
        unicode: isUnicode(from),
      });
      return call(apply, type, trimmer, cast(value, type));
    },
  },
  {
    name: 'INTFORMAT',
    signatures: ['INTFORMAT(integer, width, mode)'],
    help: 'An integer right-aligned in a width, after blanks for mode 0 and zeros for mode 1.',
    example: 'INTFORMAT(42, 6, 1);',
    check(args) {
      const next = (what: string): Node => checkInteger(args.next(what), args.scope);
      const [value, width, mode] = [next('a number'), fold(cast(next('a width'), INTEGER4)), next('a mode')];
      const length = width.kind === 'constant' ? Number(width.value) : undefined;
      if (length !== undefined && length < 0)
        args.reject('The width of INTFORMAT cannot be negative.', args.span, C.negativeWidth);
      return call(routines.formatInteger, stringType('string', length), value, width, cast(mode, UNSIGNED4));
    },
  },
  nativeBuiltin(
    [{ signature: 'STRING REALFORMAT(REAL8 value, INTEGER4 width, UNSIGNED4 places)', run: routines.formatReal }],
    'A number with so many decimal places, right-aligned in a width.',
    'REALFORMAT(3.14159, 8, 2);',
  ),
  nativeBuiltin(
    [{ signature: 'UNICODE TOUNICODE(DATA bytes, VARSTRING codepage)', run: toUnicode }],
    'The text that some bytes stand for in a code page.',
    "TOUNICODE(x'80', 'windows-1252');",
  ),
  nativeBuiltin(
    [{ signature: 'DATA FROMUNICODE(UNICODE text, VARSTRING codepage)', run: fromUnicode }],
    'The bytes of a text in a code page.',
    "FROMUNICODE(U'é', 'UTF-8');",
  ),
  {
    name: 'UNICODEORDER',
    signatures: ['UNICODEORDER(left, right [, locale [, strength]])'],
    help: '-1, 0 or 1 as one text sorts before, with or after another. Strength 1 ignores accents, and 2 case.',
    example: "UNICODEORDER(U'ä', U'z', 'sv');",
    check(args) {
      const { scope } = args;
      const [left, right] = [checkText(args.next('two strings'), scope), checkText(args.next('two strings'), scope)];
      const [locale, strength] = [args.optional(), args.optional()];
      const own = [left.type, right.type].filter(isUnicode).find((type) => type.locale)?.locale ?? '';
      return call(
        routines.unicodeOrder,
        INTEGER4,
        cast(left, UNICODE),
        cast(right, UNICODE),
        locale ? cast(checkScalar(locale, scope), STRING) : own,
        strength ? cast(checkNumber(strength, scope), INTEGER4) : constant(3, INTEGER4),
      );
    },
  },
  {
    name: 'XMLENCODE',
    signatures: ['XMLENCODE(text [, ALL])'],
    help: "A text with XML's special characters escaped. ALL escapes white space too.",
    example: "XMLENCODE('a < b');",
    check(args) {
      const { text: value, type, unicode } = plainText(args);
      return call(apply, type, call(routines.xmlEncoderOf, OPAQUE, unicode, args.options('ALL').has('ALL')), value);
    },
  },
  {
    name: 'XMLDECODE',
    signatures: ['XMLDECODE(text)'],
    help: "A text with XML's escapes replaced by their characters.",
    example: "XMLDECODE('a &lt; b');",
    check(args) {
      const { text: value, type, unicode } = plainText(args);
      return call(routines.decodeXml, type, value, unicode);
    },
  },
];
