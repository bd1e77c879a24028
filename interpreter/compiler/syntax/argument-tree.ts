import type { Expression, Name, Spanned } from './tree.js';

/** Forms that stand only in an argument list. */
export type ArgumentForm = Omitted | NamedArgument | Arrow | Phrase | Except | Unread;

/** Forms whose parts nothing needs: `1..9` in a hint, and a dataset with a map of its fields, `people{id := key}`. */
export interface Unread extends Spanned {
  readonly kind: 'interval' | 'fieldMap';
}

export interface Omitted extends Spanned {
  readonly kind: 'omitted';
}

export interface NamedArgument extends Spanned {
  readonly kind: 'named';
  readonly name: Name;
  readonly value: Expression;
}

export interface Arrow extends Spanned {
  readonly kind: 'arrow';
  readonly condition: Expression;
  readonly value: Expression;
}

/** An option of several words, such as `LEFT OUTER` or `WHOLE RECORD`. */
export interface Phrase extends Spanned {
  readonly kind: 'phrase';
  readonly key: string;
}

export interface Except extends Spanned {
  readonly kind: 'except';
  readonly operand: Expression;
}
