// Installs the packages that the lock file names, unless they are already there. It runs before any is installed.
import { execSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const read = (...parts) => JSON.parse(fs.readFileSync(path.join(root, ...parts), 'utf8'));
const { packages } = read('package-lock.json');

function isInstalled(name) {
  const folder = `node_modules/${name}`;
  return fs.existsSync(path.join(root, folder)) && read(folder, 'package.json').version === packages[folder].version;
}

if (!Object.keys({ ...packages[''].dependencies, ...packages[''].devDependencies }).every(isInstalled)) {
  // An npm that runs this script passes its own options on, such as the --global of `npm install -g`.
  const here = '--global=false --location=project --dry-run=false';
  // Every native package that we use ships its binaries, so no install script needs to run.
  execSync(`npm ci ${here} --include=dev --ignore-scripts --no-audit --no-fund`, { cwd: root, stdio: 'inherit' });
}
