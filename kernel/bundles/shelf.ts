/**
 * A folder of installed bundles, laid out as the platform's client tools lay out theirs:
 *
 *     Bloom.ecl                             exports the version in use as Bloom
 *     _versions/Bloom/V1_0_0_aB3x9Z/Bloom   its files
 *
 * Replacing the first file is the one step that changes what IMPORT finds, so an install happens whole or not at all.
 */
import fs from 'node:fs';
import path from 'node:path';
import { renameWithRetries } from '../../interpreter/index.js';
import { CommandError } from '../command-error.js';
import { BUNDLE_NAME, isSameName, type Metadata } from './metadata.js';

const VERSIONS = '_versions';
/** Node.js retries a file that another program holds only if the removal is recursive. */
const REMOVAL = { recursive: true, force: true, maxRetries: 5 };

export class Shelf {
  constructor(readonly folder: string) {}

  names(): string[] {
    const files = entriesOf(this.folder).map((entry) => path.parse(entry));
    return files.filter(({ name, ext }) => ext === '.ecl' && BUNDLE_NAME.test(name)).map(({ name }) => name);
  }

  /** The name as it is spelled here. */
  find(name: string): string | undefined {
    return this.names().find((each) => isSameName(each, name));
  }

  /** `contents` is a folder from which the bundle can be imported. It takes the place of any earlier version. */
  put(contents: string, bundle: Metadata): void {
    const name = this.find(bundle.name) ?? bundle.name;
    const entry = this.disposableEntry(name);
    const versions = path.join(this.folder, VERSIONS, name);
    const earlier = entriesOf(versions);
    fs.mkdirSync(versions, { recursive: true });
    const target = fs.mkdtempSync(path.join(versions, `V${bundle.version.replaceAll('.', '_')}_`));
    const draft = `${target}.draft`;
    try {
      fs.cpSync(contents, target, { recursive: true });
      // A temporary folder is private, but others may share these bundles.
      fs.chmodSync(target, fs.statSync(versions).mode);
      const importPath = [VERSIONS, name, path.basename(target), name].join('.');
      fs.writeFileSync(draft, `IMPORT ${importPath} AS installed_${name};\nEXPORT ${name} := installed_${name};\n`);
      renameWithRetries(draft, entry);
    } catch (error) {
      for (const leftOver of [target, draft]) discard(leftOver);
      throw error;
    }
    for (const version of earlier) discard(path.join(versions, version));
  }

  /** `name` is one of `names()`. */
  remove(name: string): void {
    fs.rmSync(this.disposableEntry(name), REMOVAL);
    discard(path.join(this.folder, VERSIONS, name));
  }

  /** The file that exports a bundle. The folder may also hold ECL that someone wrote, which must not be lost. */
  private disposableEntry(name: string): string {
    const file = path.join(this.folder, `${name}.ecl`);
    const text = fs.existsSync(file) ? fs.readFileSync(file, 'utf8').trim() : '';
    if (text === '' || text.startsWith(`IMPORT ${VERSIONS}.`)) return file;
    throw new CommandError(`${file} was not written by an install, so it is left as it is. Move it away first.`);
  }
}

/** Removes what nothing leads to any more. */
export function discard(folder: string): void {
  try {
    fs.rmSync(folder, REMOVAL);
  } catch {
    // What stays only takes up room, and must not make a finished install look like a failed one.
  }
}

function entriesOf(folder: string): string[] {
  return fs.existsSync(folder) ? fs.readdirSync(folder) : [];
}
