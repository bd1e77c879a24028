import { spawnSync } from 'node:child_process';

/** The name by which Python 3 is started, if it is on PATH. */
export function pythonOnPath(): string | undefined {
  // Windows has a `python3` that only opens its app store, so each is tried rather than looked for.
  const options = { env: process.env, stdio: 'ignore', windowsHide: true } as const;
  const test = 'import sys; sys.exit(sys.version_info[0] < 3)';
  return ['python3', 'python', 'py'].find((name) => spawnSync(name, ['-S', '-c', test], options).status === 0);
}
