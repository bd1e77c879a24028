// A reader's edits, in the fragment of a URL, which a browser sends to no server.
import { deflateSync, inflateSync, strFromU8, strToU8 } from 'fflate';
import * as v from 'valibot';
import type { Notebook } from '../../../kernel/notebook/notebook.js';
import { bytesOf } from '../packs.js';

const PREFIX = '#edits=';

/** A link is someone else's text, so what it unpacks to is bounded. */
const MOST_BYTES = 2 ** 20;
const MOST_CELLS = 500;
export const LONGEST_FRAGMENT = 100_000;

const Cells = v.pipe(
  v.array(v.tuple([v.pipe(v.number(), v.integer(), v.minValue(0)), v.string()])),
  v.maxLength(MOST_CELLS),
);

const Edits = v.object({
  /** The `editionOf` the notebook that they were made to. */
  edition: v.number(),
  /** Each is the position of a published cell, and its new code. */
  changed: Cells,
  /** In order, each is the position of the last published cell above it, and its code. */
  added: Cells,
});

export type Edits = v.InferOutput<typeof Edits>;

export function hasEdits(fragment: string): boolean {
  return fragment.startsWith(PREFIX);
}

/** It is empty if there are no edits. */
export function fragmentOf(edits: Edits): string {
  if (edits.changed.length + edits.added.length === 0) return '';
  const base64 = btoa(strFromU8(deflateSync(strToU8(JSON.stringify(edits)), { level: 9 }), true));
  return PREFIX + base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
}

/** Undefined if the link was cut short or is otherwise damaged. */
export function editsOf(fragment: string): Edits | undefined {
  if (fragment.length > LONGEST_FRAGMENT) return undefined;
  try {
    const packed = bytesOf(fragment.slice(PREFIX.length).replaceAll('-', '+').replaceAll('_', '/'));
    return v.parse(Edits, JSON.parse(strFromU8(inflateSync(packed, { out: new Uint8Array(MOST_BYTES) }))));
  } catch {
    return undefined;
  }
}

/** Differs, but for chance, once the author has changed the code or moved a cell. */
export function editionOf({ cells }: Notebook): number {
  const text = JSON.stringify(cells.map(({ cell_type: type, source }) => (type === 'code' ? source.join('') : null)));
  return strToU8(text).reduce((hash, byte) => (Math.imul(hash, 31) + byte) >>> 0, 0);
}
