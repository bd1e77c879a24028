import type { Catalog } from './catalog.js';
import type { StoredRecord } from './layout.js';
import { sizeOf } from './parts.js';

export interface Summary {
  readonly size: number;
  /** Unknown for a file that was copied in and not written by a program. */
  readonly rowCount: number | undefined;
  readonly layout: StoredRecord | undefined;
}

/** A superfile has the totals of its files, and the layout of the first. */
export function summarise(catalog: Catalog, name: string): Summary {
  const files = catalog.dataFiles(name);
  const rowCount = files.reduce((total, file) => total + (file.rowCount ?? NaN), 0);
  return {
    size: files.reduce((total, file) => total + sizeOf(file), 0),
    rowCount: Number.isNaN(rowCount) ? undefined : rowCount,
    layout: files[0]?.layout,
  };
}
