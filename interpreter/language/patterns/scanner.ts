import type { Row } from '../values/value.js';
import type { Automaton } from './automaton.js';
import { Backtracker, type Path } from './backtracker.js';
import type { Subject } from './characters.js';
import type { Callbacks, MatchNode } from './match.js';
import { choosesOne, isBetter, type ParseOptions } from './options.js';

/**
 * The rows for one text, by backtracking from each position in turn. A match that the transform skips does not count.
 * Gives undefined when ATMOST is exceeded.
 */
export function scanText(
  automaton: Automaton,
  subject: Subject,
  callbacks: Callbacks,
  options: ParseOptions,
  transform: (top: MatchNode) => Row | undefined,
): Row[] | undefined {
  const { scan, takesFirst, keep, atMost, maxLength } = options;
  const { length } = subject.codes;
  const backtracker = new Backtracker(subject, callbacks);
  const rows: Row[] = [];
  let best: Path | undefined;
  for (let start = 0; start <= length;) {
    // One more character is in view, so that LAST does not match at the limit.
    const bounds = { start: 0, end: Math.min(length, start + maxLength + 1) };
    let resume = Infinity;
    backtracker.reach(start);
    if (options.choosesMany) best = undefined;
    backtracker.search(automaton, start, bounds, (path) => {
      const { end } = path.node;
      if (end - start > maxLength || (scan === 'whole' && end !== length)) return false;
      if (best && !isBetter(path, best, options)) return false;
      resume = choosesOne(options) ? end : Math.min(resume, end);
      const row = transform(path.node);
      if (!row) return false;
      if (best) rows.pop();
      rows.push(row);
      if (choosesOne(options)) best = path;
      return takesFirst || rows.length >= keep || rows.length > atMost;
    });
    if (rows.length >= keep) break;
    if (rows.length > atMost) return undefined;
    if (scan === 'whole' || (scan === 'none' && rows.length > 0)) break;
    start = scan === 'next' && resume > start && resume < Infinity ? resume : start + 1;
  }
  return rows;
}
