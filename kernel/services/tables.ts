// The services behind a live table.
import * as v from 'valibot';
import { diagnosticOf, EclError, RowsGone, type KeptResult } from '../../interpreter/index.js';
import type { NotebookState } from '../magics/magic.js';
import { layOutPage } from '../render/live-table.js';
import type { Service } from './service.js';
import type { DownloadPart, DownloadQuestion, TableAnswer, TableQuestion } from './table-protocol.js';

const MOST_ROWS = 1000;

/** A download comes in parts of about this size, so that cells and other tables get their turn. */
const PART_BYTES = 2 ** 20;
const MOST_DOWNLOADS = 4;

const Position = v.pipe(v.number(), v.safeInteger(), v.minValue(0));

const TABLE = {
  handle: v.string(),
  view: v.object({
    sort: v.array(v.object({ field: v.string(), descending: v.boolean() })),
    filters: v.array(v.object({ field: v.string(), text: v.string() })),
    search: v.string(),
  }),
};

export const tablePage: Service<'tablePage'> = {
  question: v.object({
    ...TABLE,
    start: Position,
    count: v.pipe(Position, v.maxValue(MOST_ROWS)),
    isWhole: v.boolean(),
  }),
  answer: (question, state) =>
    consult(question, state, (result) => layOutPage(result.page(question.start, question.count), question.isWhole)),
};

export const tableEcl: Service<'tableEcl'> = {
  question: v.object({
    ...TABLE,
    rows: v.array(
      v.pipe(
        v.tuple([Position, Position]),
        v.check(([start, end]) => start <= end, 'A range must not end before it starts.'),
      ),
    ),
  }),
  answer: (question, state) =>
    consult(question, state, (result) => (question.rows.length > 0 ? result.rowsAsEcl(question.rows) : result.asEcl())),
};

export const tableDownload: Service<'tableDownload'> = {
  question: v.object({ ...TABLE, format: v.picklist(['csv', 'xlsx']), part: Position }),
  answer: (question, state) => consult(question, state, (result) => nextPart(question, result, downloadsOf(state))),
};

function consult<T>(
  { handle, view }: TableQuestion,
  { session }: NotebookState,
  ask: (result: KeptResult) => T,
): TableAnswer<T> {
  try {
    return { value: ask(session.keptResult(handle, view)) };
  } catch (error) {
    if (error instanceof RowsGone) return { gone: error.message };
    const nowhere = { source: { name: 'a table', text: '' }, start: 0, end: 0 };
    return { refusal: diagnosticOf(error, nowhere).message };
  }
}

/** Those that are under way, oldest first, each under the question that would continue it. */
type Downloads = Map<string, Iterator<Uint8Array>>;

const downloads = new WeakMap<NotebookState['session'], Downloads>();

function downloadsOf({ session }: NotebookState): Downloads {
  const known: Downloads = downloads.get(session) ?? new Map<string, Iterator<Uint8Array>>();
  downloads.set(session, known);
  return known;
}

function nextPart(
  { handle, view, format, part }: DownloadQuestion,
  result: KeptResult,
  begun: Downloads,
): DownloadPart {
  const keyOf = (number: number): string => JSON.stringify([handle, view, format, number]);
  const blocks = part === 0 ? result.download(format)[Symbol.iterator]() : begun.get(keyOf(part));
  begun.delete(keyOf(part));
  if (!blocks) throw new EclError('The download was broken off.');
  const taken: Uint8Array[] = [];
  let [size, isLast] = [0, false];
  while (size < PART_BYTES) {
    const next = blocks.next();
    isLast = next.done === true;
    if (next.done) break;
    taken.push(next.value);
    size += next.value.length;
  }
  if (!isLast) begun.set(keyOf(part + 1), blocks);
  for (const key of [...begun.keys()].slice(0, -MOST_DOWNLOADS)) begun.delete(key);
  return { base64: Buffer.concat(taken).toString('base64'), isLast };
}
