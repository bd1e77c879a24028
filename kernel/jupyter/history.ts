import * as v from 'valibot';
import type { Cell } from './language.js';

export const HistoryRequest = v.object({
  hist_access_type: v.picklist(['range', 'tail', 'search']),
  output: v.nullish(v.boolean(), false),
  session: v.nullish(v.number(), 0),
  start: v.nullish(v.number(), 0),
  stop: v.nullish(v.number(), Infinity),
  n: v.nullish(v.number(), Infinity),
  pattern: v.nullish(v.string(), '*'),
  unique: v.nullish(v.boolean(), false),
});

type Query = v.InferOutput<typeof HistoryRequest>;
type Entry = readonly [session: number, line: number, input: string | readonly [input: string, output: null]];

/** History lasts as long as the kernel, so there is one session. A request may also call it 0, the current one. */
const SESSION = 1;

export function searchHistory(cells: readonly Cell[], query: Query): Entry[] {
  return select(cells, query).map(({ number, code }) => [SESSION, number, query.output ? [code, null] : code]);
}

function select(cells: readonly Cell[], query: Query): readonly Cell[] {
  const last = (found: readonly Cell[]): Cell[] => found.slice(Math.max(0, found.length - query.n));
  switch (query.hist_access_type) {
    case 'tail':
      return last(cells);
    case 'range':
      if (query.session !== 0 && query.session !== SESSION) return [];
      return cells.filter(({ number }) => number >= query.start && number < query.stop);
    case 'search': {
      const found = cells.filter(({ code }) => matchesGlob(code, query.pattern));
      const latest = new Map(found.map((cell) => [cell.code, cell]));
      return last(query.unique ? found.filter((cell) => latest.get(cell.code) === cell) : found);
    }
  }
}

function matchesGlob(text: string, glob: string): boolean {
  const pieces = glob
    .replace(/[\\^$.+()[\]{}|]/g, '\\$&')
    .replaceAll('?', '.')
    .split(/\*+/);
  // A piece between two stars is taken where it first fits. A lookahead is never tried again, so the search stays short.
  const source = pieces.map((piece, index) =>
    index === 0 ? piece : index === pieces.length - 1 ? `.*${piece}` : `(?=(.*?${piece}))(?:\\${index})`,
  );
  return new RegExp(`^${source.join('')}$`, 'su').test(text);
}
