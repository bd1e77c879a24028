import type { Environment } from '../engines/javascript/workunit/workunit.js';
import type { RecordType } from '../language/types/type.js';
import { EclError } from '../language/values/error.js';
import { FileSystem } from '../storage/store/file-system.js';
import { layoutText } from '../storage/store/layout-text.js';
import { fromStoredRecord } from '../storage/store/layout.js';
import { summarise } from '../storage/store/summary.js';
import type { FileListing } from './api.js';

/** The layouts that LOOKUP has taken from the store, which are part of the program for as long as they hold. */
export class FileLayouts {
  private readonly known = new Map<string, RecordType | undefined>();

  constructor(private readonly environment: Environment) {}

  find(name: string): RecordType | undefined {
    const record = this.read(name);
    this.known.set(name, record);
    return record;
  }

  /** Whether a layout has changed since it was found. If so, all are forgotten. */
  expire(): boolean {
    const isCurrent = ([name, record]: [string, RecordType | undefined]): boolean => {
      try {
        return this.read(name) === record;
      } catch (error) {
        if (error instanceof EclError) return false;
        throw error;
      }
    };
    if ([...this.known].every(isCurrent)) return false;
    this.known.clear();
    return true;
  }

  private read(name: string): RecordType | undefined {
    const layout = new FileSystem(this.environment).entries(name)[0]?.layout;
    const record = layout && fromStoredRecord(layout);
    if (layout && !record) throw new EclError(`The layout of ${name} depends on code that the store does not keep.`);
    return record;
  }
}

export function listFiles(environment: Environment): FileListing[] {
  const catalog = new FileSystem(environment).store.catalog();
  return catalog.list().map((entry) => {
    const { size, rowCount, layout } = summarise(catalog, entry.name);
    return {
      name: `~${entry.name}`,
      kind: entry.kind,
      size,
      rowCount,
      modified: entry.modified,
      layout: layout && layoutText(layout),
      subfiles: entry.kind === 'superfile' ? entry.subfiles.map((name) => `~${name}`) : undefined,
    };
  });
}

/** For completion, which has no way to tell of a damaged store. */
export function fileNames(environment: Environment): string[] {
  try {
    return new FileSystem(environment).store
      .catalog()
      .list()
      .map(({ name }) => name);
  } catch (error) {
    if (error instanceof EclError) return [];
    throw error;
  }
}
