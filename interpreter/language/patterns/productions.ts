import { present } from '../diagnostics/diagnostic.js';
import { LIMITS } from '../diagnostics/limits.js';
import { EclError } from '../values/error.js';
import type { Grammar, Pattern, Repeat, Rule } from './grammar.js';

/** A token of the lexer, by its number, or something that productions derive. */
export type GrammarSymbol = number | Nonterminal;

export interface Nonterminal {
  readonly productions: Production[];
  /** Undefined where it stands for a part of a rule, such as a repeat. */
  readonly rule?: Rule | undefined;
  /** FIRST, LAST, BEFORE, AFTER or a check that its match must pass. */
  readonly condition?: Pattern | undefined;
}

export interface Production {
  readonly head: Nonterminal;
  steps: GrammarSymbol[];
  penalty: number;
  callback?: number;
}

/** A grammar as tokens and plain productions, which is what an LR table is made from. */
export class Productions {
  readonly tokens: Pattern[] = [];
  readonly nonterminals: Nonterminal[] = [];
  readonly root: Nonterminal;
  private readonly tokenNumbers = new Map<string, number>();
  private readonly known = new Map<Rule | string, Nonterminal>();

  constructor(private readonly grammar: Grammar) {
    const { root } = grammar;
    this.root = root.kind === 'rule' ? this.named(this.ruleAt(root.index), false) : this.implied(root, false);
    for (const { productions } of this.nonterminals) productions.forEach(inlineSimpleSteps);
  }

  private ruleAt(index: number): Rule {
    return present(this.grammar.rules[index]);
  }

  private define(
    key: Rule | string,
    parts: Omit<Nonterminal, 'productions'>,
    fill: (head: Nonterminal) => void,
  ): Nonterminal {
    let head = this.known.get(key);
    if (!head) {
      head = { ...parts, productions: [] };
      this.known.set(key, head);
      this.nonterminals.push(head);
      fill(head);
    }
    return head;
  }

  private named(rule: Rule, inToken: boolean): Nonterminal {
    return this.define(rule, { rule }, (head) => {
      for (const item of alternativesOf(rule.body)) this.addProduction(head, item, inToken);
    });
  }

  private implied(pattern: Pattern, inToken: boolean): Nonterminal {
    const isCondition = ['first', 'last', 'before', 'after', 'checked'].includes(pattern.kind);
    const body = pattern.kind === 'checked' ? pattern.item : isCondition ? ({ kind: 'empty' } as const) : pattern;
    return this.define(JSON.stringify([pattern, inToken]), { condition: isCondition ? pattern : undefined }, (head) => {
      for (const item of alternativesOf(body)) {
        if (item.kind === 'repeat' && !(inToken && this.isLexical(item))) this.addRepeat(head, item, inToken);
        else this.addProduction(head, item, inToken);
      }
    });
  }

  private addRepeat(head: Nonterminal, repeat: Repeat, inToken: boolean): void {
    const { item, least, most } = bounded(repeat);
    const add = (steps: GrammarSymbol[]): void => void head.productions.push({ head, steps, penalty: 0 });
    if (least === 0 && most === 1) {
      add([]);
      this.addProduction(head, item, inToken);
      return;
    }
    const one = this.implied(item, inToken);
    const times = (count: number): GrammarSymbol[] => Array.from({ length: count }, () => one);
    for (let count = least + 1; count <= most && most < Infinity; count++) add(times(count));
    add(times(least));
    if (most === Infinity) add([head, one]);
  }

  private addProduction(head: Nonterminal, pattern: Pattern, inToken: boolean): void {
    const production: Production = { head, steps: [], penalty: 0 };
    if (pattern.kind === 'production') {
      production.callback = pattern.callback;
      production.steps = pattern.items.map((item) => this.asOneStep(item));
    } else this.addSteps(production, pattern, inToken);
    head.productions.push(production);
  }

  /** `$n` needs each item of a production with a TRANSFORM to be one symbol. */
  private asOneStep(item: Pattern): GrammarSymbol {
    const trial: Pick<Production, 'steps' | 'penalty'> = { steps: [], penalty: 0 };
    this.addSteps(trial, item, false);
    return trial.steps.length === 1 && trial.penalty === 0 ? present(trial.steps[0]) : this.implied(item, false);
  }

  private addSteps(production: Pick<Production, 'steps' | 'penalty'>, pattern: Pattern, inToken: boolean): void {
    const rule = pattern.kind === 'rule' ? this.ruleAt(pattern.index) : undefined;
    // The alternatives of a named pattern are tokens of their own.
    const isSplit = rule && ['rule', 'choice', 'empty'].includes(rule.body.kind);
    const isLeaf = pattern.kind === 'text' || pattern.kind === 'set' || pattern.kind === 'any';
    if (pattern.kind === 'empty' || (pattern.kind === 'text' && pattern.text === '')) return;
    if (pattern.kind === 'penalty') production.penalty += pattern.cost;
    else if (pattern.kind === 'token') this.addSteps(production, pattern.item, true);
    else if (isLeaf || (inToken && !isSplit && this.isLexical(pattern))) production.steps.push(this.token(pattern));
    else if (rule?.isCall && !rule.isRecursive) this.addSteps(production, rule.body, inToken);
    else if (rule) production.steps.push(this.named(rule, inToken));
    else if (pattern.kind === 'sequence') for (const item of pattern.items) this.addSteps(production, item, inToken);
    else production.steps.push(this.implied(pattern, inToken));
  }

  private token(pattern: Pattern): number {
    const key = JSON.stringify(pattern);
    if (!this.tokenNumbers.has(key)) this.tokenNumbers.set(key, this.tokens.push(pattern) - 1);
    return present(this.tokenNumbers.get(key));
  }

  /** Whether the lexer can match it alone. */
  isLexical(pattern: Pattern): boolean {
    switch (pattern.kind) {
      case 'sequence':
      case 'choice':
        return pattern.items.every((item) => this.isLexical(item));
      case 'repeat':
        return this.isLexical(bounded(pattern).item);
      case 'token':
        return this.isLexical(pattern.item);
      case 'rule': {
        const { isRecursive, body } = this.ruleAt(pattern.index);
        return !isRecursive && this.isLexical(body);
      }
      default:
        return ['empty', 'any', 'text', 'set'].includes(pattern.kind);
    }
  }
}

const alternativesOf = (pattern: Pattern): readonly Pattern[] =>
  pattern.kind === 'choice' ? pattern.items : [pattern];

/** A counted repeat is written out, as one production for each count or as part of the lexer. */
function bounded(repeat: Repeat): Repeat {
  if ((repeat.most === Infinity ? repeat.least : repeat.most) <= LIMITS.tomitaCount.most) return repeat;
  throw new EclError(`With the option PARSE, a repeat cannot count above ${LIMITS.tomitaCount.most}.`);
}

/** As on the platform, a rule with one production leaves no node in the tree unless the result asks for it. */
function inlineSimpleSteps(production: Production): void {
  if (production.callback !== undefined) return;
  production.steps = production.steps.flatMap((step) => {
    if (typeof step === 'number' || step === production.head || step.condition || step.rule?.isMatched) return [step];
    const [only, other] = step.productions;
    if (!only || other || only.callback !== undefined || (only.steps.length > 1 && step.rule?.uses !== 1))
      return [step];
    production.penalty += only.penalty;
    return only.steps;
  });
}
