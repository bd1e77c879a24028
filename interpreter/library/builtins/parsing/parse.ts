import { activate, type ActiveDataset } from '../../../compiler/check/binding/current-rows.js';
import { perGroup } from '../../../compiler/check/binding/groups.js';
import type { Builtin, BuiltinCall, Options } from '../../../compiler/check/core/builtin.js';
import { constantInteger, constantText, constantValue } from '../../../compiler/check/core/constant.js';
import { knownBinding, moduleOf, typeEntity } from '../../../compiler/check/core/entity.js';
import { checkLayout, checkText, hasType, mismatch } from '../../../compiler/check/core/expect.js';
import { check } from '../../../compiler/check/core/recursion.js';
import type { Scope } from '../../../compiler/check/core/scope.js';
import { currentMatch, GrammarBuilder, type PatternEntity } from '../../../compiler/check/patterns/grammar-builder.js';
import { textsOf } from '../../../compiler/check/patterns/pattern-leaves.js';
import { valueOfMatch } from '../../../compiler/check/patterns/pattern-series.js';
import { isWord, type Expression } from '../../../compiler/syntax/tree.js';
import { cast, datum, lambda, retype } from '../../../ir/build.js';
import type { Node, Typed } from '../../../ir/node.js';
import * as op from '../../../ir/operators/index.js';
import { pathOfMatch } from '../../../ir/routines/matches.js';
import { C } from '../../../language/diagnostics/catalogue/index.js';
import { fail, unsupported } from '../../../language/diagnostics/diagnostic.js';
import type { Alphabet, Grammar } from '../../../language/patterns/grammar.js';
import type { ParseOptions } from '../../../language/patterns/options.js';
import {
  datasetType,
  OPAQUE,
  STRING,
  transformType,
  UNICODE,
  UTF8,
  type TransformType,
} from '../../../language/types/type.js';
import { checkFormat } from '../grouping/table.js';
import { checkPatternPath, currentXmlNode, type WrittenStep } from './match.js';

const FLAGS = [
  ...(['ALL', 'FIRST', 'WHOLE', 'NOSCAN', 'SCAN', 'SCAN ALL', 'CASE', 'NOCASE', 'PARSE', 'GROUP'] as const),
  ...(['MIN', 'MAX', 'BEST', 'MANY', 'MANY MIN', 'MANY MAX', 'MANY BEST', 'NOT MATCHED', 'NOT MATCHED ONLY'] as const),
  ...(['SKIP', 'TERMINATOR', 'KEEP', 'ATMOST', 'MATCHED', 'USE', 'MAXLENGTH', 'MAXSIZE'] as const),
];
type Flag = (typeof FLAGS)[number];

const DEFAULT_MAX_LENGTH = 4096;
const TEXT_TYPES = { string: STRING, unicode: UNICODE, utf8: UTF8 };

export const parse: Builtin = {
  name: 'PARSE',
  signatures: [
    'PARSE(dataset, text, pattern, layout | transform [, FIRST | ALL] [, WHOLE | NOSCAN | SCAN | SCAN ALL] [, NOCASE] [, SKIP(pattern)] [, KEEP(n)] [, ATMOST(n)] [, MIN | MAX] [, BEST] [, MANY] [, NOT MATCHED [ONLY]] [, MATCHED(rule | ALL)] [, PARSE] [, USE(rule)] [, MAXLENGTH(n)])',
    "PARSE(dataset, text, layout | transform, XML('path'))",
  ],
  help: "A row for each match of a pattern in each row's text, or for each XML element at a path.",
  example:
    "PATTERN number := PATTERN('[0-9]+');\nds := DATASET([{'3 hens and 12 eggs'}], {STRING line});\nPARSE(ds, line, number, {STRING found := MATCHTEXT}, FIRST);",
  check(args) {
    const input = args.dataset();
    const active = activate(args.scope, input);
    const scope = active.scope.binding([['LEFT', active.row]]);
    const text = checkText(args.next('the text to parse'), scope);
    const third = args.next('a pattern');
    const root = check(third, scope);
    if (root.kind === 'pattern') return parseText(text, root, { ...active, scope }, args);
    if (root.kind !== 'layout' && !hasType(root, 'transform')) mismatch('a PATTERN, TOKEN or RULE', root, third.span);
    const transform = checkResult(third, { ...active, scope });
    const path = args.options('XML').arguments('XML')?.[0];
    const each = lambda([active.row, currentXmlNode()], transform);
    return perGroup(input, args.scope, (rows) =>
      op.parseXml.make(datasetType(transform.type.record), {
        input: rows,
        path: path ? constantText(path, scope) : '',
        textOf: active.lambda(cast(text, UTF8)),
        transform: each,
      }),
    );
  },
};

