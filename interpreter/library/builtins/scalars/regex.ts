import type { Builtin, BuiltinCall } from '../../../compiler/check/core/builtin.js';
import { isConstant } from '../../../compiler/check/core/constant.js';
import { checkNumber, checkText } from '../../../compiler/check/core/expect.js';
import { call, cast } from '../../../ir/build.js';
import type { Node } from '../../../ir/node.js';
import { apply } from '../../../ir/routines/scalars.js';
import { C } from '../../../language/diagnostics/catalogue/index.js';
import { fail } from '../../../language/diagnostics/diagnostic.js';
import { Regex } from '../../../language/regex/regex.js';
import {
  BOOLEAN,
  isUnicode,
  OPAQUE,
  setType,
  STRING,
  UNICODE,
  UNSIGNED4,
  UTF8,
  type TextType,
} from '../../../language/types/type.js';
import { EclError } from '../../../language/values/error.js';
import * as routines from './routines/regex.js';

const TEXT_TYPES = { bytes: STRING, utf8: UTF8, unicode: UNICODE };

/** The pattern and the text, which every form starts with. The pattern's type decides that of the rest. */
function checkSearch(args: BuiltinCall): { regex: Node; text: Node; type: TextType } {
  const syntax = args.next('a pattern');
  const given = checkText(syntax, args.scope);
  const alphabet = given.type.kind === 'utf8' ? 'utf8' : isUnicode(given.type) ? 'unicode' : 'bytes';
  const type = TEXT_TYPES[alphabet];
  const [pattern, text] = [cast(given, type), cast(checkText(args.next('a text to search'), args.scope), type)];
  const caseless = args.options('NOCASE').has('NOCASE');
  try {
    if (pattern.kind === 'constant') new Regex(pattern.value as string, alphabet, caseless);
  } catch (error) {
    if (!(error instanceof EclError)) throw error;
    // The platform's compiler meets the pattern only if it can do the whole search itself.
    if (isConstant(text)) fail('bad-regex', error.message, syntax.span, { number: C.invalidRegex });
    args.warn('bad-regex', error.message, syntax.span);
  }
  return {
    regex: call(apply, OPAQUE, call(routines.regexCompilerOf, OPAQUE, alphabet, caseless), pattern),
    text,
    type,
  };
}

export const regularExpressions: readonly Builtin[] = [
  {
    name: 'REGEXFIND',
    signatures: ['REGEXFIND(pattern, text [, NOCASE])', 'REGEXFIND(pattern, text, group [, NOCASE])'],
    help: 'Whether a Perl regular expression matches, or what one of its groups holds. Group 0 is the whole match.',
    example: "REGEXFIND('^Mc', 'McKay');\nREGEXFIND('(\\\\d+)-(\\\\d+)', 'pp. 12-34', 2);",
    check(args) {
      const { regex, text, type } = checkSearch(args);
      const group = args.optional();
      if (!group) return call(routines.regexTest, BOOLEAN, regex, text);
      return call(routines.regexFind, type, regex, text, cast(checkNumber(group, args.scope), UNSIGNED4));
    },
  },
  {
    name: 'REGEXFINDSET',
    signatures: ['REGEXFINDSET(pattern, text [, NOCASE])'],
    help: 'Every match of a Perl regular expression.',
    example: "REGEXFINDSET('[0-9]+', '1, 22 and 333');",
    check(args) {
      const { regex, text, type } = checkSearch(args);
      return call(routines.regexFindSet, setType(type), regex, text);
    },
  },
  {
    name: 'REGEXREPLACE',
    signatures: ['REGEXREPLACE(pattern, text, replacement [, NOCASE])'],
    help: 'A text with every match replaced. In the replacement, $1 stands for the first group.',
    example: "REGEXREPLACE('(.+), (.+)', 'Lovelace, Ada', '$2 $1');",
    check(args) {
      const { regex, text, type } = checkSearch(args);
      return call(
        routines.regexReplace,
        type,
        regex,
        text,
        cast(checkText(args.next('a replacement'), args.scope), type),
      );
    },
  },
  {
    name: 'REGEXEXTRACT',
    signatures: ['REGEXEXTRACT(pattern, text [, NOCASE])'],
    help: 'A set of the text without what the groups of the first match hold, and then each of those groups.',
    example: "REGEXEXTRACT('(id=([0-9]+);)', 'a=1;id=42;b=2');",
    check(args) {
      const { regex, text, type } = checkSearch(args);
      return call(routines.regexExtract, setType(type), regex, text);
    },
  },
];
