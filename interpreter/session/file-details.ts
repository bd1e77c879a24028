import { exportTable, type Element } from '../compiler/expand/export-xml.js';
import type { Environment } from '../engines/javascript/workunit/workunit.js';
import { attributeOf } from '../library/std/file/attributes.js';
import { FileSystem } from '../storage/store/file-system.js';
import { fromStoredRecord } from '../storage/store/layout.js';
import { summarise } from '../storage/store/summary.js';

/** One logical file, in the platform's terms. Names have no `~`. */
export interface FileDetails {
  readonly name: string;
  /** As `Std.File.GetLogicalFileAttribute` gives them. */
  attribute(name: string): string;
  /** Undefined unless it is a superfile. */
  readonly subfiles: readonly string[] | undefined;
  readonly superfiles: readonly string[];
  /** Its fields in the two formats of DFUDefFile, if the store knows them. */
  readonly definition: { readonly xml: string; readonly def: string } | undefined;
}

export function describeFile(environment: Environment, written: string): FileDetails | undefined {
  const system = new FileSystem(environment);
  const catalog = system.store.catalog();
  const entry = catalog.find(system.keyOf(written.trim().replace(/^~?/, '~')));
  if (!entry) return undefined;
  const { layout } = summarise(catalog, entry.name);
  const record = layout && fromStoredRecord(layout);
  const exported = record && exportTable(entry.name.replace(/.*:/, ''), record.fields);
  return {
    name: entry.name,
    attribute: (name) => attributeOf(catalog, entry, name),
    subfiles: entry.kind === 'superfile' ? entry.subfiles : undefined,
    superfiles: catalog.owners(entry.name),
    definition: exported && { xml: exported.xml, def: fieldLines(exported.table, '') },
  };
}

function fieldLines({ children }: Element, indent: string): string {
  const lines = children.map((field) => {
    const { size = '', type, name = '' } = field.attributes;
    const line = `${indent}${Number(size) < 0 ? 'UNKNOWN' : size} ${type === 'string' ? 'char' : 'byte'} ${name}\r\n`;
    return line + fieldLines(field, `${indent}    `);
  });
  return lines.join('');
}
