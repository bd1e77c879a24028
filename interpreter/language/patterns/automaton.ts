import { present } from '../diagnostics/diagnostic.js';
import { codesOf, setTest, textTests, type CharacterTest } from './characters.js';
import { Dfa } from './dfa.js';
import {
  combine,
  isPlainRepeat,
  type CharacterSet,
  type Check,
  type Grammar,
  type Pattern,
  type Repeat,
  type Rule,
} from './grammar.js';
import { anyOf, inSequence, repeated, single, type Fragment, type Position } from './positions.js';

/** The positions at which a pattern may start. Every path through it comes to an `end` step. */
export type Automaton = readonly Position<Step>[];

export type Step =
  | { readonly kind: 'end' | 'first' | 'last' | 'open' }
  | { readonly kind: 'characters'; readonly tests: readonly CharacterTest[] }
  | { readonly kind: 'longest'; readonly dfa: Dfa }
  | { readonly kind: 'penalty'; readonly cost: number }
  | { readonly kind: 'rule'; readonly rule: Rule; readonly body: () => Automaton }
  | { readonly kind: 'repeat'; readonly repeat: Repeat; readonly body: Automaton }
  | { readonly kind: 'token'; readonly body: Automaton; readonly separator: Automaton | undefined }
  | { readonly kind: 'before' | 'after'; readonly test: Automaton; readonly isNegated: boolean; readonly reach: number }
  | { readonly kind: 'close'; readonly check: Check; readonly test: Automaton };

/** The platform counts out repeats up to this bound to make them part of a DFA. */
const MAX_DFA_REPEAT = 10;
const MAX_DFA_SIZE = 10_000;

/**
 * Compiles patterns for the backtracking matcher, in such a way that matches come in the platform's order. The platform
 * turns each stretch that needs no backtracking into a DFA, which offers every length once and the longest first:
 * `'a' | 'ab'` gives `ab` before `a`. It does not for UNICODE text, or across a rule that the result asks for.
 */
export class AutomatonBuilder {
  private readonly bodies = new Map<Rule, Automaton>();
  private readonly sizes = new Map<Pattern, number>();
  private readonly separator: Automaton | undefined;

  constructor(private readonly grammar: Grammar) {
    this.separator = grammar.separator && this.automatonOf(grammar.separator);
  }

  automatonOf(pattern: Pattern): Automaton {
    return inSequence([this.build(pattern), single<Step>({ kind: 'end' })]).leading;
  }

  private build(written: Pattern): Fragment<Step> {
    const pattern = this.simplified(written);
    const { alphabet } = this.grammar;
    const isCompound = pattern.kind === 'sequence' || pattern.kind === 'choice' || pattern.kind === 'repeat';
    if (isCompound && this.isRegular(pattern))
      return single({ kind: 'longest', dfa: new Dfa([pattern], this.grammar) });
    switch (pattern.kind) {
      case 'empty':
        return inSequence([]);
      case 'any':
        return single({ kind: 'characters', tests: [() => true] });
      case 'text':
        if (pattern.text === '') return inSequence([]);
        return single({ kind: 'characters', tests: textTests(pattern.text, pattern.ignoresCase, alphabet) });
      case 'set':
        return single({ kind: 'characters', tests: [setTest(pattern, alphabet)] });
      case 'first':
      case 'last':
        return single({ kind: pattern.kind });
      case 'penalty':
        return single(pattern);
      case 'sequence':
      case 'production':
        return inSequence(this.regularRuns(pattern.items).map((item) => this.build(item)));
      case 'choice':
        return anyOf(this.regularFirst(pattern.items).map((item) => this.build(item)));
      case 'repeat':
        if (isPlainRepeat(pattern)) return repeated(this.build(pattern.item), pattern.least, pattern.most);
        return single({ kind: 'repeat', repeat: pattern, body: this.automatonOf(pattern.item) });
      case 'token':
        return this.buildToken(pattern.item);
      case 'before':
      case 'after':
        return single({ ...pattern, test: this.automatonOf(pattern.test), reach: this.reachOf(pattern.test) });
      case 'checked': {
        const { item, check } = pattern;
        const close: Step = { kind: 'close', check, test: check.kind === 'in' ? this.automatonOf(check.test) : [] };
        return inSequence([single<Step>({ kind: 'open' }), this.build(item), single(close)]);
      }
      case 'rule': {
        const rule = this.ruleAt(pattern.index);
        return single({ kind: 'rule', rule, body: () => this.bodyOf(rule) });
      }
    }
  }

  /** What reads no text is not a token, and has no separator after it. */
  private buildToken(item: Pattern): Fragment<Step> {
    const isMark = ['empty', 'first', 'last', 'penalty', 'before', 'after'].includes(this.simplified(item).kind);
    return isMark
      ? this.build(item)
      : single({ kind: 'token', body: this.automatonOf(item), separator: this.separator });
  }

