import os from 'node:os';
import path from 'node:path';

/** Where IMPORT looks for bundles, in order: where this program installs them, and where `ecl bundle` does. */
export function bundleFolders(): [own: string, clientTools: string] {
  const { ECL_BUNDLES, ECLCC_ECLBUNDLE_PATH, XDG_DATA_HOME, APPDATA } = process.env;
  const windowsData = process.platform === 'win32' ? APPDATA : undefined;
  const data = XDG_DATA_HOME || windowsData || path.join(os.homedir(), '.local', 'share');
  const platformHome = windowsData ? path.join(windowsData, 'HPCCSystems') : path.join(os.homedir(), '.HPCCSystems');
  return [
    path.resolve(ECL_BUNDLES || path.join(data, 'ecl-kernel', 'bundles')),
    path.resolve(ECLCC_ECLBUNDLE_PATH || path.join(platformHome, 'bundles')),
  ];
}
