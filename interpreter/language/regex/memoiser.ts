/**
 * Matches a plain pattern in the order that JavaScript would, but never goes on twice from one state at one place.
 * Its time is therefore in proportion to the length of the text, where JavaScript's may be exponential.
 */
import { present } from '../diagnostics/diagnostic.js';
import { LIMITS, type Limit } from '../diagnostics/limits.js';
import { firstOf } from './effort.js';
import { characterSize, MatchLimit, type Found } from './found.js';
import { Graph, type State } from './states.js';
import { widthOf, type RegexTree } from './tree.js';

/** What is known of going on from a junction. It counts as failing while it is being tried. */
const [UNKNOWN, FAILS, SUCCEEDS] = [0, 1, 2];

/** An entry of the stack is a state and a place to try it at, a junction that is being tried, or a capture to restore. */
const [TRYING, FIRST_SLOT] = [-1, -2];

/** A larger graph would take long to build. */
const MOST_STATES = 200_000;
const MOST_STARTS = 100;

export class Memoiser {
  private text = '';
  private memo = new Uint8Array(0);
  private stack = new Int32Array(1024);
  private height = 0;
  private stepsLeft = 0;
  private readonly captures: Int32Array;
  /** Finds the next character with which a match could start, far sooner than trying each. */
  private readonly starts: RegExp | undefined;

  private constructor(
    private readonly graph: Graph,
    { root, groups }: RegexTree,
  ) {
    this.captures = new Int32Array(2 * groups.length);
    const first = widthOf(root).min > 0 ? [...new Set(firstOf(root))] : [];
    this.starts =
      first.length > 0 && first.length <= MOST_STARTS ? new RegExp(`(?=${first.join('|')})`, 'gu') : undefined;
  }

  /** Undefined if the pattern counts too far to be written out. */
  static of(tree: RegexTree): Memoiser | undefined {
    const graph = Graph.of(tree.root, MOST_STATES);
    return graph && new Memoiser(graph, tree);
  }

  /** A search from further on in the same text goes on with what the earlier ones learned. */
  search(text: string, from: number): Found | undefined {
    if (from === 0 || text !== this.text) this.begin(text);
    const { captures, starts } = this;
    captures.fill(-1);
    for (let start = from; start <= text.length; start += characterSize(text, start)) {
      if (starts) {
        starts.lastIndex = start;
        if (!starts.test(text)) break;
        start = starts.lastIndex;
      }
      const end = this.run(this.graph.start, start, UNKNOWN);
      if (end < 0) continue;
      const groups: (string | undefined)[] = [text.slice(start, end)];
      for (let slot = 2; slot < captures.length; slot += 2)
        groups.push(captures[slot + 1] === -1 ? undefined : text.slice(captures[slot], captures[slot + 1]));
      return { start, end, groups };
    }
    return undefined;
  }

  private begin(text: string): void {
    const size = (text.length + 1) * this.graph.junctions;
    requireWithin(LIMITS.regexMemory, size);
    this.memo = size > this.memo.length ? new Uint8Array(size) : this.memo.fill(UNKNOWN, 0, size);
    [this.text, this.height, this.stepsLeft] = [text, 0, LIMITS.regexSteps.most];
  }

  /** Where the first way from `state` ends, or -1. The junctions on that way are left as `learned`. */
  private run(first: State, start: number, learned: number): number {
    const { text, memo, captures } = this;
    const { junctions, states } = this.graph;
    const floor = this.height;
    let state = first;
    let at = start;
    for (;;) {
      if (--this.stepsLeft < 0) throw new MatchLimit(LIMITS.regexSteps);
      let known = UNKNOWN;
      if (state.junction >= 0) {
        const cell = at * junctions + state.junction;
        known = memo[cell] ?? FAILS;
        if (known === UNKNOWN) {
          memo[cell] = FAILS;
          this.push(TRYING, cell);
        }
      }
      if (known === SUCCEEDS || state.kind === 'end') break;
      at = known === FAILS ? -1 : this.take(state, text, at);
      state = state.next;
      while (at < 0) {
        if (this.height === floor) return -1;
        const value = this.stack[--this.height] ?? 0;
        const tag = this.stack[--this.height] ?? 0;
        if (tag >= 0) {
          state = present(states[tag]);
          at = value;
        } else if (tag !== TRYING) captures[FIRST_SLOT - tag] = value;
      }
    }
    for (const { stack } = this; this.height > floor; this.height -= 2) {
      if (stack[this.height - 2] === TRYING) memo[stack[this.height - 1] ?? 0] = learned;
    }
    return at;
  }

  /** The place from which to go on to the next state, or -1. */
  private take(state: State, text: string, at: number): number {
    switch (state.kind) {
      case 'read': {
        if (at >= text.length) return -1;
        const code = text.codePointAt(at) ?? 0;
        return state.test?.takes(code, text, at) ? at + (code > 0xffff ? 2 : 1) : -1;
      }
      case 'fork':
        this.push(state.other.index, at);
        return at;
      case 'save':
        this.keep(state.slot);
        this.captures[state.slot] = at;
        return at;
      case 'anchor':
        return state.test?.holdsAt(text, at) ? at : -1;
      case 'back': {
        const before = at - characterSize(text, at - 2);
        return before >= 0 && state.test?.takes(text.codePointAt(before) ?? 0, text, before) ? before : -1;
      }
      default: {
        // A way that captures must be taken again each time, so only one that does not is remembered to succeed.
        if (state.slot) for (const slot of this.captures.keys()) this.keep(slot);
        const isFound = this.run(state.other, at, state.slot ? UNKNOWN : SUCCEEDS) >= 0;
        return isFound === (state.kind === 'look') ? at : -1;
      }
    }
  }

  private keep(slot: number): void {
    this.push(FIRST_SLOT - slot, this.captures[slot] ?? -1);
  }

  private push(tag: number, value: number): void {
    if (this.height === this.stack.length) {
      requireWithin(LIMITS.regexMemory, this.stack.byteLength);
      const larger = new Int32Array(2 * this.height);
      larger.set(this.stack);
      this.stack = larger;
    }
    this.stack[this.height++] = tag;
    this.stack[this.height++] = value;
  }
}

function requireWithin(limit: Limit, amount: number): void {
  if (amount > limit.most) throw new MatchLimit(limit);
}
