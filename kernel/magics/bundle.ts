import type { Magic } from './magic.js';

export const bundle: Magic = {
  name: '%bundle',
  usage: '%bundle [list | install SOURCE [--branch NAME] [--update] [--force] | uninstall NAME [--force]]',
  help:
    'Lists, installs or uninstalls bundles. SOURCE is a git URL, a folder or an ECL file. ' +
    'A bundle is installed for every notebook, and can be imported at once.',
  path: { extensions: ['.ecl'], after: /^install\s+(?:--(?:update|force)\s+)*/i },
  complete: (argument) => {
    const words = /\s/.test(argument) ? [] : ['install', 'list', 'uninstall'];
    return words.map((text) => ({ text, kind: 'keyword' }));
  },
  run: (call, context) => context.state.platform.manageBundles(call, context),
};
