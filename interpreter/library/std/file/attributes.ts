import type { NativeFunction } from '../../../compiler/check/scopes/native.js';
import { ANY_FILE, type WorkunitFiles } from '../../../engines/javascript/operators/files/workunit-files.js';
import { sha256 } from '../../../language/values/digest.js';
import { EclError } from '../../../language/values/error.js';
import { sizeRange } from '../../../language/values/layout.js';
import type { Catalog } from '../../../storage/store/catalog.js';
import { layoutText } from '../../../storage/store/layout-text.js';
import { fromStoredRecord } from '../../../storage/store/layout.js';
import type { Entry, Relationship } from '../../../storage/store/schema.js';
import { summarise } from '../../../storage/store/summary.js';
import { fileMember, listedTime, locate, namesLike } from './members.js';

/** What GetLogicalFileAttribute gives: empty for an attribute that the file does not have. */
export function attributeOf(catalog: Catalog, entry: Entry, attribute: string): string {
  if (Object.hasOwn(entry.attributes, attribute)) return entry.attributes[attribute] ?? '';
  const { size, rowCount, layout } = summarise(catalog, entry.name);
  const files = catalog.dataFiles(entry.name);
  const kind = files[0]?.kind ?? '';
  switch (attribute) {
    case 'ECL':
      return layout ? layoutText(layout) : '';
    case 'name':
      return entry.name;
    case 'modified':
    case 'accessed':
      return listedTime(entry.modified);
    case 'size':
      return String(size);
    case 'recordCount':
      return String(rowCount ?? '');
    case 'recordSize': {
      const record = layout && (kind === 'flat' || kind === 'index') ? fromStoredRecord(layout) : undefined;
      const range = record && sizeRange(record);
      return range && range.min === range.max ? String(range.min) : '';
    }
    case 'numparts':
      return String(files.length);
    case 'kind':
      return kind === 'index' ? 'key' : kind;
    case 'format':
      return kind === 'flat' || kind === 'index' ? '' : kind;
    case 'checkSum':
    case 'fileCrc':
      return shortHash(files.map(({ parts }) => parts.map(({ checksums }) => checksums)));
    case 'formatCrc':
      return layout ? shortHash(layout) : '';
    default:
      return '';
  }
}

function shortHash(value: unknown): string {
  return String(parseInt(sha256(JSON.stringify(value)).slice(0, 8), 16));
}

function get(files: WorkunitFiles, name: string, attribute: string): string {
  const { catalog, key } = locate(files, name, attribute === 'ECL' || attribute === 'size' ? 'content' : 'anything');
  return attributeOf(catalog, catalog.get(key), attribute);
}

function set(files: WorkunitFiles, name: string, attribute: string, value: string): void {
  const key = files.system.keyOf(name);
  files.edit((catalog) => catalog.setAttribute(key, attribute, value));
}

type Link = readonly [primary: string, secondary: string, primaryFields: string, secondaryFields: string, kind: string];

/** An empty part matches anything. */
function linkMatcher(files: WorkunitFiles, [primary, secondary, ...rest]: Link): (each: Relationship) => boolean {
  const patternOf = (name: string): string => (name === '' || /[*?]/.test(name) ? name : files.system.keyOf(name));
  const tests = [patternOf(primary), patternOf(secondary), ...rest].map(namesLike);
  return (each) => linkOf(each).every((part, index) => tests[index]?.(part));
}

function linkOf({ primary, secondary, primaryFields, secondaryFields, kind }: Relationship): Link {
  return [primary, secondary, primaryFields, secondaryFields, kind];
}

const RELATED = "Std.File.AddFileRelationship('~example::a', '~example::a', 'n', 'n', 'link', '1:1', FALSE);\n";

