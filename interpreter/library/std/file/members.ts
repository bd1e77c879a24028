import type { NativeFunction } from '../../../compiler/check/scopes/native.js';
import { ANY_FILE, filesOf, type WorkunitFiles } from '../../../engines/javascript/operators/files/workunit-files.js';
import type { Workunit } from '../../../engines/javascript/workunit/workunit.js';
import { EclError } from '../../../language/values/error.js';
import type { Catalog } from '../../../storage/store/catalog.js';
import { wildcardMatcher } from '../../../storage/store/names.js';

/** Makes the files that the examples use, whatever an earlier example has left. */
const PRELUDE = `IMPORT Std;
Std.File.DeleteSuperFile('~example::all');
OUTPUT(DATASET([{1}, {2}], {INTEGER n}), , '~example::a', OVERWRITE);
`;

export const WITH_SUPERFILE = "Std.File.AddSuperFile('~example::all', '~example::a');\n";

/** A member of Std.File. Its example can use the file `~example::a`. */
export function fileMember(
  signature: string,
  help: string,
  example: string,
  run: (files: WorkunitFiles, ...operands: never[]) => unknown,
): NativeFunction {
  return {
    signature,
    help,
    example: PRELUDE + example,
    needsWorkunit: true,
    run: (workunit: Workunit, ...operands: never[]) => run(filesOf(workunit), ...operands),
  };
}

export interface Located {
  readonly catalog: Catalog;
  readonly key: string;
  /** What stands before the names of that catalog, when it is a foreign one. */
  readonly prefix: string;
}

/** Where to ask about a file. `about` says whether the answer can change while its content stays the same. */
export function locate(files: WorkunitFiles, written: string, about: 'content' | 'anything'): Located {
  const system = files.reading(about === 'content' ? written : ANY_FILE);
  const name = system.parse(written);
  if (name.kind === 'external') throw new EclError(`~${name.text} is in a landing zone, and not in the store.`);
  const catalog = name.host === undefined ? files.catalog() : system.storeAt(name.host).catalog();
  return { catalog, key: name.key, prefix: name.text.slice(0, -name.key.length) };
}

/** A pattern is matched against whole names, so the default scope does not apply. */
export function namesLike(pattern: string): (name: string) => boolean {
  return wildcardMatcher(pattern.trim().replace(/^~/, '') || '*');
}

/** A time as the platform lists it, to the second in UTC. */
export function listedTime(isoTime: string): string {
  return isoTime.slice(0, 19);
}
