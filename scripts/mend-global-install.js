// Undoes a fault of `npm install -g GIT_URL`. To build the clone, npm starts a second `npm install` in it, which
// inherits `--global`. That one sets aside the folder that the first is filling, and puts in its place a link to the
// clone, which is about to be deleted. This script runs within the second npm, and puts the folder back.
//
// The first npm must not be unpacking dependencies into the folder meanwhile. It waits with them if the package bundles
// any, which is the only reason that package.json has `bundleDependencies`.
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const { npm_config_global_prefix: prefix, npm_package_name: name, _PACOTE_NO_PREPARE_: clones } = process.env;

// Only the second npm has a list of clones. The link that `npm install -g .` makes is wanted.
if (clones && prefix) {
  const packages = path.join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules');
  const link = path.join(packages, name);
  if (fs.existsSync(link) && fs.realpathSync(link) === fs.realpathSync(root)) {
    fs.unlinkSync(link);
    const setAside = fs.readdirSync(packages).find((entry) => new RegExp(`^\\.${name}-\\w{8}$`).test(entry));
    if (setAside) fs.renameSync(path.join(packages, setAside), link);
  }
}