export const attributeMembers: readonly NativeFunction[] = [
  fileMember(
    'VARSTRING GetLogicalFileAttribute(VARSTRING lfn, VARSTRING attrname)',
    "An attribute of a file, such as 'ECL' for its layout, 'recordCount', 'size' or 'modified'.",
    "Std.File.GetLogicalFileAttribute('~example::a', 'ECL');",
    get,
  ),
  fileMember(
    'VARSTRING GetFileDescription(VARSTRING lfn)',
    'The text that SetFileDescription gave a file.',
    "Std.File.GetFileDescription('~example::a');",
    (files, name: string) => get(files, name, 'description'),
  ),
  fileMember(
    'SetFileDescription(VARSTRING lfn, VARSTRING val)',
    'Keeps a text with a file.',
    "Std.File.SetFileDescription('~example::a', 'Two numbers');",
    (files, name: string, text: string) => set(files, name, 'description', text),
  ),
  fileMember(
    'VARSTRING GetColumnMapping(VARSTRING lfn)',
    'The text that SetColumnMapping gave a file.',
    "Std.File.GetColumnMapping('~example::a');",
    (files, name: string) => get(files, name, 'columnMapping'),
  ),
  fileMember(
    'SetColumnMapping(VARSTRING lfn, VARSTRING mapping)',
    "Keeps with a file a text that tells the platform's viewer how to show its fields.",
    "Std.File.SetColumnMapping('~example::a', 'n{displayname(number)}');",
    (files, name: string, mapping: string) => set(files, name, 'columnMapping', mapping),
  ),
  fileMember(
    'SetReadOnly(VARSTRING lfn, BOOLEAN ro = TRUE)',
    'Forbids, or allows again, any change to a file.',
    "Std.File.SetReadOnly('~example::a', FALSE);",
    (files, name: string, isOn: boolean) => set(files, name, 'readOnly', isOn ? '1' : ''),
  ),
  fileMember(
    'ProtectLogicalFile(VARSTRING lfn, BOOLEAN value = TRUE)',
    'Keeps a file from being deleted, renamed or overwritten, or lifts that protection.',
    "Std.File.ProtectLogicalFile('~example::a', FALSE);",
    (files, name: string, isOn: boolean) => set(files, name, 'protected', isOn ? 'user' : ''),
  ),
  fileMember(
    'INTEGER4 GetExpireDays(VARSTRING lfn)',
    'The days after which a file may be deleted, or -1.',
    "Std.File.GetExpireDays('~example::a');",
    (files, name: string) => Number(get(files, name, 'expireDays') || -1),
  ),
  fileMember(
    'SetExpireDays(VARSTRING lfn, INTEGER4 expireDays)',
    'Records the days after which a file may be deleted. Nothing here deletes it.',
    "Std.File.SetExpireDays('~example::a', 30);",
    (files, name: string, days: number) => {
      if (days < 0) throw new EclError(`A file cannot expire after ${days} days. To keep it, use ClearExpireDays.`);
      set(files, name, 'expireDays', String(days));
    },
  ),
  fileMember(
    'ClearExpireDays(VARSTRING lfn)',
    'Records that a file does not expire.',
    "Std.File.ClearExpireDays('~example::a');",
    (files, name: string) => set(files, name, 'expireDays', ''),
  ),
  fileMember(
    "AddFileRelationship(VARSTRING primary, VARSTRING secondary, VARSTRING primaryflds, VARSTRING secondaryflds, VARSTRING kind = 'link', VARSTRING cardinality, BOOLEAN payload, VARSTRING description = '')",
    'Records how the rows of two files are related.',
    RELATED.trimEnd(),
    (files, ...operands: [...Link, cardinality: string, payload: boolean, description: string]) => {
      const [first, second, primaryFields, secondaryFields, kind, cardinality, payload, description] = operands;
      const [primary, secondary] = [files.system.keyOf(first), files.system.keyOf(second)];
      const added = { primary, secondary, primaryFields, secondaryFields, kind, cardinality, payload, description };
      files.edit((catalog) => {
        for (const name of [primary, secondary]) catalog.get(name);
        const others = catalog.relationships.filter((each) => linkOf(each).join('\n') !== linkOf(added).join('\n'));
        catalog.relationships = [...others, added];
      });
    },
  ),
  fileMember(
    "DATASET(FsFileRelationshipRecord) FileRelationshipList(VARSTRING primary, VARSTRING secondary, VARSTRING primflds = '', VARSTRING secondaryflds = '', VARSTRING kind = 'link')",
    'The relationships that have been recorded. An empty argument matches anything.',
    `${RELATED}Std.File.FileRelationshipList('~example::a', '');`,
    (files, ...link: [...Link]) => {
      const found = files.reading(ANY_FILE).store.catalog().relationships.filter(linkMatcher(files, link));
      return found.map((each) => [...linkOf(each), each.cardinality, each.payload, each.description]);
    },
  ),
  fileMember(
    "RemoveFileRelationship(VARSTRING primary, VARSTRING secondary, VARSTRING primaryflds = '', VARSTRING secondaryflds = '', VARSTRING kind = 'link')",
    'Forgets relationships. An empty argument matches anything.',
    `${RELATED}Std.File.RemoveFileRelationship('~example::a', '');`,
    (files, ...link: [...Link]) => {
      const matches = linkMatcher(files, link);
      files.edit((catalog) => (catalog.relationships = catalog.relationships.filter((each) => !matches(each))));
    },
  ),
];