function checkResult(syntax: Expression, active: ActiveDataset): Typed<TransformType> {
  const row = checkFormat(syntax, active);
  return retype(row, transformType(row.type));
}

function parseText(text: Node, root: PatternEntity, active: ActiveDataset, args: BuiltinCall): Node {
  const scope = active.scope.enter(moduleOf([knownBinding('$1', valueOfMatch(currentMatch(), root.record))]));
  const transform = checkResult(args.next('a layout or a TRANSFORM'), { ...active, scope });
  const flags = args.options(...FLAGS);
  const options = readOptions(flags, args);
  const alphabet = text.type.kind === 'utf8' ? 'utf8' : text.type.kind.endsWith('unicode') ? 'unicode' : 'string';
  const { grammar, callbacks } = buildGrammar(root, pathsIn(transform), alphabet, flags, args.scope);
  const parser = op.parserOf.make(OPAQUE, { grammar: datum(grammar), options: datum(options) });
  // Any fault that the grammar has is reported now, and not when the first row comes.
  constantValue(parser, args.span);
  const textOf = active.lambda(cast(text, TEXT_TYPES[alphabet]));
  const each = lambda([active.row, currentMatch()], transform);
  return perGroup(active.dataset, args.scope, (rows) =>
    op.parse.make(datasetType(transform.type.record), { input: rows, parser, callbacks, textOf, transform: each }),
  );
}

function readOptions(flags: Options<Flag>, args: BuiltinCall): ParseOptions {
  const has = (...names: Flag[]): boolean => names.some((name) => flags.has(name));
  const limit = (name: Flag): number | undefined => {
    const syntax = flags.value(name);
    const value = syntax ? constantInteger(syntax, args.scope) : 0;
    if (syntax && has('PARSE'))
      args.warn('ignored-option', `As on the platform, the option PARSE ignores ${name}.`, syntax.span);
    return value > 0 ? value : undefined;
  };
  const group = flags.find('GROUP');
  if (group) unsupported('The option GROUP of PARSE', group.span, 'Apply GROUP to the result.');
  return {
    usesTomita: has('PARSE'),
    scan: has('WHOLE') ? 'whole' : has('SCAN ALL') ? 'all' : has('NOSCAN') && !has('SCAN') ? 'none' : 'next',
    takesFirst: has('FIRST') && !has('ALL'),
    length: has('MIN', 'MANY MIN') ? 'shortest' : has('MAX', 'MANY MAX') ? 'longest' : undefined,
    takesBest: has('BEST', 'MANY BEST'),
    choosesMany: has('MANY', 'MANY MIN', 'MANY MAX', 'MANY BEST'),
    keep: limit('KEEP') ?? Infinity,
    atMost: limit('ATMOST') ?? Infinity,
    maxLength: limit('MAXLENGTH') ?? limit('MAXSIZE') ?? DEFAULT_MAX_LENGTH,
    unmatched: has('NOT MATCHED ONLY') ? 'only' : has('NOT MATCHED') ? 'also' : undefined,
  };
}

