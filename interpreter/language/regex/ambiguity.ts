/** Whether parts of a pattern can take the same text, which is what makes a matcher that backtracks slow. */
import type { Alphabet } from './characters.js';
import { Graph, type State } from './states.js';
import { contains, type Repeat } from './tree.js';

/** Whether two lists of characters' sources have a character in common. The empty source is only like itself. */
export type Overlap = (first: readonly string[], second: readonly string[]) => boolean;

/** Every pair of states may have to be tried. */
const MOST_STATES = 400;
const REMEMBERED_PAIRS = 10_000;

const overlaps = new Map<string, boolean>();
const allCharacters = new Map<number, string>();

/** Sets are compared by looking for a character that is in both. */
export function overlapIn(alphabet: Alphabet): Overlap {
  const count = alphabet === 'bytes' ? 0x100 : 0x110000;
  const union = (sources: readonly string[]): string => sources.filter(Boolean).join('|') || '(?!)';
  return (first, second) => {
    if (first.some((source) => second.includes(source))) return true;
    const source = `(?:${union(first)})(?<=${union(second)})`;
    const key = `${count}${source}`;
    if (overlaps.size >= REMEMBERED_PAIRS) overlaps.clear();
    const found =
      overlaps.get(key) ?? new RegExp(source, 'u').test(listedIn(first) ?? listedIn(second) ?? charactersBelow(count));
    overlaps.set(key, found);
    return found;
  };
}

/** The members of sets that name each of theirs, as the set of a plain letter does. */
function listedIn(sources: readonly string[]): string | undefined {
  if (!sources.every((source) => /^(?:\[(?:\\u\{\w+\})+\])?$/.test(source))) return undefined;
  const codes = sources.join('').matchAll(/\{(\w+)/g);
  return Array.from(codes, ([, code = '']) => String.fromCodePoint(parseInt(code, 16))).join('');
}

function charactersBelow(count: number): string {
  const block = (start: number): string =>
    String.fromCodePoint(...Array.from({ length: 0x100 }, (_, low) => start + low));
  const text = allCharacters.get(count) ?? Array.from({ length: count >> 8 }, (_, high) => block(high << 8)).join('');
  allCharacters.set(count, text);
  return text;
}

/**
 * Whether it is certain that no text divides into the rounds of a repetition in two ways, as none does for
 * `(\w*\w\.)+`. Each pair of ways that part is followed, to see whether they ever meet again.
 */
export function isUnambiguous(repeat: Repeat, overlap: Overlap): boolean {
  const graph = Graph.of({ ...repeat, min: 0, max: Infinity }, MOST_STATES);
  if (!graph || contains(repeat, ({ kind }) => kind === 'look')) return false;
  const pairs = new Map<number, readonly [State, State]>();
  const goOn = (one: State, other: State): boolean => {
    const sources = (state: State): string[] => [state.test?.source ?? ''];
    if (one !== other && overlap(sources(one), sources(other)))
      pairs.set(one.index * graph.states.length + other.index, [one, other]);
    return one !== other;
  };
  const nextReads = new Map<State, readonly State[]>();
  for (const state of graph.states.filter(({ kind }) => kind === 'read')) {
    const reads = new Set<State>();
    if (!gatherReads(state.next, new Set(), reads)) return false;
    nextReads.set(state, [...reads]);
    for (const one of reads) for (const other of reads) if (one.index < other.index) goOn(one, other);
  }
  for (const [one, other] of pairs.values()) {
    const others = nextReads.get(other) ?? [];
    if (!nextReads.get(one)?.every((next) => others.every((each) => goOn(next, each)))) return false;
  }
  return true;
}

/** Finds the states that may read the next character. It gives up, with false, if two ways lead to one state. */
function gatherReads(state: State, passed: Set<State>, reads: Set<State>): boolean {
  if (passed.has(state)) return false;
  passed.add(state);
  if (state.kind === 'read') reads.add(state);
  if (state.kind === 'read' || state.kind === 'end') return true;
  return gatherReads(state.next, passed, reads) && (state.kind !== 'fork' || gatherReads(state.other, passed, reads));
}
