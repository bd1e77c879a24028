/** The shared objects that a SERVICE names. */
import fs from 'node:fs';
import path from 'node:path';
import { prototypeOf, refusalOf } from '../../language/foreign/c-convention.js';
import {
  PLATFORM_LIBRARIES,
  type Callable,
  type LibraryTarget,
  type Signature,
} from '../../language/foreign/signature.js';
import { EclError } from '../../language/values/error.js';
import { cCaller } from './c-call.js';
import { ffi, findFunction, messageOf, type CFunction, type Library } from './ffi.js';
import { mangle } from './mangle.js';

interface Loaded {
  readonly library: Library;
  /** It differs once the file has been built again. */
  readonly stamp: string;
  readonly initialised: Set<string>;
}

const loaded = new Map<string, Loaded>();

export function bindEntryPoint(signature: Signature, target: LibraryTarget, workingFolder: string): Callable {
  const { entryPoint, initFunction, namespaces } = target;
  const refuse = (message: string): never => {
    throw new EclError(`${signature.name} cannot be called. ${message}`, 0, signature.span);
  };
  const name = target.library ?? refuse('Its prototype names no LIBRARY.');
  if (PLATFORM_LIBRARIES.includes(name)) refuse(`The entry point ${entryPoint} of ${name} is not supported.`);
  const refusal = target.contextKeyword ?? refusalOf(signature) ?? rowObjectsIn(signature);
  if (refusal) refuse(`${refusal} is not supported.`);
  const { library, initialised } = openLibrary(name, workingFolder, refuse);
  const find = (symbol: string, returns: string, parameters: readonly string[]): CFunction =>
    findFunction(library, symbol, returns, parameters) ?? refuse(`The library ${name} has no entry point ${symbol}.`);

  const { returns, parameters } = prototypeOf(signature);
  const symbol = namespaces ? mangle(namespaces, entryPoint, parameters) : entryPoint;
  const types = parameters.map(({ type }) => type);
  const entry = flushing(library, find(symbol, returns, types));
  if (initFunction !== undefined && !initialised.has(initFunction)) {
    find(initFunction, 'void', ['void *'])(null);
    initialised.add(initFunction);
  }
  return cCaller(signature, entry);
}

/** A library that takes these was compiled against the platform's classes, which ours match only in source. */
function rowObjectsIn({ parameters, result }: Signature): string | undefined {
  const hasObjects = [...parameters, result].some(({ passing }) => passing === 'linked' || passing === 'streamed');
  if (hasObjects) return 'A LINKCOUNTED or STREAMED dataset in a SERVICE';
  return result.type.kind === 'transform' ? 'A TRANSFORM in a SERVICE' : undefined;
}

/** What C prints would otherwise wait in its buffer until some later cell. */
export function flushing(library: Library, entry: CFunction): CFunction {
  const flush = findFunction(library, 'fflush', 'int', ['void *']);
  return (...args) => {
    const returned = entry(...args);
    flush?.(null);
    return returned;
  };
}

/** The working folder, and then those of ECL_LIBRARY_PATH. */
export function libraryFolders(workingFolder: string): string[] {
  const configured = (process.env['ECL_LIBRARY_PATH'] ?? '').split(path.delimiter).filter(Boolean);
  return [workingFolder, ...configured.map((folder) => path.resolve(workingFolder, folder))];
}

function openLibrary(name: string, workingFolder: string, refuse: (message: string) => never): Loaded {
  const { extension } = ffi();
  const hasExtension = /\.(so(\.\d+)*|dylib|dll)$/.test(name);
  const decorated = path.join(path.dirname(name), `lib${path.basename(name)}${extension}`);
  const fileNames = hasExtension ? [name] : [decorated, name + extension];
  const folders = libraryFolders(workingFolder);
  const file = folders.flatMap((folder) => fileNames.map((each) => path.resolve(folder, each))).find(fs.existsSync);
  try {
    if (!file) return load(fileNames[0] ?? name, 'system');
    const { ino, mtimeMs, size } = fs.statSync(file);
    return load(file, `${ino} ${mtimeMs} ${size}`);
  } catch (error) {
    if (file) return refuse(`The library ${file} does not load: ${messageOf(error)}`);
    return refuse(
      `The library ${name} was not found as ${fileNames.join(' or ')} in ${folders.join(', ')} or among the system's. ` +
        'ECL_LIBRARY_PATH lists further folders to search.',
    );
  }
}

function load(file: string, stamp: string): Loaded {
  let known = loaded.get(file);
  if (known?.stamp === stamp) return known;
  loaded.delete(file);
  known?.library.unload();
  loaded.set(file, (known = { library: ffi().load(file), stamp, initialised: new Set() }));
  return known;
}
