// The evaluator's side of stale outputs.
import { sha1 } from '@noble/hashes/legacy.js';
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils.js';
import type { DefinitionText } from '../../interpreter/index.js';
import type { Notice } from '../evaluator/protocol.js';
import type { NotebookState } from '../magics/magic.js';
import type { Version } from './protocol.js';

/** Runs a cell, and says what it has used and defined as each part is accepted, since an interrupt may come next. */
export async function watched<T>(
  state: NotebookState,
  report: (notice: Notice) => void,
  run: (notify: (notice: Notice) => void) => Promise<T>,
): Promise<T> {
  let watch = state.session.watch();
  const tell = (): void =>
    report({ kind: 'versions', used: watch.used().map(versionOf), defined: watch.defined().map(versionOf) });
  try {
    return await run((notice) => {
      report(notice);
      if (notice.kind === 'accepted') tell();
      if (notice.kind === 'reset') watch = state.session.watch();
    });
  } finally {
    tell();
    watch.end();
  }
}

function versionOf({ key, name, text }: DefinitionText): Version {
  return { key, name, digest: bytesToHex(sha1(utf8ToBytes(text))).slice(0, 16) };
}
