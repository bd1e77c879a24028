// The only part of a page's script that is not compressed.
import type { Packs } from '../../kernel/publish/publication.js';
import type * as Live from './live/main.js';
import { loadModule, unpack } from './packs.js';

export function start({ live = '', worker = '', ...libraries }: Packs): void {
  const address = URL.createObjectURL(new Blob([unpack(worker)], { type: 'text/javascript' }));
  // The first worker loads while the rest of this script does.
  const spare = [new Worker(address)];
  (loadModule(live) as typeof Live).bringToLife(() => spare.pop() ?? new Worker(address), libraries);
}
