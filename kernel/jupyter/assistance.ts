// Replies to completion and inspection. Jupyter counts code points, and a language counts UTF-16 units.
import * as v from 'valibot';
import type { Cursor, Language } from './language.js';

const CursorRequest = v.object({ code: v.string(), cursor_pos: v.nullish(v.pipe(v.number(), v.minValue(0))) });

export async function completeReply(language: Language, content: unknown): Promise<Record<string, unknown>> {
  const cursor = cursorOf(content);
  const { items, ...stretch } = await language.complete(cursor);
  const codePoints = (offset: number): number => Array.from(cursor.code.slice(0, offset)).length;
  const [start, end] = [codePoints(stretch.start), codePoints(stretch.end)];
  // JupyterLab breaks a type at a hyphen, and the second line then overprints the next match.
  const types = items.map(({ text, kind, detail }) => ({
    text,
    start,
    end,
    type: kind.replaceAll('-', ''),
    signature: detail ?? '',
  }));
  return {
    matches: items.map(({ text }) => text),
    cursor_start: start,
    cursor_end: end,
    metadata: { _jupyter_types_experimental: types },
  };
}

export async function inspectReply(language: Language, content: unknown): Promise<Record<string, unknown>> {
  const data = await language.inspect(cursorOf(content));
  return { found: data !== undefined, data: data ?? {}, metadata: {} };
}

function cursorOf(content: unknown): Cursor {
  const { code, cursor_pos: position } = v.parse(CursorRequest, content);
  const before = Array.from(code).slice(0, position ?? undefined);
  return { code, offset: before.join('').length };
}
