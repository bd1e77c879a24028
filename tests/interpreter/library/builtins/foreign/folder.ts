import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { Session } from '../../../../../interpreter/index.js';
import { scratchFolder } from '../../../../support/command.js';

/** A working folder for one file of tests, which also holds the C++ that they compile. */
export function workingFolder() {
  const folder = scratchFolder();
  process.env.ECL_CACHE = path.join(folder, 'cache');
  const file = (name: string) => path.join(folder, name);
  return {
    file,
    session: () => new Session({ workingFolder: folder }),
    read: (name: string) => fs.readFileSync(file(name), 'utf8'),
    write: (name: string, text: string) => fs.writeFileSync(file(name), text),
    compile(library: string, input: string, language = 'c') {
      execFileSync('cc', ['-shared', '-fPIC', '-x', language, '-', '-o', file(library)], { input });
    },
  };
}

export function withVariable<T>(name: string, value: string, action: () => T): T {
  const before = process.env[name];
  process.env[name] = value;
  try {
    return action();
  } finally {
    if (before === undefined) delete process.env[name];
    else process.env[name] = before;
  }
}

/** Runs `action` as on a system that has no `mkfifo`, such as Windows. Of all programs, only `names` are on PATH. */
export function withoutFifos<T>(names: Record<string, string>, action: () => T): T {
  const folder = scratchFolder();
  for (const [name, program] of Object.entries(names)) {
    fs.symlinkSync(execFileSync('which', [program], { encoding: 'utf8' }).trim(), path.join(folder, name));
  }
  return withVariable('PATH', folder, action);
}
