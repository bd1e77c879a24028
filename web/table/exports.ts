// The ways in which rows leave a table: as a file, or as ECL on the clipboard.
import type { DownloadFormat, RowRange, View } from '../../kernel/services/table-protocol.js';
import { create } from './dom.js';
import type { Source } from './source.js';

const MEDIA_TYPES: Readonly<Record<DownloadFormat, string>> = {
  csv: 'text/csv',
  xlsx: 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet',
};

/** The browser needs the file until it has begun to save it, and does not say when that is. */
const SAVING_MS = 60_000;

export interface Voice {
  say(message: string): void;
  refuse(message: string): void;
}

export async function download(
  source: Source,
  view: View,
  title: string,
  format: DownloadFormat,
  voice: Voice,
  signal: AbortSignal,
): Promise<void> {
  const name = `${title.replace(/[^\p{L}\p{N}_-]+/gu, '_')}.${format}`;
  const pieces: Blob[] = [];
  for (let isLast = false; !isLast;) {
    const megabytes = Math.floor(pieces.reduce((total, { size }) => total + size, 0) / 1e6);
    voice.say(`Preparing ${name}…${megabytes > 0 ? ` ${megabytes} MB` : ''}`);
    const part = await source.ask('tableDownload', { view, format, part: pieces.length }, (message) =>
      voice.refuse(message),
    );
    if (!part || signal.aborted) return;
    pieces.push(new Blob([bytesOf(part.base64)]));
    ({ isLast } = part);
  }
  const href = URL.createObjectURL(new Blob(pieces, { type: MEDIA_TYPES[format] }));
  Object.assign(create('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), SAVING_MS);
  voice.say(`Downloaded ${name}`);
}

function bytesOf(base64: string): Uint8Array<ArrayBuffer> {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
  return bytes;
}

/** Resolves with the ECL if the browser would not take it, as none does from a page that is served by plain HTTP. */
export async function copyAsEcl(
  source: Source,
  view: View,
  rows: readonly RowRange[],
  voice: Voice,
): Promise<string | undefined> {
  const code = await source.ask('tableEcl', { view, rows }, (message) => voice.refuse(message));
  if (code === undefined) return undefined;
  try {
    await navigator.clipboard.writeText(code);
    voice.say(`Copied ${code.slice(0, 200).replace(/\s+/g, ' ')}`);
    return undefined;
  } catch {
    voice.say('The browser keeps its clipboard to itself. Copy the ECL from here.');
    return code;
  }
}
