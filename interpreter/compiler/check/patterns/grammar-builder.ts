import { lambda, variable } from '../../../ir/build.js';
import { UNBOUND, type Node, type Variable } from '../../../ir/node.js';
import { C } from '../../../language/diagnostics/catalogue/index.js';
import { fail, present } from '../../../language/diagnostics/diagnostic.js';
import type { Span } from '../../../language/diagnostics/source.js';
import { EMPTY, type Alphabet, type Pattern, type Rule } from '../../../language/patterns/grammar.js';
import { OPAQUE, type RecordType } from '../../../language/types/type.js';
import type { PatternLevel } from '../../syntax/pattern-tree.js';

/** A checked pattern. It becomes data only in a PARSE, which says what its text is and which rules are asked for. */
export interface PatternEntity {
  readonly kind: 'pattern';
  readonly level: PatternLevel;
  /** The layout of the row that it makes. */
  readonly record?: RecordType | undefined;
  /** Set if it is just the name of a definition. */
  readonly definition?: PatternDefinition | undefined;
  build(builder: GrammarBuilder, ignoresCase: boolean): Pattern;
}

export interface PatternDefinition {
  readonly id: number;
  readonly name: string;
  readonly isCall: boolean;
  /** The names by which USE can refer to it, in lower case. */
  readonly symbols: string[];
  body(): PatternEntity;
}

/** The match that MATCHTEXT and its kin read. It is free until a PARSE, VALIDATE or production binds it. */
export const currentMatch = (): Variable => variable('MATCHTEXT', OPAQUE, UNBOUND);

type Draft = { -readonly [Key in keyof Rule]: Rule[Key] };

/** Collects the rules and the callbacks of one PARSE. */
export class GrammarBuilder {
  readonly rules: Draft[] = [];
  readonly callbacks: Node[] = [];
  readonly definitions = new Set<PatternDefinition>();
  private readonly indexes = new Map<string, number>();
  private readonly unresolved: (() => void)[] = [];

  constructor(
    readonly alphabet: Alphabet,
    readonly usesTomita: boolean,
    private readonly isMatched: (id: number) => boolean,
  ) {}

  reference(definition: PatternDefinition, ignoresCase: boolean, isRecursive = false): Pattern & { kind: 'rule' } {
    const { id, name, isCall } = definition;
    const key = `${id} ${String(ignoresCase)}`;
    if (!this.indexes.has(key)) {
      const created = { id, name, isCall, body: EMPTY, isMatched: this.isMatched(id), isRecursive, uses: 0 };
      this.indexes.set(key, this.rules.push(created) - 1);
      this.definitions.add(definition);
      created.body = definition.body().build(this, ignoresCase);
    }
    const index = present(this.indexes.get(key));
    const rule = present(this.rules[index]);
    rule.uses++;
    rule.isRecursive ||= isRecursive;
    return { kind: 'rule', index };
  }

  /** A reference to a rule that may not have been met yet. `finish` completes it. */
  use(symbol: string, ignoresCase: boolean, span: Span): Pattern {
    const pattern = { kind: 'rule' as const, index: -1 };
    this.unresolved.push(() => {
      const definition = [...this.definitions].find(({ symbols }) => symbols.includes(symbol.toLowerCase()));
      if (!definition) {
        fail('unknown-rule', `USE refers to ${symbol}, which is not a part of this PARSE's pattern.`, span, {
          hint: 'If only USE refers to the rule, name it among the options of PARSE too: USE(rule).',
          number: C.usedRuleNotFound,
        });
      }
      pattern.index = this.reference(definition, ignoresCase, true).index;
    });
    return pattern;
  }

  callback(body: Node): number {
    return this.callbacks.push(lambda([currentMatch()], body)) - 1;
  }

  finish(): void {
    for (const resolve of this.unresolved) resolve();
  }
}
