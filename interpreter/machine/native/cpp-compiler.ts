/** Turns C++ into a loaded shared object with the system's compiler. Each is kept under a hash of what it was made from. */
import { spawnSync, type SpawnSyncReturns } from 'node:child_process';
import { createHash, randomUUID } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { splitCode } from '../../language/foreign/cpp-code.js';
import { spanOfLine, type Code } from '../../language/foreign/signature.js';
import { EclError } from '../../language/values/error.js';
import { cacheFolder } from '../cache-folder.js';
import { renameWithRetries } from '../disk.js';
import { splitCommand } from '../processes/command.js';
import { ffi, messageOf, type Library } from './ffi.js';
import { PRELUDE, REPLACED_HEADERS } from './headers/index.js';
import { libraryFolders } from './libraries.js';
import { precompiledPrelude } from './precompiled.js';

/** What `#line` calls the user's code, so that the compiler's messages can be traced to it. */
export const CODE_FILE = 'embedded-code';

const FLAGS = [
  ...['-std=gnu++17', '-O2', '-fPIC', '-fvisibility=hidden', '-fsigned-char', '-ftabstop=1'],
  // Embedded code reads rows through casts, and much of it predates the constness of its parameters.
  ...['-fno-strict-aliasing', '-fpermissive', '-Werror=return-type'],
];

const loaded = new Map<string, Library>();

/** `body` is what follows the prelude. */
export function compileCpp(name: string, body: string, code: Code, workingFolder: string): Library {
  const [program = 'c++', ...configured] = splitCommand(process.env['CXX'] ?? '');
  const source = PRELUDE + body;
  const run = (args: readonly string[], input = ''): SpawnSyncReturns<string> => {
    const env = { ...process.env, LC_ALL: 'C' };
    const options = { input, cwd: workingFolder, env, encoding: 'utf8', maxBuffer: Infinity } as const;
    return spawnSync(program, [...FLAGS, ...configured, ...args], options);
  };
  const compile = (...args: string[]): string => {
    const { error, status, stdout, stderr } = run(args, source);
    if (status === 0) return stdout;
    if (status !== null || !error) throw compilerError(name, stderr, code);
    const advice = 'Install g++ or clang++, or name a compiler in CXX.';
    throw new EclError(`${name} is written in C++, but the compiler ${program} cannot be run. ${advice}`, 0, code.span);
  };
  const { sources, links } = inputsOf(code, workingFolder);
  const inputs = ['-idirafter', emptyHeaders(code), '-x', 'c++', '-', '-x', 'none', ...sources];
  // The user's own files can change while the code that names them does not.
  const readsFiles = sources.length > 0 || /#\s*include\s*"/.test(code.text);
  const made = [process.arch, program, configured, FLAGS, links, readsFiles ? compile('-E', ...inputs) : source];
  const key = createHash('sha256').update(JSON.stringify(made)).digest('hex').slice(0, 32);
  const file = path.join(objectFolder(code), key + ffi().extension);
  if (!loaded.has(file) && !fs.existsSync(file)) {
    // Another kernel may be building the same code, and must never see half a file.
    const unfinished = `${file}.${randomUUID()}`;
    const args = ['-shared', '-o', unfinished, ...inputs, ...links];
    const command = [program, ...FLAGS, ...configured];
    // -include would reach the user's own source files too.
    const header =
      sources.length === 0 && precompiledPrelude(objectFolder(code), command, (each) => run(each).status === 0);
    // A header from before an upgrade of the compiler may be refused, so only the plain way can blame the code.
    if (!header || run(['-include', header, ...args], body).status !== 0) compile(...args);
    renameWithRetries(unfinished, file);
  }
  try {
    const library = loaded.get(file) ?? ffi().load(file);
    loaded.set(file, library);
    return library;
  } catch (error) {
    fs.rmSync(file, { force: true });
    throw new EclError(`The C++ of ${name} does not load: ${messageOf(error)}`, 0, code.span);
  }
}

function inputsOf({ text }: Code, workingFolder: string): { sources: string[]; links: string[] } {
  const { options } = splitCode(text);
  const values = (...names: string[]): string[] =>
    options.filter(({ name }) => names.includes(name)).map(({ value }) => value);
  const libraries = values('library', 'link').map((value) => (value.startsWith('-') ? value : `-l${value}`));
  const folders = libraries.length > 0 ? libraryFolders(workingFolder) : [];
  return {
    sources: values('source').map((file) => path.resolve(workingFolder, file)),
    links: [...folders.flatMap((folder) => [`-L${folder}`, `-Wl,-rpath,${folder}`]), ...libraries],
  };
}

/** A folder that is searched last, so that a header of the user's own with such a name is still found. */
function emptyHeaders(code: Code): string {
  const folder = objectFolder(code);
  for (const name of REPLACED_HEADERS) {
    const file = path.join(folder, name);
    if (!fs.existsSync(file)) fs.writeFileSync(file, '');
  }
  return folder;
}

function objectFolder({ span }: Code): string {
  const folder = path.join(cacheFolder(), 'cpp');
  try {
    fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
  } catch (error) {
    throw new EclError(`Compiled C++ cannot be kept: ${messageOf(error)}. ECL_CACHE names another folder.`, 0, span);
  }
  return folder;
}

/** The first error, since the rest often follow from it. */
function compilerError(name: string, output: string, code: Code): EclError {
  const [, file, line, column, message] = /^(.*?):(\d+):(\d+): (?:fatal )?error: (.*)/m.exec(output) ?? [];
  const isInCode = file === CODE_FILE;
  const place = isInCode ? '' : `${file ?? ''}:${line ?? ''}: `;
  const reason = message === undefined ? output.trim() : place + message;
  const span = isInCode ? spanOfLine(code, Number(line), Number(column)) : code.span;
  return new EclError(`The C++ of ${name} does not compile: ${reason}`, 0, span);
}
