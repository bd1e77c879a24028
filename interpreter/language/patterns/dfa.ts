import { present } from '../diagnostics/diagnostic.js';
import { LIMITS, overLimit } from '../diagnostics/limits.js';
import { EclError } from '../values/error.js';
import { setTest, textTests, type CharacterTest } from './characters.js';
import { isPlainRepeat, type Grammar, type Pattern } from './grammar.js';
import { anyOf, inSequence, repeated, single, type Fragment, type Position } from './positions.js';

/** A character to read, or the number of the pattern that ends here. */
type Step = CharacterTest | number;

interface State {
  readonly positions: readonly Position<Step>[];
  /** The patterns that end here, in order. */
  readonly accepted: readonly number[];
  readonly transitions: Map<number, State>;
}

/** Some patterns have exponentially many states, so those found are forgotten at this number. */
const MAX_STATES = 10_000;

/** Matches several patterns at once, reading each character once. Its states are made as the text needs them. */
export class Dfa {
  private readonly states = new Map<string, State>();
  private readonly numbers = new Map<Position<Step>, number>();
  private readonly start: State;

  /** The patterns hold only characters, sequences, choices, repeats and rules of the same. */
  constructor(
    patterns: readonly Pattern[],
    private readonly grammar: Grammar,
  ) {
    const fragments = patterns.map((pattern, index) => inSequence([this.build(pattern), single<Step>(index)]));
    this.start = this.stateOf(anyOf(fragments).leading);
  }

  /** Tells of each position at which some patterns end, from the nearest. */
  scan(
    codes: readonly number[],
    from: number,
    limit: number,
    found: (end: number, accepted: readonly number[]) => void,
  ): void {
    let state = this.start;
    for (let at = from; state.positions.length > 0; at++) {
      if (state.accepted.length > 0) found(at, state.accepted);
      if (at >= limit) return;
      const code = present(codes[at]);
      state = state.transitions.get(code) ?? this.advance(state, code);
    }
  }

  private advance(state: State, code: number): State {
    if (this.states.size >= MAX_STATES) {
      this.states.clear();
      this.start.transitions.clear();
    }
    const reached = state.positions.flatMap(({ step, next }) => (typeof step !== 'number' && step(code) ? next : []));
    const target = this.stateOf([...new Set(reached)]);
    state.transitions.set(code, target);
    return target;
  }

  private stateOf(positions: readonly Position<Step>[]): State {
    for (const position of positions) if (!this.numbers.has(position)) this.numbers.set(position, this.numbers.size);
    const key = positions
      .map((position) => this.numbers.get(position))
      .sort()
      .join();
    let state = this.states.get(key);
    if (!state) {
      const accepted = positions.flatMap(({ step }) => (typeof step === 'number' ? [step] : [])).sort((a, b) => a - b);
      this.states.set(key, (state = { positions, accepted, transitions: new Map() }));
    }
    return state;
  }

  /** `copies` is how often the repeats around the pattern write it out. */
  private build(pattern: Pattern, copies = 1): Fragment<Step> {
    const { alphabet, rules } = this.grammar;
    switch (pattern.kind) {
      case 'any':
        return single<Step>(() => true);
      case 'text':
        return inSequence(textTests(pattern.text, pattern.ignoresCase, alphabet).map(single<Step>));
      case 'set':
        return single<Step>(setTest(pattern, alphabet));
      case 'sequence':
        return inSequence(pattern.items.map((item) => this.build(item, copies)));
      case 'choice':
        return anyOf(pattern.items.map((item) => this.build(item, copies)));
      case 'token':
        return this.build(pattern.item, copies);
      case 'rule':
        return this.build(present(rules[pattern.index]).body, copies);
      case 'repeat': {
        const { item, least, most } = pattern;
        if (isPlainRepeat(pattern)) return repeated(this.build(item, copies), least, most);
        const inAll = copies * (most === Infinity ? least : most);
        if (inAll > LIMITS.tomitaCopies.most)
          throw new EclError(`Repeats inside one another count ${overLimit(LIMITS.tomitaCopies)}.`);
        const required = Array.from({ length: least }, () => this.build(item, inAll));
        if (most === Infinity) return inSequence([...required, repeated(this.build(item, inAll), 0, most)]);
        let optional = inSequence<Step>([]);
        for (let count = least; count < most; count++)
          optional = repeated(inSequence([this.build(item, inAll), optional]), 0, 1);
        return inSequence([...required, optional]);
      }
      default:
        return inSequence([]);
    }
  }
}