/** The paths that a result's MATCH functions name, leaving out those of a PARSE within it. */
function pathsIn(result: Node): (readonly WrittenStep[])[] {
  const readers = new Set([result]);
  for (const node of readers)
    for (const operand of node.operands) if (operand.free.includes(currentMatch())) readers.add(operand);
  return [...readers]
    .map((node) => pathOfMatch(node) as WrittenStep[] | undefined)
    .filter((path) => path !== undefined);
}

function buildGrammar(
  root: PatternEntity,
  paths: readonly (readonly WrittenStep[])[],
  alphabet: Alphabet,
  flags: Options<Flag>,
  scope: Scope,
): { grammar: Grammar; callbacks: readonly Node[] } {
  const patternOf = (syntax: Expression): PatternEntity => {
    const entity = check(syntax, scope);
    return entity.kind === 'pattern' ? entity : mismatch('a pattern', entity, syntax.span);
  };
  const listed = flags.all('MATCHED').flat();
  const keepsAll = listed.some((each) => isWord(each, 'ALL'));
  const steps = [...paths, ...(keepsAll ? [] : listed.map((each) => checkPatternPath(each, scope)))].flat();
  const asked = new Set<number | undefined>(steps.map(({ id }) => id));
  if (paths.some(({ length }) => length === 0)) asked.add(root.definition?.id);
  const builder = new GrammarBuilder(alphabet, flags.has('PARSE'), (id) => keepsAll || asked.has(id));
  const ignoresCase = flags.has('NOCASE');
  const [skip, terminator] = [flags.value('SKIP'), flags.value('TERMINATOR')];
  const parts = {
    root: root.build(builder, ignoresCase),
    separator: skip && patternOf(skip).build(builder, ignoresCase),
  };
  for (const used of flags.all('USE').flat()) patternOf(used).build(builder, ignoresCase);
  builder.finish();
  for (const step of steps) requireInTree(step, root, builder);
  const terminators = terminator ? textsOf(check(terminator, scope), terminator.span).join('') : '';
  return { grammar: { ...parts, rules: builder.rules, alphabet, terminators }, callbacks: builder.callbacks };
}

function requireInTree({ id, name, span, isPattern }: WrittenStep, root: PatternEntity, builder: GrammarBuilder): void {
  if (!builder.rules.some((rule) => rule.id === id))
    fail('unknown-rule', `${name} is not a part of the pattern that this PARSE looks for.`, span, {
      number: C.matchNotInPattern,
    });
  if (builder.usesTomita && isPattern && id !== root.definition?.id)
    fail(
      'pattern-level',
      `With the option PARSE, only a TOKEN or a RULE can be asked for, and ${name} is a PATTERN.`,
      span,
    );
}

function patternType(name: string, signature: string, help: string, example: string): Builtin {
  return {
    name,
    signatures: [signature],
    help,
    example: `${example}\nPARSE(DATASET([{'to be'}], {STRING line}), line, found, {STRING text := MATCHTEXT}, FIRST);`,
    check(args) {
      const layout = name === 'RULE' ? args.optional() : undefined;
      if (layout) checkLayout(layout, args.scope);
      return typeEntity(undefined);
    },
  };
}

export const patternTypes: readonly Builtin[] = [
  patternType(
    'PATTERN',
    'PATTERN name := pattern',
    'Defines a pattern of characters, for PARSE.',
    "PATTERN found := PATTERN('[a-z]')+;",
  ),
  patternType(
    'TOKEN',
    'TOKEN name := pattern',
    'Defines a pattern that, once matched, is not tried in another way.',
    "TOKEN found := PATTERN('[a-z]+');",
  ),
  patternType(
    'RULE',
    'RULE[(layout)] name := pattern',
    'Defines a pattern of tokens and other rules.',
    "TOKEN word := PATTERN('[a-z]+');\nRULE found := word ' ' word;",
  ),
];
