// How the thread of `run` and `check` prints: through the main thread, which alone can write bytes in order.
import { parentPort } from 'node:worker_threads';
import type { Diagnostic, Result } from '../../interpreter/index.js';
import { renderDiagnostic } from '../render/diagnostic.js';
import { exceptionToXml, WRITERS } from './formats.js';
import type { Job, Printing } from './run.js';

/** Output goes to the main thread in pieces of about this many characters. */
const CHUNK = 1 << 16;

export function printResults(results: readonly Result[], { format }: Job): void {
  const { write, encoding } = WRITERS[format];
  let text = '';
  for (const piece of write(results)) {
    text += piece;
    if (text.length < CHUNK) continue;
    print('stdout', text, encoding);
    text = '';
  }
  print('stdout', text, encoding);
}

export function printDiagnostic(diagnostic: Diagnostic, job: Job): void {
  print('stderr', `${renderDiagnostic(diagnostic, job)}\n`);
  if (job.format === 'xml' && diagnostic.severity === 'error') print('stdout', exceptionToXml(diagnostic), 'latin1');
}

export function print(stream: Printing['stream'], text: string, encoding: Printing['encoding'] = 'utf8'): void {
  parentPort?.postMessage({ stream, text, encoding } satisfies Printing);
}
