import { present } from '../diagnostics/diagnostic.js';
import type { GrammarSymbol, Nonterminal, Production, Productions } from './productions.js';

/** The token that stands for the end of a match. */
export const END = -1;

/** A state of an SLR parser. Conflicts are left in, for Tomita's parser to follow every way. */
export interface State {
  readonly moves: Map<GrammarSymbol, State>;
  /** For each next token, the productions to reduce by, in the grammar's order. */
  readonly reductions: Map<number, Production[]>;
  accepts: boolean;
}

interface Item {
  readonly production: Production;
  readonly dot: number;
}

/** The first state of the table, from which the rest can be reached. */
export function buildTable({ nonterminals, root }: Productions): State {
  const goal: Production = { head: { productions: [] }, steps: [root], penalty: 0 };
  const productions = nonterminals.flatMap((nonterminal) => nonterminal.productions);
  const order = new Map([...productions, goal].map((production, index) => [production, index]));
  const byOrder = (a: Item, b: Item): number => present(order.get(a.production)) - present(order.get(b.production));
  const follow = followSets(productions, root);
  const states = new Map<string, { readonly state: State; readonly kernel: readonly Item[] }>();
  const stateOf = (kernel: readonly Item[]): State => {
    const key = kernel
      .map(({ production, dot }) => `${present(order.get(production))}.${dot}`)
      .sort()
      .join();
    if (!states.has(key))
      states.set(key, { state: { moves: new Map(), reductions: new Map(), accepts: false }, kernel });
    return present(states.get(key)).state;
  };
  const start = stateOf([{ production: goal, dot: 0 }]);
  for (const { state, kernel } of states.values()) {
    const advanced = new Map<GrammarSymbol, Item[]>();
    for (const { production, dot } of closureOf(kernel).sort(byOrder)) {
      const step = production.steps[dot];
      if (step !== undefined) append(advanced, step, { production, dot: dot + 1 });
      else if (production === goal) state.accepts = true;
      else for (const token of follow.get(production.head) ?? []) append(state.reductions, token, production);
    }
    for (const [symbol, items] of advanced) state.moves.set(symbol, stateOf(items));
  }
  return start;
}

function append<Key, Value>(lists: Map<Key, Value[]>, key: Key, value: Value): void {
  const list = lists.get(key);
  if (list) list.push(value);
  else lists.set(key, [value]);
}

function closureOf(kernel: readonly Item[]): Item[] {
  const items = [...kernel];
  const expanded = new Set<Nonterminal>();
  for (const { production, dot } of items) {
    const step = production.steps[dot];
    if (typeof step !== 'object' || expanded.has(step)) continue;
    expanded.add(step);
    items.push(...step.productions.map((each) => ({ production: each, dot: 0 })));
  }
  return items;
}

/** The tokens that can come after each nonterminal. They grow together with its first tokens until nothing changes. */
function followSets(productions: readonly Production[], root: Nonterminal): Map<Nonterminal, Set<number>> {
  const first = new Map<Nonterminal, Set<number>>();
  const follow = new Map([[root, new Set([END])]]);
  const nullable = new Set<GrammarSymbol>();
  let changes = 0;
  const include = (sets: typeof first, key: Nonterminal, tokens: readonly number[]): void => {
    const set = new Set([...(sets.get(key) ?? []), ...tokens]);
    changes += set.size - (sets.get(key)?.size ?? 0);
    sets.set(key, set);
  };
  const isNullable = (steps: readonly GrammarSymbol[]): boolean => steps.every((step) => nullable.has(step));
  const firstOf = (steps: readonly GrammarSymbol[]): number[] => {
    const solid = steps.findIndex((step) => !nullable.has(step));
    const leading = solid < 0 ? steps : steps.slice(0, solid + 1);
    return leading.flatMap((step) => (typeof step === 'number' ? [step] : [...(first.get(step) ?? [])]));
  };
  for (let before = -1; before < changes + nullable.size;) {
    before = changes + nullable.size;
    for (const { head, steps } of productions) {
      if (isNullable(steps)) nullable.add(head);
      include(first, head, firstOf(steps));
      for (const [index, step] of steps.entries()) {
        if (typeof step === 'number') continue;
        const rest = steps.slice(index + 1);
        include(follow, step, [...firstOf(rest), ...(isNullable(rest) ? (follow.get(head) ?? []) : [])]);
      }
    }
  }
  return follow;
}
