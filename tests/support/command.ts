// Runs the built command line as a user would.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

export const CLI = fileURLToPath(new URL('../../dist/cli.js', import.meta.url));

export type Files = Record<string, string | Buffer>;
export type Environment = Record<string, string | undefined>;

const NO_FOLDER = path.join(os.tmpdir(), 'ecl-no-such-folder');

const scratchFolders: string[] = [];

afterAll(() => {
  for (const folder of scratchFolders) fs.rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
});

/** A new folder that holds `files`, and is removed when the test file ends. */
export function scratchFolder(files: Files = {}): string {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'ecl-')));
  scratchFolders.push(folder);
  for (const [name, content] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), content);
  }
  return folder;
}

/** This process's environment, less the settings that would change what a test sees, plus `settings`. */
export function environment(settings: Environment = {}): Environment {
  return {
    ...process.env,
    ECL_STORE: undefined,
    ECL_PATH: undefined,
    ECL_BUNDLES: NO_FOLDER,
    ECLCC_ECLBUNDLE_PATH: NO_FOLDER,
    ECL_MEMORY: undefined,
    ECL_CLUSTER_USER: undefined,
    ECL_CLUSTER_PASSWORD: undefined,
    ...settings,
  };
}

export function command(args: string[], { cwd = scratchFolder(), env = {} as Environment } = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, ...args], { cwd, env: environment(env) });
  return { status, stdout: stdout.toString(), stderr: stderr.toString(), bytes: stdout };
}
