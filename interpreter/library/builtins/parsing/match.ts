import type { Builtin, BuiltinCall } from '../../../compiler/check/core/builtin.js';
import { constantCondition, constantInteger } from '../../../compiler/check/core/constant.js';
import { isNode } from '../../../compiler/check/core/entity.js';
import { checkText, checkTransformValue, mismatch } from '../../../compiler/check/core/expect.js';
import { check } from '../../../compiler/check/core/recursion.js';
import type { Scope } from '../../../compiler/check/core/scope.js';
import { currentMatch } from '../../../compiler/check/patterns/grammar-builder.js';
import { valueOfMatch } from '../../../compiler/check/patterns/pattern-series.js';
import type { Expression } from '../../../compiler/syntax/tree.js';
import { call, cast, datum, lambda, variable } from '../../../ir/build.js';
import { UNBOUND, type Node, type Variable } from '../../../ir/node.js';
import * as op from '../../../ir/operators/index.js';
import {
  isMatched,
  matchAt,
  matchLength,
  matchPosition,
  matchReadBy,
  matchText,
  matchTree,
} from '../../../ir/routines/matches.js';
import { markupConverterOf, xmlText, xpathOf } from '../../../ir/routines/xml-matches.js';
import { fail } from '../../../language/diagnostics/diagnostic.js';
import type { Span } from '../../../language/diagnostics/source.js';
import type { PathStep } from '../../../language/patterns/match.js';
import {
  BOOLEAN,
  datasetType,
  OPAQUE,
  STRING,
  UNICODE,
  UNSIGNED4,
  UTF8,
  type RecordType,
  type TextType,
} from '../../../language/types/type.js';

export interface WrittenStep extends PathStep {
  readonly name: string;
  readonly span: Span;
  readonly isPattern: boolean;
  readonly record: RecordType | undefined;
}

const WHOLE: readonly WrittenStep[] = [];

/** The element that XMLTEXT reads. It is free until a PARSE or an XMLPROJECT binds it. */
export const currentXmlNode = (): Variable => variable('XMLTEXT', OPAQUE, UNBOUND);

/** `phrase[2]/word`, which the parser has read as a division. */
export function checkPatternPath(syntax: Expression, scope: Scope): WrittenStep[] {
  if (syntax.kind === 'binary' && syntax.operator === '/')
    return [...checkPatternPath(syntax.left, scope), ...checkPatternPath(syntax.right, scope)];
  const [named, index] = syntax.kind === 'index' ? [syntax.object, syntax.items[0]] : [syntax];
  const entity = check(named, scope);
  if (entity.kind !== 'pattern' || !entity.definition)
    mismatch('the name of a PATTERN, TOKEN or RULE', entity, named.span);
  const instance = index && constantInteger(index, scope);
  if (index && Number(instance) < 1) fail('bad-arguments', 'Matches are counted from 1.', index.span);
  const { id, name } = entity.definition;
  return [{ id, name, instance, span: named.span, isPattern: entity.level === 'PATTERN', record: entity.record }];
}

/** The part of the current match that the argument names: a path, `$n`, or with no argument all of it. */
function checkMatch({ scope }: BuiltinCall, syntax: Expression | undefined): Node {
  const part = syntax?.kind === 'name' && /^\$\d/.test(syntax.key) ? check(syntax, scope) : undefined;
  if (part && isNode(part)) return matchReadBy(part);
  return call(matchAt, OPAQUE, currentMatch(), datum(syntax ? checkPatternPath(syntax, scope) : WHOLE));
}

export function checkPatternMatched(syntax: Expression | undefined, args: BuiltinCall): Node {
  return call(isMatched, BOOLEAN, checkMatch(args, syntax));
}

const WORDS = `PATTERN word := PATTERN('[a-z]+');
PATTERN pair := word ' ' word;
ds := DATASET([{'to be'}], {STRING line});`;

