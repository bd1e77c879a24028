// Gives the worker the packages that the interpreter and the magics load on first use.
import * as buffer from 'buffer/index.js';
import { EclError } from '../../../interpreter/index.js';
import type { Packs } from '../../../kernel/publish/publication.js';
import { runModule, unpack } from '../packs.js';

const NO_DETECTOR =
  'This file is not UTF-8, and this page cannot tell its code page. Name it, as in encoding=windows-1252.';

export function provideLibraries(packs: Packs): void {
  const loaded = new Map<string, unknown>([['buffer', buffer]]);
  const require = (name: string): unknown => {
    if (!loaded.has(name)) {
      const pack = packs[name.replace(/^@.*\//, '')];
      if (pack === undefined) throw name === 'jschardet' ? new EclError(NO_DETECTOR) : new Error(`No package ${name}.`);
      loaded.set(name, runModule(unpack(pack), require));
    }
    return loaded.get(name);
  };
  Object.assign(globalThis, { require });
}
