// The thread on which `run` and `check` do their work. Its exit code is the command's.
import path from 'node:path';
import { workerData } from 'node:worker_threads';
import { decodeSource, Session, type Diagnostic } from '../../interpreter/index.js';
import { print, printDiagnostic, printResults } from './printing.js';
import type { Job } from './run.js';

const job = workerData as Job;
const text = decodeSource(job.source);

process.exitCode = job.isNotebook ? await (await import('./run-notebook.js')).runNotebook(text, job) : runFile();

function runFile(): number {
  const session = new Session(job.session);
  const options = { name: job.file, path: path.resolve(job.file) };
  const onDiagnostic = (diagnostic: Diagnostic): void => printDiagnostic(diagnostic, job);
  if (job.action === 'check') {
    const { status, diagnostics, dump } = session.check(text, { ...options, dump: job.dump });
    if (dump) print('stdout', `${dump}\n`);
    diagnostics.forEach(onDiagnostic);
    return status === 'completed' ? 0 : 1;
  }
  const { status, results } = session.execute(text, { ...options, onDiagnostic });
  if (status !== 'rejected') printResults(results, job);
  return status === 'completed' ? 0 : 1;
}
