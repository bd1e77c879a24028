import { call, cleared } from '../../../ir/build.js';
import type { Node, Typed } from '../../../ir/node.js';
import { matchPart, matchRow, matchText } from '../../../ir/routines/matches.js';
import { C } from '../../../language/diagnostics/catalogue/index.js';
import { fail, present } from '../../../language/diagnostics/diagnostic.js';
import { joinSpans, type Span } from '../../../language/diagnostics/source.js';
import { combine } from '../../../language/patterns/grammar.js';
import { OPAQUE, STRING, type RecordType, type TransformType } from '../../../language/types/type.js';
import type { PatternArgument, PatternSyntax } from '../../syntax/pattern-tree.js';
import { keywordOf, type Expression, type Name } from '../../syntax/tree.js';
import { knownBinding, moduleOf, type Entity, type FunctionEntity } from '../core/entity.js';
import { hasType } from '../core/expect.js';
import { check } from '../core/recursion.js';
import type { Scope } from '../core/scope.js';
import { callFunction } from '../scopes/functions.js';
import { currentMatch, type PatternEntity } from './grammar-builder.js';
import { asToken, checkPattern, type PatternContext } from './patterns.js';

/** Patterns one after another. In a RULE, the last item may be a TRANSFORM of those before it. */
export function checkSeries(written: readonly PatternSyntax[], context: PatternContext): PatternEntity {
  const items: PatternEntity[] = [];
  for (let index = 0; index < written.length; index++) {
    let syntax = present(written[index]);
    const next = written[index + 1];
    const inner = { ...context, scope: withParts(context.scope, items) };
    let entity = syntax.kind === 'value' ? check(syntax.value, inner.scope) : undefined;
    const group = entity?.kind === 'function' && next ? leftmostOf(next) : undefined;
    if (entity?.kind === 'function' && next && group?.kind === 'group') {
      const span = joinSpans(syntax.span, group.span);
      entity = callInPattern(entity, group.args, span, inner);
      // What is written after the brackets applies to the call.
      const name = nameFor(span);
      syntax = withLeftmost(next, { kind: 'value', value: name, span });
      inner.scope = inner.scope.enter(moduleOf([knownBinding(name.text, entity)]));
      index++;
    }
    if (entity && hasType(entity, 'transform') && syntax.kind === 'value') {
      const after = written[index + 1];
      if (after) fail('misplaced', 'Nothing can follow the TRANSFORM of an alternative.', after.span);
      return production(items, entity, syntax.span);
    }
    items.push(checkPattern(syntax, inner));
  }
  return items.length === 1 ? present(items[0]) : sequence(items, written);
}

/** A name that no program can write, for a value that has been checked already. */
function nameFor(span: Span, text = '<call>'): Name {
  return { kind: 'name', text, key: text.toUpperCase(), span };
}

const isSuffixed = (syntax: PatternSyntax): boolean =>
  'operand' in syntax && syntax.operand !== null && syntax.operand.span.start === syntax.span.start;

function leftmostOf(syntax: PatternSyntax): PatternSyntax {
  return 'operand' in syntax && syntax.operand && isSuffixed(syntax) ? leftmostOf(syntax.operand) : syntax;
}

function withLeftmost(syntax: PatternSyntax, leftmost: PatternSyntax): PatternSyntax {
  if (!('operand' in syntax) || !syntax.operand || !isSuffixed(syntax)) return leftmost;
  return { ...syntax, operand: withLeftmost(syntax.operand, leftmost) };
}

function callInPattern(
  callee: FunctionEntity,
  args: readonly PatternArgument[],
  span: Span,
  context: PatternContext,
): Entity {
  const parameters = callee.header.parameters ?? [];
  const patterns = new Map<string, PatternEntity>();
  const given = args.map(({ name, pattern, expression, span: place }, position): Expression => {
    if (pattern?.kind === 'series' && pattern.items.length === 0) return { kind: 'omitted', span: place };
    const type = (name ? parameters.find((each) => each.name.key === name.key) : parameters[position])?.type;
    const level = (type && keywordOf(type)) ?? '';
    let value = expression;
    if (pattern && (!expression || ['PATTERN', 'TOKEN', 'RULE'].includes(level))) {
      const entity = checkPattern(pattern, { ...context, level: level === 'RULE' ? level : undefined });
      value = nameFor(place, `<argument ${position}>`);
      patterns.set(value.text, level === 'TOKEN' ? asToken(entity) : entity);
    }
    return name
      ? { kind: 'named', name, value: present(value ?? undefined), span: place }
      : present(value ?? undefined);
  });
  const scope = context.scope.enter(moduleOf([...patterns].map(([name, entity]) => knownBinding(name, entity))));
  return callFunction(callee, given.length === 1 && given[0]?.kind === 'omitted' ? [] : given, scope, span);
}

/** The row that a match has made, if its pattern has a layout, and otherwise its text. */
export function valueOfMatch(match: Node, record: RecordType | undefined): Node {
  return record ? call(matchRow, record, match, cleared(record)) : call(matchText, STRING, match, true);
}

/** Gives `$1`, `$2` and so on their meanings. */
function withParts(scope: Scope, items: readonly PatternEntity[]): Scope {
  const { length } = items;
  return scope.enter({
    list: () => [],
    find(key) {
      const index = /^\$\d+$/.test(key) ? Number(key.slice(1)) - 1 : length;
      const item = index < length ? items[index] : undefined;
      return item && knownBinding(key, valueOfMatch(call(matchPart, OPAQUE, currentMatch(), index), item.record));
    },
  });
}

function sequence(items: readonly PatternEntity[], written: readonly PatternSyntax[]): PatternEntity {
  const [first, second] = items.filter(({ record }) => record);
  if (second) {
    const span = joinSpans(present(written[0]).span, present(written.at(-1)).span);
    fail('ambiguous-production', 'More than one of these rules makes a row.', span, {
      hint: 'Add a TRANSFORM that makes one row of them, in which they are $1, $2 and so on.',
      number: C.ambiguousProduction,
    });
  }
  return {
    kind: 'pattern',
    level: items.every(({ level }) => level === 'PATTERN') ? 'PATTERN' : 'RULE',
    record: first?.record,
    build: (builder, ignoresCase) =>
      combine(
        'sequence',
        items.map((item) => item.build(builder, ignoresCase)),
      ),
  };
}

function production(items: readonly PatternEntity[], transform: Typed<TransformType>, span: Span): PatternEntity {
  return {
    kind: 'pattern',
    level: 'RULE',
    record: transform.type.record,
    build(builder, ignoresCase) {
      if (!builder.usesTomita) {
        fail('needs-tomita', 'A TRANSFORM in a rule needs the option PARSE.', span, {
          hint: 'Write PARSE(dataset, text, rule, result, PARSE).',
          number: C.productionNeedsTomita,
        });
      }
      const parts = items.map((item) => item.build(builder, ignoresCase));
      return { kind: 'production', items: parts, callback: builder.callback(transform) };
    },
  };
}
