/** A plain pattern as a graph, with its counted repetitions written out. */
import { childrenOf, contains, type RegexNode, type Repeat } from './tree.js';

/** `read` and `back` take the character after and before the place. `fork` tries `next`, and failing that `other`. */
type Kind = 'read' | 'back' | 'anchor' | 'fork' | 'save' | 'look' | 'lookNot' | 'end';

/** All kinds have the same members, which keeps the matcher's loop fast. */
export class State {
  /** For `fork`, the second way. For a look, where its body starts. */
  other: State = this;
  next: State = this;
  test: Test | undefined = undefined;
  /** For `save`, the place among the captures. For a look, 1 if it captures anything. */
  slot = 0;
  /** Its number among the states that several others lead to, where two ways can meet. Otherwise -1. */
  junction = -1;
  arrivals = 0;

  constructor(
    readonly kind: Kind,
    readonly index: number,
  ) {}
}

/** A character or an anchor. */
export class Test {
  private readonly expression: RegExp;
  /** For each character of the basic plane that has been tried: 1 if it fits, and 2 if not. */
  private known = new Uint8Array(0x100);

  constructor(readonly source: string) {
    this.expression = new RegExp(source, 'uy');
  }

  holdsAt(text: string, at: number): boolean {
    this.expression.lastIndex = at;
    return this.expression.test(text);
  }

  /** `code` is the character that is at that place. */
  takes(code: number, text: string, at: number): boolean {
    if (code > 0xffff) return this.holdsAt(text, at);
    if (code >= this.known.length) this.known = new Uint8Array(0x10000);
    return (this.known[code] ||= this.holdsAt(text, at) ? 1 : 2) === 1;
  }
}

export class Graph {
  readonly states: State[] = [];
  readonly start: State;
  junctions = 0;
  private readonly tests = new Map<string, Test>();

  private constructor(root: RegexNode) {
    this.start = this.arriveAt(this.build(root, this.add('end'), false));
  }

  /** Undefined if it would have more states than `most`. */
  static of(root: RegexNode, most: number): Graph | undefined {
    return countStates(root) <= most ? new Graph(root) : undefined;
  }

  private build(node: RegexNode, next: State, isBackward: boolean): State {
    const inner = (child: RegexNode, after: State): State => this.build(child, after, isBackward);
    switch (node.kind) {
      case 'character':
      case 'anchor': {
        const state = this.add(node.kind === 'anchor' ? 'anchor' : isBackward ? 'back' : 'read', next);
        state.test = this.tests.get(node.source) ?? new Test(node.source);
        this.tests.set(node.source, state.test);
        return state;
      }
      case 'sequence':
        return (isBackward ? node.members : node.members.toReversed()).reduce(
          (after, each) => inner(each, after),
          next,
        );
      case 'choice':
        return node.members.map((each) => inner(each, next)).reduceRight((rest, each) => this.add('fork', each, rest));
      case 'capture':
        return this.save(2 * node.group, inner(node.body, this.save(2 * node.group + 1, next)));
      case 'repeat':
        return this.repeat(node, next, (after) => inner(node.body, after));
      case 'look': {
        const body = this.build(node.body, this.add('end'), node.behind);
        const state = this.add(node.negated ? 'lookNot' : 'look', next, body);
        state.slot = Number(contains(node, ({ kind }) => kind === 'capture'));
        return state;
      }
      default:
        throw new Error(`a plain pattern has no ${node.kind}`);
    }
  }

  private repeat({ min, max, lazy }: Repeat, next: State, round: (after: State) => State): State {
    const choose = (fork: State, again: State): State =>
      lazy ? this.link(fork, next, again) : this.link(fork, again, next);
    let start = next;
    if (max === Infinity) choose((start = this.add('fork')), round(start));
    else for (let count = min; count < max; count++) start = choose(this.add('fork'), round(start));
    for (let count = 0; count < min; count++) start = round(start);
    return start;
  }

  private save(slot: number, next: State): State {
    const state = this.add('save', next);
    state.slot = slot;
    return state;
  }

  private add(kind: Kind, next?: State, other?: State): State {
    const state = new State(kind, this.states.length);
    this.states.push(state);
    return this.link(state, next, other);
  }

  private link(state: State, next: State | undefined, other: State | undefined): State {
    if (next) state.next = this.arriveAt(next);
    if (other) state.other = this.arriveAt(other);
    return state;
  }

  private arriveAt(state: State): State {
    if (++state.arrivals === 2 && state.kind !== 'end') state.junction = this.junctions++;
    return state;
  }
}

function countStates(node: RegexNode): number {
  const once = childrenOf(node).reduce((count, child) => count + countStates(child), node.kind === 'capture' ? 2 : 1);
  return node.kind === 'repeat' ? once * (node.max === Infinity ? node.min + 1 : node.max) : once;
}