  private bodyOf(rule: Rule): Automaton {
    let body = this.bodies.get(rule);
    if (!body) this.bodies.set(rule, (body = this.automatonOf(rule.body)));
    return body;
  }

  private ruleAt(index: number): Rule {
    return present(this.grammar.rules[index]);
  }

  /** A rule that nothing asks for is replaced by its body if it is used once or is trivial. */
  private simplified(pattern: Pattern): Pattern {
    if (pattern.kind === 'choice') return this.withCharactersMerged(pattern.items) ?? pattern;
    const rule = pattern.kind === 'rule' ? this.ruleAt(pattern.index) : undefined;
    if (!rule || rule.isMatched || rule.isRecursive) return pattern;
    const body = this.simplified(rule.body);
    return rule.uses === 1 || ['rule', 'set', 'text', 'first', 'last', 'any'].includes(body.kind) ? body : pattern;
  }

  /** Alternatives of one character become one set, which is tried last. */
  private withCharactersMerged(items: readonly Pattern[]): Pattern | undefined {
    const sets = items.flatMap((item): (Pick<CharacterSet, 'members' | 'ignoresCase'> & { item: Pattern })[] => {
      if (item.kind === 'set' && !item.isNegated) return [{ item, ...item }];
      if (item.kind !== 'text') return [];
      const [code, second] = codesOf(item.text, this.grammar.alphabet);
      return code === undefined || second !== undefined ? [] : [{ item, ...item, members: [[code, code] as const] }];
    });
    const ignoresCase = sets[0]?.ignoresCase ?? false;
    const merged = sets.filter((set) => set.ignoresCase === ignoresCase);
    if (merged.length < 2) return undefined;
    const taken = new Set<Pattern>(merged.map(({ item }) => item));
    const members = merged.flatMap((set) => set.members);
    return combine('choice', [
      ...items.filter((item) => !taken.has(item)),
      { kind: 'set', members, isNegated: false, ignoresCase },
    ]);
  }

  private regularRuns(items: readonly Pattern[]): readonly Pattern[] {
    const runs: Pattern[][] = [];
    for (const item of items) {
      const last = runs.at(-1);
      if (last?.[0] && this.isRegular(item) && this.isRegular(last[0])) last.push(item);
      else runs.push([item]);
    }
    if (runs.length === 1) return items;
    return runs.map((run) => (run.length > 1 ? { kind: 'sequence', items: run } : present(run[0])));
  }

  private regularFirst(items: readonly Pattern[]): readonly Pattern[] {
    const regular = items.filter((item) => this.isRegular(item));
    return regular.length < 2 || regular.length === items.length
      ? items
      : [{ kind: 'choice', items: regular }, ...items.filter((item) => !this.isRegular(item))];
  }

  private isRegular(pattern: Pattern): boolean {
    return this.grammar.alphabet !== 'unicode' && this.sizeOf(pattern) <= MAX_DFA_SIZE;
  }

  /** How large a pattern is when it is written out for a DFA, or Infinity if it cannot be. */
  private sizeOf(pattern: Pattern): number {
    let size = this.sizes.get(pattern);
    if (size === undefined) this.sizes.set(pattern, (size = this.measure(pattern)));
    return size;
  }

  private measure(pattern: Pattern): number {
    switch (pattern.kind) {
      case 'sequence':
      case 'choice':
        // A list of words is always worth a DFA, however long it is.
        if (pattern.items.every(({ kind }) => kind === 'text')) return Math.min(pattern.items.length, 100);
        return pattern.items.reduce((total, item) => total + this.sizeOf(item), 0);
      case 'repeat':
        if (isPlainRepeat(pattern)) return this.sizeOf(pattern.item);
        if (pattern.isMinimal || pattern.most > MAX_DFA_REPEAT) return Infinity;
        return Math.max(pattern.most, 1) * this.sizeOf(pattern.item);
      case 'rule': {
        const { isMatched, isRecursive, body } = this.ruleAt(pattern.index);
        return isMatched || isRecursive ? Infinity : this.sizeOf(body);
      }
      default:
        return ['empty', 'any', 'text', 'set'].includes(pattern.kind) ? 1 : Infinity;
    }
  }

  /** The most characters that a pattern can match, which is how far AFTER must look back. */
  private reachOf(pattern: Pattern): number {
    switch (pattern.kind) {
      case 'any':
      case 'set':
        return 1;
      case 'text':
        return pattern.text.length;
      case 'sequence':
      case 'choice':
      case 'production':
        return pattern.items.reduce((total, item) => total + this.reachOf(item), 0);
      case 'repeat':
        return this.reachOf(pattern.item) * pattern.most || 0;
      case 'token':
        return this.grammar.separator ? Infinity : this.reachOf(pattern.item);
      case 'checked':
        return this.reachOf(pattern.item);
      case 'rule': {
        const { isRecursive, body } = this.ruleAt(pattern.index);
        return isRecursive ? Infinity : this.reachOf(body);
      }
      default:
        return 0;
    }
  }
}
