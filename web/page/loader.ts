// The only part of a page's script that is not compressed.
import type { Packs } from '../../kernel/publish/publication.js';
import type * as Live from './live/main.js';
import { bytesOf, runModule } from './packs.js';

/** A worker says that its script has reached it, and then runs that. */
const BOOTSTRAP = 'onmessage = ({ data }) => (postMessage({ kind: "started" }), (0, eval)(data));';

export async function start({ live = '', worker = '', ...libraries }: Packs): Promise<void> {
  const address = URL.createObjectURL(new Blob([BOOTSTRAP], { type: 'text/javascript' }));
  // A worker can start only while this thread is free. The first does so now, and then loads beside the page's script.
  const first = new Worker(address);
  const started = new Promise((resolve) => (first.onmessage = first.onerror = resolve));
  const [interpreter, own] = await Promise.all([unpacked(worker), unpacked(live)]);
  const loading = (each: Worker): Worker => {
    each.postMessage(interpreter);
    return each;
  };
  const spare = [loading(first)];
  await started;
  const { bringToLife } = runModule(own) as typeof Live;
  bringToLife(() => spare.pop() ?? loading(new Worker(address)), { ...libraries, ...(await librariesInPage()) });
}

/** Those of a page with a script of its own, which follow that script. */
async function librariesInPage(): Promise<Packs> {
  if (document.readyState === 'loading') await new Promise((resolve) => addEventListener('DOMContentLoaded', resolve));
  return JSON.parse(document.querySelector('body > script[type="application/json"]')?.textContent ?? '{}') as Packs;
}

/** The browser's own decompression is the quickest, where there is time to wait for it. */
function unpacked(pack: string): Promise<string> {
  const stream = new Response(bytesOf(pack)).body?.pipeThrough(new DecompressionStream('gzip'));
  return new Response(stream).text();
}
