/**
 * Bounds the steps that JavaScript's matcher may take on a text of some length, since nothing can stop it once it starts.
 *
 * A choice costs little if the next character settles it, as in `\d+,`. If it does not, as in `.*,`, what follows may be
 * tried from every place, which raises the degree of the bound by one. Such a choice inside a repetition, as in `(a+)+`,
 * does so for each round.
 */
import { isUnambiguous, overlapIn, type Overlap } from './ambiguity.js';
import type { Alphabet } from './characters.js';
import { childrenOf, widthOf, type RegexNode, type RegexTree, type Repeat } from './tree.js';

/** A fraction of a second. The bound is for the worst text, so most take far fewer. */
const AFFORDABLE_STEPS = 100_000_000;

/** A repetition that counts no further than this takes a constant time. */
const SHORT_COUNT = 100;
/** The ways through so few rounds may as well be multiplied out. */
const FEW_ROUNDS = 3;

/** Stands among the sources of characters for the end of the pattern, which any two ways may both come to. */
const END = '';

/** What the rest of a pattern may cost from one place: `factor` times the ways to pick `degree` places in the text. */
interface Rest {
  readonly factor: number;
  readonly degree: number;
  readonly mayFail: boolean;
  /** The characters with which it may start. */
  readonly first: readonly string[];
}

const ALWAYS: Overlap = () => true;

/** Tells which texts a plain pattern can safely be tried on by a matcher that backtracks without counting. */
export class Effort {
  private longestSafe = -1;
  private shortestUnsafe = Infinity;

  constructor(
    private readonly tree: RegexTree,
    private readonly alphabet: Alphabet,
  ) {}

  isSafe(length: number): boolean {
    return length <= this.longestSafe || (length < this.shortestUnsafe && this.decide(length));
  }

  /** Comparing sets of characters takes time, and a pattern may be new for each row, so that is put off until needed. */
  private decide(length: number): boolean {
    const { root } = this.tree;
    // A matcher that remembers its steps could take as many as there are nodes for each character.
    const affordable = Math.max(AFFORDABLE_STEPS, 10 * sizeOf(root) * length);
    const isSafe = [ALWAYS, overlapIn(this.alphabet)].some((overlap) => {
      const { factor, degree } = costOf(root, { factor: 1, degree: 0, mayFail: false, first: [END] }, length, overlap);
      return factor * selections(length, degree + Number(!isAnchored(root))) <= affordable;
    });
    if (isSafe) this.longestSafe = length;
    else this.shortestUnsafe = length;
    return isSafe;
  }
}

function costOf(node: RegexNode, rest: Rest, length: number, overlap: Overlap): Rest {
  switch (node.kind) {
    case 'character':
      return { ...rest, mayFail: true, first: [node.source] };
    case 'sequence':
      return node.members.reduceRight((after, member) => costOf(member, after, length, overlap), rest);
    case 'choice':
      return either(
        node.members.map((member) => costOf(member, rest, length, overlap)),
        overlap,
      );
    case 'capture':
      return costOf(node.body, rest, length, overlap);
    case 'repeat':
      if (node.max > 1) return repetition(node, rest, length, overlap);
      return either([costOf(node.body, rest, length, overlap), ...(node.min === 0 ? [rest] : [])], overlap);
    case 'look': {
      // A lookbehind reads backwards, so the next character settles nothing. Either kind reads what the rest reads again.
      const end = { factor: 1, degree: 0, mayFail: true, first: [END] };
      const inner = costOf(node.body, end, length, node.behind ? ALWAYS : overlap);
      const isCheap = inner.degree === 0 && inner.factor <= SHORT_COUNT;
      return { ...(isCheap ? rest : either([{ ...inner, first: ['[^]', END] }, rest], ALWAYS)), mayFail: true };
    }
    default:
      return { ...rest, mayFail: true };
  }
}

function either(ways: readonly Rest[], overlap: Overlap): Rest {
  const first = new Set<string>();
  let [isSettled, sum, most, degree] = [true, 0, 0, 0];
  for (const way of ways) {
    isSettled &&= first.size === 0 || !overlap(way.first, [...first]);
    for (const source of way.first) first.add(source);
    [sum, most, degree] = [sum + way.factor, Math.max(most, way.factor), Math.max(degree, way.degree)];
  }
  return { factor: isSettled ? most : sum, degree, mayFail: ways.every(({ mayFail }) => mayFail), first: [...first] };
}

function repetition(repeat: Repeat, rest: Rest, length: number, overlap: Overlap): Rest {
  const { body, min, max } = repeat;
  const own = firstOf(body);
  const first = [...own, ...rest.first];
  const start = { mayFail: min > 0 || rest.mayFail, first: min > 0 ? own : first };
  if (!rest.mayFail && min <= 1) {
    // The match is certain after any round, so none is taken back, and what they take is read only once.
    const { factor, degree } = costOf(body, { factor: 1, degree: 0, mayFail: false, first }, length, overlap);
    return { ...start, factor: Math.max(factor, rest.factor), degree: Math.max(degree && degree + 1, rest.degree) };
  }
  // With a rest of degree 1, reading a run costs nothing more, so what is left over counts the ways through one round.
  const round = costOf(body, { factor: 1, degree: 1, mayFail: true, first }, length, overlap);
  const hasManyWays = round.factor > 1 || round.degree > 1;
  if (hasManyWays && max > FEW_ROUNDS && overlap !== ALWAYS && isUnambiguous(repeat, overlap)) {
    // Of all the ways through the rounds, one at most ends at each place.
    return { ...start, factor: rest.factor * round.factor, degree: rest.degree + 1 };
  }
  const rounds = Math.min(max, Math.floor(length / widthOf(body).min) + 1);
  let factor = rest.factor * round.factor ** rounds;
  let degree = rest.degree + (round.degree - 1) * rounds;
  if (min < max && rest.mayFail && overlap(own, rest.first)) {
    if (max > SHORT_COUNT) degree++;
    else factor *= max - min + 1;
  }
  if (max * widthOf(body).max > SHORT_COUNT) degree = Math.max(degree, 1);
  return { ...start, factor, degree };
}

/** The characters that a node may read first. A look that reads far counts as reading any. */
export function firstOf(node: RegexNode): readonly string[] {
  if (node.kind === 'character') return [node.source];
  if (node.kind === 'look' && widthOf(node.body).max > SHORT_COUNT) return ['[^]', END];
  const children = node.kind === 'look' ? [] : childrenOf(node);
  const solid = node.kind === 'sequence' ? children.findIndex((child) => widthOf(child).min > 0) : -1;
  return (solid < 0 ? children : children.slice(0, solid + 1)).flatMap(firstOf);
}

function isAnchored(node: RegexNode): boolean {
  if (node.kind === 'anchor') return node.place === 'start';
  if (node.kind === 'choice') return node.members.every(isAnchored);
  const [first] = childrenOf(node).filter((child) => child.kind !== 'sequence' || child.members.length > 0);
  return (node.kind === 'sequence' || node.kind === 'capture') && first !== undefined && isAnchored(first);
}

function sizeOf(node: RegexNode): number {
  return childrenOf(node).reduce((size, child) => size + sizeOf(child), 1);
}

/** The ways to pick some places in a text, in order. */
function selections(length: number, places: number): number {
  let count = 1;
  for (let picked = 1; picked <= places && count < Infinity && length > 0; picked++) count *= 1 + length / picked;
  return count;
}