function matchFunction(name: string, help: string, read: (match: Node) => Node): Builtin {
  return {
    name,
    signatures: [`${name}[(pattern[[n]] [/ pattern[[n]]] ...)]`],
    help,
    example: `${WORDS}\nPARSE(ds, line, pair, {second := ${name}(word[2])}, WHOLE);`,
    check: (args) => read(checkMatch(args, args.optional())),
  };
}

const BOOKS = `ds := DATASET([{'<book id="7"><by>Ada</by><by>Bo</by></book>'}], {STRING xml});`;

function xmlFunction(name: string, type: TextType): Builtin {
  return {
    name,
    signatures: [`${name}('path')`],
    help: `In a PARSE of XML, the text at a path, as ${type === STRING ? 'a STRING' : 'UNICODE'}.`,
    example: `${BOOKS}\nPARSE(ds, xml, {id := ${name}('@id')}, XML('book'));`,
    check: (args) => call(xmlText, type, currentXmlNode(), nextPath(args), call(markupConverterOf, OPAQUE, type)),
  };
}

function nextPath(args: BuiltinCall): Node {
  return call(xpathOf, OPAQUE, cast(checkText(args.next('a path'), args.scope), UTF8));
}

export const matchFunctions: readonly Builtin[] = [
  matchFunction('MATCHTEXT', 'In a PARSE, the text that a part of the pattern has matched.', (match) =>
    call(matchText, STRING, match, true),
  ),
  matchFunction('MATCHUNICODE', 'As MATCHTEXT, in UNICODE.', (match) => call(matchText, UNICODE, match, false)),
  matchFunction('MATCHUTF8', 'As MATCHTEXT, in UTF8.', (match) => call(matchText, UTF8, match, false)),
  matchFunction('MATCHLENGTH', 'In a PARSE, the length of a match, or 0.', (match) =>
    call(matchLength, UNSIGNED4, match),
  ),
  matchFunction('MATCHPOSITION', 'In a PARSE, where a match starts, from 1, or 0.', (match) =>
    call(matchPosition, UNSIGNED4, match),
  ),
  {
    name: 'MATCHROW',
    signatures: ['MATCHROW(rule[[n]] [/ rule[[n]]] ...)'],
    help: 'In a PARSE with the option PARSE, the row that a rule has made.',
    example: `amount := {INTEGER n};
RULE(amount) number := PATTERN('[0-9]+') TRANSFORM(amount, SELF.n := (INTEGER)$1);
PARSE(DATASET([{'21'}], {STRING line}), line, number, {twice := MATCHROW(number).n * 2}, WHOLE, PARSE);`,
    check(args) {
      const syntax = args.next('a rule');
      const record = checkPatternPath(syntax, args.scope).at(-1)?.record;
      return valueOfMatch(checkMatch(args, syntax), record ?? args.reject('This rule has no layout.', syntax.span));
    },
  },
  {
    name: '__PARSE_TREE__',
    signatures: ['__PARSE_TREE__(asXml)'],
    help: 'What Std.System.Debug.GetParseTree and GetXmlParseTree are made of. The platform does not have this name.',
    example: `${WORDS}\nPARSE(ds, line, pair, {tree := __PARSE_TREE__(FALSE)}, WHOLE, MATCHED(ALL));`,
    check: (args) => call(matchTree, STRING, currentMatch(), constantCondition(args.next('TRUE or FALSE'), args.scope)),
  },
  xmlFunction('XMLTEXT', STRING),
  xmlFunction('XMLUNICODE', UNICODE),
  {
    name: 'XMLPROJECT',
    signatures: ["XMLPROJECT('path', transform)"],
    help: 'In a PARSE of XML, a row for each element at a path.',
    example: `${BOOKS}\nPARSE(ds, xml, {authors := XMLPROJECT('by', TRANSFORM({STRING name}, SELF.name := XMLTEXT('')))}, XML('book'));`,
    check(args) {
      const path = nextPath(args);
      const transform = checkTransformValue(args.next('a TRANSFORM'), args.scope);
      args.options();
      return op.xmlProject.make(datasetType(transform.type.record), {
        match: currentXmlNode(),
        path,
        transform: lambda([currentXmlNode()], transform),
      });
    },
  },
];
