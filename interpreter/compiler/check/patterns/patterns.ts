import { C } from '../../../language/diagnostics/catalogue/index.js';
import { fail, present, unsupported } from '../../../language/diagnostics/diagnostic.js';
import type { Span } from '../../../language/diagnostics/source.js';
import { combine, type Check, type Pattern } from '../../../language/patterns/grammar.js';
import type { RecordType } from '../../../language/types/type.js';
import type { PatternExpression, PatternLevel, PatternSyntax, RepeatSyntax } from '../../syntax/pattern-tree.js';
import type { Expression } from '../../syntax/tree.js';
import { sameShape } from '../conversions/coerce.js';
import { constantInteger, constantText } from '../core/constant.js';
import { checkCondition, checkLayout } from '../core/expect.js';
import type { Scope } from '../core/scope.js';
import type { PatternDefinition, PatternEntity } from './grammar-builder.js';
import { checkPatternText, checkPatternValue, fixedPattern } from './pattern-leaves.js';
import { checkSeries } from './pattern-series.js';

/** Where a pattern stands. */
export interface PatternContext {
  readonly scope: Scope;
  /** The level of the definition around it. In a RULE, each plain pattern becomes a token. An argument has none. */
  readonly level: PatternLevel | undefined;
  /** What SELF stands for. */
  readonly self: (PatternEntity & { readonly definition: PatternDefinition }) | undefined;
}

let lastId = 0;

export function checkPatternExpression(
  { body, definition: header, span }: PatternExpression,
  scope: Scope,
): PatternEntity {
  if (!header) return checkPattern(body, { scope, level: undefined, self: undefined });
  const { level, isCall } = header;
  const name = header.name.text.toLowerCase();
  const symbols = [name, ...header.symbols.map((symbol) => constantText(symbol, scope).toLowerCase())];
  const record = header.record ? checkLayout(header.record, scope).type : undefined;
  const definition: PatternDefinition = { id: ++lastId, name, isCall, symbols, body: () => content };
  const named = { kind: 'pattern', level, record, definition } as const;
  const self = {
    ...named,
    build: (builder, ignoresCase) => builder.reference(definition, ignoresCase, true),
  } satisfies PatternEntity;
  const checked = checkPattern(body, { scope, level, self });
  const content = level === 'PATTERN' ? checked : asToken(checked);
  if (level !== 'RULE' && checked.level !== 'PATTERN' && checked.level !== level) {
    const parts = level === 'TOKEN' ? 'rules, or more than one token' : 'tokens or rules';
    fail('pattern-level', `A ${level} cannot hold ${parts}.`, span, {
      hint: `Define ${header.name.text} as a RULE.`,
      number: level === 'TOKEN' ? C.ruleInToken : C.tokenInPattern,
    });
  }
  requireRecord(content, record, span);
  return { ...named, build: (builder, ignoresCase) => builder.reference(definition, ignoresCase) };
}

function requireRecord({ record }: PatternEntity, wanted: RecordType | undefined, span: Span): void {
  if (record && wanted ? sameShape(record, wanted) : record === wanted) return;
  const message = record
    ? wanted
      ? 'This makes a row of another layout than the rule has.'
      : 'This makes a row, but the rule has no layout.'
    : 'This makes no row, but the rule has a layout.';
  fail('layout-mismatch', message, span, {
    hint: 'In a RULE(layout), each alternative ends in a TRANSFORM or holds one rule of that layout.',
    number: C.ruleLayoutDiffers,
  });
}

export function asToken(entity: PatternEntity): PatternEntity {
  return entity.level === 'PATTERN' ? wrapped(entity, 'TOKEN', (item) => ({ kind: 'token', item })) : entity;
}

function wrapped(inner: PatternEntity, level: PatternLevel, wrap: (item: Pattern) => Pattern): PatternEntity {
  return {
    kind: 'pattern',
    level,
    record: inner.record,
    build: (builder, ignoresCase) => wrap(inner.build(builder, ignoresCase)),
  };
}

