import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import type { CheckOptions, SessionOptions } from '../../interpreter/index.js';
import { LIMITS, overLimit } from '../../interpreter/language/diagnostics/limits.js';
import { CommandError, reasonOf } from '../command-error.js';
import { withEnvironment } from '../environment.js';
import { startInterpreterThread, stopOf } from '../interpreter-thread.js';
import { isNotebook } from '../notebook/extensions.js';

export const FORMATS = ['table', 'xml', 'json', 'csv'] as const;

export const STAGES = ['tokens', 'tree', 'ir', 'passes', 'js', 'sql'] as const;

export type Format = (typeof FORMATS)[number];

export interface Program {
  readonly action: 'run' | 'check';
  readonly file: string;
  readonly format: Format;
  readonly dump?: CheckOptions['dump'];
  /** Where to save a notebook with its outputs, which are then not printed. */
  readonly output?: string | undefined;
  readonly session: SessionOptions;
}

/** What the thread that runs a program is given. */
export interface Job extends Program {
  readonly source: Uint8Array;
  readonly isNotebook: boolean;
  readonly color: boolean;
}

/** What that thread asks to have printed. */
export interface Printing {
  readonly stream: 'stdout' | 'stderr';
  readonly text: string;
  readonly encoding: 'utf8' | 'latin1';
}

/** Runs or checks a program, and resolves with the exit status. */
export async function runProgram(program: Program): Promise<number> {
  const missing = program.session.importPaths?.find((folder) => !fs.existsSync(folder));
  if (missing !== undefined) throw new CommandError(`There is no folder ${missing} to import from.`);
  if (program.output !== undefined)
    return (await import('./save-notebook.js')).saveExecutedNotebook(program.file, program.output, program.session);

  const job: Job = {
    ...program,
    session: withEnvironment(program.session),
    source: read(program.file),
    isNotebook: isNotebook(program.file),
    color: process.stderr.isTTY && process.stderr.hasColors(),
  };
  if (job.isNotebook && job.dump) throw new CommandError('--dump takes a file of ECL, and not a notebook.');
  // Jupyter starts a kernel in its notebook's folder.
  if (job.isNotebook) process.chdir(path.dirname(program.file));
  const thread = startInterpreterThread('./run-thread.js', job);
  thread.on('message', ({ stream, text, encoding }: Printing) => process[stream].write(text, encoding));
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    // A reader such as `head` may stop when it has seen enough.
    if (error.code === 'EPIPE') return;
    console.error(`ecl-kernel: Cannot write the results: ${reasonOf(error)}`);
    process.exit(1);
  });

  try {
    const [status] = (await once(thread, 'exit')) as [number];
    return status;
  } catch (error) {
    const { message } = stopOf(error as Error);
    console.error(`Error: ${message}`);
    if (program.format === 'xml')
      process.stdout.write((await import('./formats.js')).exceptionToXml({ message }), 'latin1');
    return 1;
  }
}

function read(file: string): Uint8Array {
  try {
    if (fs.statSync(file).size > LIMITS.wholeFile.most) throw new Error(`it has ${overLimit(LIMITS.wholeFile)}`);
    return fs.readFileSync(file);
  } catch (error) {
    throw new CommandError(`Cannot read ${file}: ${reasonOf(error)}.`);
  }
}
