/** Reading the prelude is most of the work of compiling a small function, and a bundle may have dozens of those. */
import { createHash, randomUUID } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { renameWithRetries } from '../disk.js';
import { PRELUDE } from './headers/index.js';

/** Runs the compiler, and tells whether it succeeded. */
type TryCompiler = (args: readonly string[]) => boolean;

/** How many functions have been compiled, by header. Precompiling costs as much as two of them. */
const counts = new Map<string, number>();
const WORTH_PRECOMPILING = 3;

/** The header to give to `-include`, if the prelude has been precompiled by this command or is now worth it. */
export function precompiledPrelude(folder: string, command: readonly string[], run: TryCompiler): string | undefined {
  const key = createHash('sha256')
    .update(JSON.stringify([process.arch, command, PRELUDE]))
    .digest('hex');
  const header = path.join(folder, `prelude-${key.slice(0, 32)}.hpp`);
  const compiled = `${header}.gch`;
  const count = (counts.get(header) ?? 0) + 1;
  counts.set(header, count);
  if (count === WORTH_PRECOMPILING && !fs.existsSync(compiled)) {
    // Another kernel may be doing the same, and must never see half a file.
    const unfinished = `${header}.${randomUUID()}`;
    fs.writeFileSync(unfinished, PRELUDE);
    renameWithRetries(unfinished, header);
    if (run(['-x', 'c++-header', header, '-o', unfinished])) renameWithRetries(unfinished, compiled);
  }
  return fs.existsSync(compiled) ? header : undefined;
}
