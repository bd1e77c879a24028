// The thread on which `run` and `check` do their work. Its exit code is the command's.
import path from 'node:path';
import { workerData } from 'node:worker_threads';
import { decodeSource, Session, type Diagnostic, type Outcome } from '../../interpreter/index.js';
import { print, printDiagnostic, printResults } from './printing.js';
import type { Job } from './run.js';
import { unusedOptionWarnings } from './unused-options.js';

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
    return conclude(status, session);
  }
  const { status, results } = session.execute(text, { ...options, onDiagnostic });
  if (status !== 'rejected') printResults(results, job);
  return conclude(status, session);
}

function conclude(status: Outcome['status'], session: Session): number {
  if (status !== 'rejected') print('stderr', unusedOptionWarnings(session.unusedOptions()));
  return status === 'completed' ? 0 : 1;
}