export function checkPattern(syntax: PatternSyntax, context: PatternContext): PatternEntity {
  return inContext(checkForm(syntax, context), context);
}

export function inContext(entity: PatternEntity, { level }: PatternContext): PatternEntity {
  return level === 'RULE' ? asToken(entity) : entity;
}

function checkForm(syntax: PatternSyntax, context: PatternContext): PatternEntity {
  const { scope, self } = context;
  const { span } = syntax;
  switch (syntax.kind) {
    case 'series':
      return checkSeries(syntax.items, context);
    case 'alternatives':
      return checkAlternatives(syntax.items, context);
    case 'group':
      return checkPattern(onlyPatternOf(syntax), context);
    case 'keyword':
      if (syntax.key === 'SELF')
        return self ?? fail('misplaced', 'SELF has no meaning here.', span, { number: C.selfOutsideRule });
      return fixedPattern({ kind: ({ FIRST: 'first', LAST: 'last', ANY: 'any' } as const)[syntax.key] });
    case 'value':
      return checkPatternValue(syntax.value, context);
    case 'regex':
      return checkPatternText(syntax.value, scope);
    case 'penalty':
      return fixedPattern({ kind: 'penalty', cost: constantInteger(syntax.value, scope) });
    case 'use': {
      const { symbol } = syntax;
      const name =
        symbol.kind === 'member'
          ? symbol.name.text
          : symbol.kind === 'name'
            ? symbol.text
            : constantText(symbol, scope);
      const record = syntax.record ? checkLayout(syntax.record, scope).type : undefined;
      return {
        kind: 'pattern',
        level: 'RULE',
        record,
        build: (builder, ignoresCase) => builder.use(name, ignoresCase, span),
      };
    }
    case 'define':
      self?.definition.symbols.push(constantText(syntax.symbol, scope).toLowerCase());
      return checkPattern(syntax.operand, context);
    case 'feature':
      return unsupported('A grammar with FEATURE or GUARD', span);
    case 'wrapper':
      return checkWrapper(syntax, context);
    case 'repeat':
      return checkRepeat(syntax, context);
    case 'question': {
      const inner = bare(syntax.operand);
      if (inner.kind === 'repeat' && !inner.isMinimal) return checkRepeat({ ...inner, isMinimal: true }, context);
      return checkRepeat(
        { kind: 'repeat', operand: syntax.operand, least: 0, most: 1, isMinimal: false, span },
        context,
      );
    }
    case 'lookaround':
      return checkLookaround(syntax, context);
    default:
      return checkChecked(syntax, context);
  }
}

function onlyPatternOf({ args, span }: PatternSyntax & { kind: 'group' }): PatternSyntax {
  const [only, other] = args;
  if (only?.pattern && !only.name && !other) return only.pattern;
  fail('syntax', 'Expected one pattern in these brackets.', span, { hint: 'Alternatives go in square brackets.' });
}

/** A pattern without any brackets around it. */
function bare(syntax: PatternSyntax): PatternSyntax {
  if (syntax.kind === 'group') return bare(onlyPatternOf(syntax));
  return syntax.kind === 'series' && syntax.items.length === 1 ? bare(present(syntax.items[0])) : syntax;
}

function checkAlternatives(syntaxes: readonly PatternSyntax[], context: PatternContext): PatternEntity {
  const checked = syntaxes.map((item) => checkPattern(item, context));
  const level = (['RULE', 'TOKEN'] as const).find((each) => checked.some((item) => item.level === each)) ?? 'PATTERN';
  const items = level === 'PATTERN' ? checked : checked.map(asToken);
  const record = items.find((item) => item.record)?.record;
  for (const [index, syntax] of syntaxes.entries()) {
    // An empty alternative gives a cleared row.
    if (syntax.kind !== 'series' || syntax.items.length > 0) requireRecord(present(items[index]), record, syntax.span);
  }
  return {
    kind: 'pattern',
    level,
    record,
    build: (builder, ignoresCase) =>
      combine(
        'choice',
        items.map((item) => item.build(builder, ignoresCase)),
      ),
  };
}

