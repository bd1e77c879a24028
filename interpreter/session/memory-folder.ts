import type { Compiler, Folder } from '../compiler/check/core/compiler.js';
import { importedAt } from '../compiler/check/scopes/imports.js';
import type { Diagnostic } from '../language/diagnostics/diagnostic.js';
import type { Source } from '../language/diagnostics/source.js';
import { diagnosticOf } from './failures.js';

/** A source file that exists only in the session. */
export interface MemoryFile {
  /** Its folders, then its name. */
  readonly path: readonly string[];
  readonly source: Source;
  /** Called whenever code asks for it by name. */
  readonly onOpen?: (() => void) | undefined;
}

/** Where two files have one path, the later is the one seen. */
export function memoryFolder(files: readonly MemoryFile[], parent?: Folder): Folder {
  const subfolders = new Map<string, Folder>();
  const folder: Folder = {
    kind: 'folder',
    parent,
    list: () => new Set(files.flatMap(({ path }) => path.slice(0, 1))),
    open(key) {
      const inside = files.filter(({ path }) => path[0]?.toUpperCase() === key);
      const latest = inside.at(-1);
      if (!latest) return undefined;
      if (latest.path.length === 1) {
        latest.onOpen?.();
        return { kind: 'file', read: () => latest.source };
      }
      const below = inside.map((file) => ({ ...file, path: file.path.slice(1) }));
      if (!subfolders.has(key)) subfolders.set(key, memoryFolder(below, folder));
      return subfolders.get(key);
    },
  };
  return folder;
}

const FATAL_CODES = new Set(['syntax', 'invalid-token', 'missing-export', 'internal']);

/** What goes wrong when the file of this dotted name is imported. It is an error if no other file could mend it. */
export function fileProblem(name: string, source: Source, compiler: Compiler): Diagnostic | undefined {
  const span = { source, start: 0, end: 0 };
  if (!/^[a-z_][\w$]*(\.[a-z_][\w$]*)*$/i.test(name)) {
    return {
      severity: 'error',
      code: 'bad-name',
      message: `'${name}' is not a dotted name such as Tools.Average.`,
      span,
    };
  }
  try {
    importedAt(name.toUpperCase().split('.'), compiler.root, compiler)?.value();
    return undefined;
  } catch (error) {
    const diagnostic = diagnosticOf(error, span);
    const isFatal = FATAL_CODES.has(diagnostic.code) && diagnostic.span.source === source;
    return isFatal ? diagnostic : { ...diagnostic, severity: 'warning' };
  }
}
