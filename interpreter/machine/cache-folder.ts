import os from 'node:os';
import path from 'node:path';

/** Where this user's compiled C++ and private JupyterLab are kept. All of it can be made again. */
export function cacheFolder(): string {
  const { ECL_CACHE, XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  const caches = XDG_CACHE_HOME || LOCALAPPDATA || path.join(os.homedir(), '.cache');
  return path.resolve(ECL_CACHE || path.join(caches, 'ecl-kernel'));
}
