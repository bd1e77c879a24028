import { cast } from '../../../ir/build.js';
import type { Node } from '../../../ir/node.js';
import { C } from '../../../language/diagnostics/catalogue/index.js';
import { fail } from '../../../language/diagnostics/diagnostic.js';
import type { Span } from '../../../language/diagnostics/source.js';
import { CHARACTER_CLASSES } from '../../../language/patterns/characters.js';
import { combine, type Pattern } from '../../../language/patterns/grammar.js';
import { isText, setType, UTF8 } from '../../../language/types/type.js';
import { parse, SyntaxError as GrammarError } from '../../syntax/pattern-text.peggy';
import type { Expression } from '../../syntax/tree.js';
import { constantValue } from '../core/constant.js';
import { isNode, type Entity } from '../core/entity.js';
import { checkText, mismatch } from '../core/expect.js';
import { check } from '../core/recursion.js';
import type { Scope } from '../core/scope.js';
import type { PatternEntity } from './grammar-builder.js';
import { inContext, type PatternContext } from './patterns.js';

export function fixedPattern(pattern: Pattern): PatternEntity {
  return { kind: 'pattern', level: 'PATTERN', build: () => pattern };
}

/** A definition of a pattern, or a constant text or set of texts. */
export function checkPatternValue(syntax: Expression, context: PatternContext): PatternEntity {
  const entity = check(syntax, context.scope);
  if (entity.kind === 'pattern') return entity;
  const items = textsOf(entity, syntax.span).map((text) =>
    inContext(
      { kind: 'pattern', level: 'PATTERN', build: (_, ignoresCase) => ({ kind: 'text', text, ignoresCase }) },
      context,
    ),
  );
  return {
    kind: 'pattern',
    level: items[0]?.level ?? 'PATTERN',
    build: (builder, ignoresCase) =>
      items.length === 0
        ? { kind: 'set', members: [], isNegated: false, ignoresCase }
        : combine(
            'choice',
            items.map((item) => item.build(builder, ignoresCase)),
          ),
  };
}

export function textsOf(entity: Entity, span: Span): readonly string[] {
  const valueOf = (node: Node): unknown => constantValue(node, span);
  if (isNode(entity) && isText(entity.type)) return [valueOf(cast(entity, UTF8)) as string];
  if (isNode(entity) && entity.type.kind === 'set' && (!entity.type.element || isText(entity.type.element)))
    return valueOf(cast(entity, setType(UTF8))) as string[];
  return mismatch('a pattern or a string', entity, span);
}

/** `PATTERN('[a-z]+')`. */
export function checkPatternText(syntax: Expression, scope: Scope): PatternEntity {
  const text = constantValue(cast(checkText(syntax, scope), UTF8), syntax.span) as string;
  const read = (ignoresCase: boolean): Pattern =>
    parse(text, { combine, ignoresCase, isClass: (name: string) => Object.hasOwn(CHARACTER_CLASSES, name) }) as Pattern;
  try {
    read(false);
  } catch (error) {
    if (!(error instanceof GrammarError)) throw error;
    const { offset } = error.location.start;
    const place = offset < text.length ? `cannot be read at character ${offset + 1}` : 'ends too soon';
    fail('bad-pattern', `The pattern '${text}' ${place}.`, syntax.span, {
      hint: "To match one of | * + ? ( ) { } [ ] ^ $ itself, put '\\\\' before it.",
      number: C.invalidPattern,
    });
  }
  return { kind: 'pattern', level: 'PATTERN', build: (_, ignoresCase) => read(ignoresCase) };
}
