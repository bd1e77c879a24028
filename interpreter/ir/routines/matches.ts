/** What is read from the match of a PARSE. */
import { present } from '../../language/diagnostics/diagnostic.js';
import { endOf, findMatch, treeAsText, treeAsXml, type Match, type PathStep } from '../../language/patterns/match.js';
import { toLatin1 } from '../../language/values/text.js';
import type { Row } from '../../language/values/value.js';
import { isCall, staticValue } from '../build.js';
import type { Node } from '../node.js';
import { routine } from '../routine.js';

/** The part of a match at a path. An empty path stands for the whole. */
export const matchAt = routine('matchAt', ({ subject, top }: Match, path: readonly PathStep[]): Match => ({
  subject,
  top: top && path.length > 0 ? findMatch(top, path) : top,
}));

/** `$n` in a production, counted from 0. */
export const matchPart = routine('matchPart', ({ subject, top }: Match, index: number): Match => ({
  subject,
  top: present(top).children[index],
}));

export const isMatched = routine('isMatched', ({ top }: Match) => top !== undefined);
export const matchLength = routine('matchLength', ({ top }: Match) => (top ? endOf(top) - top.start : 0));
export const matchPosition = routine('matchPosition', ({ top }: Match) => (top ? top.start + 1 : 0));
export const matchRow = routine('matchRow', ({ top }: Match, cleared: Row) => top?.row ?? cleared);

export const matchText = routine('matchText', ({ subject, top }: Match, asBytes: boolean) => {
  const text = top ? subject.slice(top.start, endOf(top)) : '';
  return asBytes && subject.alphabet !== 'string' ? toLatin1(text) : text;
});

export const matchTree = routine('matchTree', ({ subject, top }: Match, asXml: boolean) => {
  if (asXml) return toLatin1(`<matches>${top ? treeAsXml(top, subject) : ''}</matches>`);
  return toLatin1(top ? treeAsText(top, subject) : '""');
});

/** The match whose text or row a node reads. */
export function matchReadBy({ operands: [match] }: Node): Node {
  return present(match);
}

/** The path of a `matchAt`. */
export function pathOfMatch(node: Node): readonly PathStep[] | undefined {
  const [, path] = isCall(node, matchAt) ? node.operands : [];
  return staticValue(path) as readonly PathStep[] | undefined;
}
