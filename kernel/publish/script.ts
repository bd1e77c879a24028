// The one script of a live page, put together from what the build has left in `dist/page`.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { gzipSync } from 'node:zlib';
import type { Packs, Script, Writer } from './publication.js';

/** It guesses the code page of a file that is not UTF-8, and would take a page past 3 MB. */
const DETECTOR = 'jschardet';

const CORE = ['live', 'worker'];

const built = (file: string): URL => new URL(`./page/${file}`, import.meta.url);

export async function loadWriter(): Promise<Writer> {
  return (await import(built('writer.js').href)) as Writer;
}

export function pack(content: string | Buffer): string {
  return gzipSync(content).toString('base64');
}

function packsOf(isWanted: (name: string) => boolean): Packs {
  const names = fs.readdirSync(built('packs')).map((file) => file.replace(/\.js$/, ''));
  return Object.fromEntries(
    names.filter(isWanted).map((name) => [name, pack(fs.readFileSync(built(`packs/${name}.js`)))]),
  );
}

function scriptText(packs: Packs): string {
  // Nothing in the notices may end the comment or the element that holds them.
  const notices = fs.readFileSync(built('NOTICES.txt'), 'utf8').replace(/\*(?=\/)|<(?=[!/]|script)/gi, '$& ');
  const loader = fs.readFileSync(built('loader.js'), 'utf8');
  return `/*!\n${notices}*/\n((module) => {\n${loader}module.exports.start(${JSON.stringify(packs)});\n})({});\n`;
}

export function sharedScript(): string {
  return scriptText(packsOf(() => true));
}

/** A browser hashes and compiles a script before it runs any of it, so the libraries are kept out of it, as data. */
export function inlineScript(hasDetector: boolean): Script {
  const text = scriptText(packsOf((name) => CORE.includes(name)));
  const libraries = packsOf((name) => !CORE.includes(name) && (hasDetector || name !== DETECTOR));
  return { text, sha256: createHash('sha256').update(text).digest('base64'), libraries };
}
