import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { isatty } from 'node:tty';
import { CommandError, reasonOf } from '../command-error.js';
import { install } from './install.js';
import { provideJupyterLab } from './python.js';
import { copyTutorials, TUTORIALS_FOLDER } from './tutorials.js';

export interface LabOptions {
  readonly tutorials?: boolean;
}

/** Opens JupyterLab, and resolves with its exit status. The arguments are a folder, JupyterLab's options, or both. */
export async function lab(given: readonly string[], { tutorials = false }: LabOptions = {}): Promise<number> {
  const args = tutorials ? withTutorials(given) : given;
  const [first] = args;
  if (first !== undefined && !first.startsWith('-') && !fs.existsSync(first)) {
    throw new CommandError(`There is no folder ${first}.`);
  }
  const program = provideJupyterLab();
  install({});

  // Jupyter refuses to start as root without this option, and in a container there is often no other user.
  const asRoot = process.getuid?.() === 0 && !args.includes('--allow-root');
  if (asRoot) console.log('JupyterLab is starting as root: its notebooks can do anything on this machine.');
  const server = spawn(program, asRoot ? [...args, '--allow-root'] : args, { stdio: 'inherit' });

  // A terminal sends Ctrl-C to JupyterLab too, which asks before it stops.
  process.on('SIGINT', () => {
    if (!isatty(0)) server.kill();
  });
  process.on('SIGTERM', () => server.kill());
  try {
    await once(server, 'exit');
  } catch (error) {
    throw new CommandError(`Cannot start ${program}: ${reasonOf(error)}`);
  }
  return server.exitCode ?? 1;
}

/** Puts the tutorials in the folder that the arguments name, or else in one of their own, which they then name. */
function withTutorials(args: readonly string[]): readonly string[] {
  const [first] = args;
  const named = first?.startsWith('-') === false ? first : undefined;
  copyTutorials(named ?? TUTORIALS_FOLDER);
  return named === undefined ? [TUTORIALS_FOLDER, ...args] : args;
}
