// The thread on which `run` and `check` do their work. Its exit code is the command's.
import path from 'node:path';
import { parentPort, workerData } from 'node:worker_threads';
import { decodeSource, type Diagnostic, Session } from '../../interpreter/index.js';
import { renderDiagnostic } from '../render/diagnostic.js';
import { exceptionToXml, WRITERS } from './formats.js';
import type { Job, Printing } from './run.js';

/** Output goes to the main thread in pieces of about this many characters. */
const CHUNK = 1 << 16;

const job = workerData as Job;
const session = new Session(job.session);
const code = decodeSource(job.source);
const options = { name: job.file, path: path.resolve(job.file) };

if (job.action === 'check') {
  const { status, diagnostics } = session.check(code, options);
  diagnostics.forEach(report);
  process.exitCode = status === 'completed' ? 0 : 1;
} else {
  const { status, results } = session.execute(code, { ...options, onDiagnostic: report });
  const { write, encoding } = WRITERS[job.format];
  if (status !== 'rejected') printAll(write(results), encoding);
  process.exitCode = status === 'completed' ? 0 : 1;
}

function report(diagnostic: Diagnostic): void {
  print({ stream: 'stderr', text: `${renderDiagnostic(diagnostic, job)}\n`, encoding: 'utf8' });
  if (job.format === 'xml' && diagnostic.severity === 'error') printAll([exceptionToXml(diagnostic)], 'latin1');
}

function printAll(pieces: Iterable<string>, encoding: Printing['encoding']): void {
  let text = '';
  for (const piece of pieces) {
    text += piece;
    if (text.length < CHUNK) continue;
    print({ stream: 'stdout', text, encoding });
    text = '';
  }
  print({ stream: 'stdout', text, encoding });
}

function print(printing: Printing): void {
  parentPort?.postMessage(printing);
}
