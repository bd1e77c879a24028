// The pictures of a notebook's Markdown. A page makes no request, so it carries them or goes without.
import fs from 'node:fs';
import path from 'node:path';
import * as v from 'valibot';
import type { SavedCell } from '../notebook/notebook.js';
import type { Cargo } from './cargo.js';

const MEDIA_TYPES = new Map([
  ['.png', 'image/png'],
  ['.jpg', 'image/jpeg'],
  ['.jpeg', 'image/jpeg'],
  ['.gif', 'image/gif'],
  ['.webp', 'image/webp'],
  ['.svg', 'image/svg+xml'],
]);

const WithAttachments = v.object({
  attachments: v.record(v.string(), v.record(v.string(), v.union([v.string(), v.array(v.string())]))),
});

/** A `data:` URL for a picture that is attached to the cell, or that is a file. */
export function pictureOf(source: string, cell: SavedCell, folder: string, cargo: Cargo): string | undefined {
  if (/^data:image\//i.test(source)) return source;
  const name = decoded(source);
  if (name.startsWith('attachment:')) {
    const forms = v.is(WithAttachments, cell) ? cell.attachments[name.slice('attachment:'.length)] : undefined;
    const type = [...MEDIA_TYPES.values()].find((each) => forms?.[each] !== undefined);
    return type && `data:${type};base64,${[forms?.[type]].flat().join('').replace(/\s/g, '')}`;
  }
  const file = path.resolve(folder, name);
  const type = MEDIA_TYPES.get(path.extname(file).toLowerCase());
  if (!type || !fs.existsSync(file) || !fs.statSync(file).isFile()) return undefined;
  const bytes = fs.readFileSync(file);
  const { content } = cargo.add(file, bytes.length, bytes);
  return content && `data:${type};base64,${content.toString('base64')}`;
}

export function decoded(url: string): string {
  try {
    return decodeURIComponent(url);
  } catch {
    // A percent sign may be only itself.
    return url;
  }
}