function checkWrapper(
  { key, operand, span }: PatternSyntax & { kind: 'wrapper' },
  context: PatternContext,
): PatternEntity {
  if (key === 'TOKEN') return asToken({ ...checkPattern(operand, { ...context, level: undefined }), level: 'PATTERN' });
  if (key === 'MIN') {
    const repeat = bare(operand);
    if (repeat.kind !== 'repeat')
      fail('bad-arguments', 'MIN needs a repeat, such as MIN(letter*).', span, { number: C.expectedRepeat });
    return checkRepeat({ ...repeat, isMinimal: true }, context);
  }
  const inner = checkPattern(operand, context);
  return { ...inner, definition: undefined, build: (builder) => inner.build(builder, key === 'NOCASE') };
}

function checkRepeat(syntax: RepeatSyntax & { span: Span }, context: PatternContext): PatternEntity {
  const { operand, isMinimal, span } = syntax;
  const bound = (given: Expression | number): number =>
    typeof given === 'number' ? given : constantInteger(given, context.scope);
  const [least, most] = [bound(syntax.least), bound(syntax.most)];
  if (least < 0 || most < least)
    fail('bad-arguments', `A pattern cannot be repeated from ${least} to ${most} times.`, span);
  const inner = checkPattern(operand, context);
  if (inner.record && most > 1)
    fail('ambiguous-production', 'A rule that makes a row cannot be repeated.', span, {
      number: C.ambiguousProduction,
    });
  return wrapped(inner, inner.level === 'PATTERN' ? 'PATTERN' : 'RULE', (item) => ({
    kind: 'repeat',
    item,
    least,
    most,
    isMinimal,
  }));
}

/** The pattern after IN, BEFORE or AFTER. */
function checkTest(syntax: PatternSyntax, context: PatternContext): PatternEntity {
  return checkPattern(syntax, { ...context, level: undefined });
}

function checkLookaround(syntax: PatternSyntax & { kind: 'lookaround' }, context: PatternContext): PatternEntity {
  const { side, isNegated } = syntax;
  const subject = syntax.operand ? checkPattern(syntax.operand, context) : fixedPattern({ kind: 'empty' });
  const test = checkTest(syntax.test, context);
  return {
    ...subject,
    definition: undefined,
    build(builder, ignoresCase) {
      const item = subject.build(builder, ignoresCase);
      const look: Pattern = { kind: side, test: test.build(builder, ignoresCase), isNegated };
      return syntax.operand ? combine('sequence', side === 'before' ? [item, look] : [look, item]) : look;
    },
  };
}

function checkChecked(
  syntax: PatternSyntax & { kind: 'within' | 'length' | 'validate' },
  context: PatternContext,
): PatternEntity {
  const subject = checkPattern(syntax.operand, context);
  const checkOf = checkMaker(syntax, context);
  return {
    ...subject,
    definition: undefined,
    build: (builder, ignoresCase) => ({
      kind: 'checked',
      item: subject.build(builder, ignoresCase),
      check: checkOf(builder, ignoresCase),
    }),
  };
}

function checkMaker(
  syntax: PatternSyntax & { kind: 'within' | 'length' | 'validate' },
  context: PatternContext,
): (...args: Parameters<PatternEntity['build']>) => Check {
  const { scope } = context;
  if (syntax.kind === 'within') {
    const test = checkTest(syntax.test, context);
    return (builder, ignoresCase) => ({
      kind: 'in',
      test: test.build(builder, ignoresCase),
      isNegated: syntax.isNegated,
    });
  }
  if (syntax.kind === 'length') {
    const least = syntax.least ? constantInteger(syntax.least, scope) : 0;
    const most = syntax.most ? constantInteger(syntax.most, scope) : Infinity;
    return () => ({ kind: 'length', least, most });
  }
  // A second condition is for Unicode text.
  const conditions = syntax.conditions.map((condition) => checkCondition(condition, scope));
  return (builder) => ({
    kind: 'validate',
    callback: builder.callback(present(conditions.at(builder.alphabet === 'string' ? 0 : -1))),
  });
}
