// The only part of a page's script that is not compressed.
import type { Packs } from '../../kernel/publish/publication.js';
import type * as Live from './live/main.js';
import { bytesOf, runModule } from './packs.js';

export async function start({ live = '', worker = '', ...libraries }: Packs): Promise<void> {
  const address = URL.createObjectURL(await unpacking(worker).blob());
  // The first worker is asked for now, so that it is fetched while the rest of the script is unpacked.
  const spare = [new Worker(address)];
  const { bringToLife } = runModule(await unpacking(live).text()) as typeof Live;
  bringToLife(() => spare.pop() ?? new Worker(address), { ...libraries, ...(await librariesInPage()) });
}

/** Those of a page with a script of its own, which follow that script. */
async function librariesInPage(): Promise<Packs> {
  if (document.readyState === 'loading') await new Promise((resolve) => addEventListener('DOMContentLoaded', resolve));
  return JSON.parse(document.querySelector('body > script[type="application/json"]')?.textContent ?? '{}') as Packs;
}

/** The browser's own decompression is the quickest, where there is time to wait for it. */
function unpacking(pack: string): Response {
  const stream = new Response(bytesOf(pack)).body?.pipeThrough(new DecompressionStream('gzip'));
  return new Response(stream, { headers: { 'Content-Type': 'text/javascript' } });
}
