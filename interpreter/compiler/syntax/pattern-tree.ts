import type { Span } from '../../language/diagnostics/source.js';
import type { Expression, Name } from './tree.js';

/** The value of a PATTERN, TOKEN or RULE definition, or a pattern that is given as an argument. */
export interface PatternExpression {
  readonly kind: 'pattern';
  readonly body: PatternSyntax;
  readonly definition: PatternHeader | null;
  readonly span: Span;
}

export type PatternLevel = 'PATTERN' | 'TOKEN' | 'RULE';

export interface PatternHeader {
  readonly name: Name;
  readonly level: PatternLevel;
  /** The layout in `RULE(layout)`. */
  readonly record: Expression | null;
  /** Whether it has parameters. */
  readonly isCall: boolean;
  /** The names that `: DEFINE('name')` gives it. */
  readonly symbols: readonly Expression[];
}

export type PatternSyntax = { readonly span: Span } & (
  | { readonly kind: 'alternatives' | 'series'; readonly items: readonly PatternSyntax[] }
  | { readonly kind: 'keyword'; readonly key: 'FIRST' | 'LAST' | 'ANY' | 'SELF' }
  /** A `value` is a string, a name or a TRANSFORM. */
  | { readonly kind: 'value' | 'regex' | 'penalty'; readonly value: Expression }
  /** Brackets, which hold one pattern or else the arguments for the name before them. */
  | { readonly kind: 'group'; readonly args: readonly PatternArgument[] }
  | { readonly kind: 'use'; readonly record: Expression | null; readonly symbol: Expression }
  | { readonly kind: 'define'; readonly operand: PatternSyntax; readonly symbol: Expression }
  | { readonly kind: 'wrapper'; readonly operand: PatternSyntax; readonly key: 'TOKEN' | 'MIN' | 'CASE' | 'NOCASE' }
  | { readonly kind: 'validate'; readonly operand: PatternSyntax; readonly conditions: readonly Expression[] }
  /** FEATURE or GUARD. */
  | { readonly kind: 'feature' }
  | PatternSuffix
);

/** The forms that are written after their operand. */
export type PatternSuffix =
  | RepeatSyntax
  /** `?`, which makes a repeat minimal and anything else optional. */
  | { readonly kind: 'question'; readonly operand: PatternSyntax }
  | {
      readonly kind: 'within';
      readonly operand: PatternSyntax;
      readonly test: PatternSyntax;
      readonly isNegated: boolean;
    }
  | {
      readonly kind: 'length';
      readonly operand: PatternSyntax;
      readonly least: Expression | null;
      readonly most: Expression | null;
    }
  | {
      readonly kind: 'lookaround';
      /** Null after ASSERT. */
      readonly operand: PatternSyntax | null;
      readonly side: 'before' | 'after';
      readonly test: PatternSyntax;
      readonly isNegated: boolean;
    };

export interface RepeatSyntax {
  readonly kind: 'repeat';
  readonly operand: PatternSyntax;
  readonly least: Expression | number;
  readonly most: Expression | number;
  readonly isMinimal: boolean;
}

/** An argument in each way that it can be read. */
export interface PatternArgument {
  readonly name: Name | null;
  readonly pattern: PatternSyntax | null;
  readonly expression: Expression | null;
  readonly span: Span;
}
