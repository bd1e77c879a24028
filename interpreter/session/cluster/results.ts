// A result as a cluster gives it, with an XML schema for its layout and pages of JSON for its rows.
import type { Result } from '../../engines/javascript/workunit/result.js';
import { scalarTypeSpelled, WIDEST_DECIMAL } from '../../language/types/names.js';
import {
  BOOLEAN,
  DATA,
  datasetType,
  INTEGER,
  REAL,
  recordType,
  setType,
  STRING,
  UNSIGNED,
  type RecordType,
  type ScalarType,
  type Type,
} from '../../language/types/type.js';
import { EclError } from '../../language/values/error.js';
import { bufferOf, decodeUtf8, encodeUtf8 } from '../../language/values/text.js';
import { ALL, type Row, type Value } from '../../language/values/value.js';
import { markupConverter } from '../../storage/formats/markup/markup-reader.js';
import { parseTree, readMatches } from '../../storage/formats/markup/tree-reader.js';
import type { TreeNode } from '../../storage/formats/markup/tree.js';
import { parseXPath, select } from '../../storage/formats/markup/xpath.js';

export interface RemoteResult extends Pick<Result, 'sequence' | 'name' | 'kind' | 'count' | 'file'> {
  readonly schema: string;
  /** The ECL types of its own columns, which the schema gives only roughly. Those of child rows are not listed. */
  readonly columns: readonly { readonly name: string; readonly type: string }[];
  /** Answers to WUResult, as they came, since `JSON.parse` would round long numbers. */
  readonly pages: readonly string[];
}

interface Column {
  readonly name: string;
  readonly type: Type;
  /** Reads it from the node of the row that holds it. */
  readonly read: (row: TreeNode) => Value;
}

interface Shape {
  readonly record: RecordType;
  readonly read: (row: TreeNode) => Row;
}

type Declared = ReadonlyMap<string, ScalarType | undefined>;

const NOT_DECLARED: Declared = new Map();

const SCHEMA_TYPES: Partial<Record<string, ScalarType>> = {
  boolean: BOOLEAN,
  double: REAL,
  integer: INTEGER,
  nonNegativeInteger: UNSIGNED,
  decimal: WIDEST_DECIMAL,
  hexBinary: DATA,
};

export function readRemoteResult({ schema, columns, pages, ...result }: RemoteResult): Result {
  if (result.kind === 'file') return { ...result, record: recordType([]), rows: [] };
  // The platform writes the test of an XPATH such as `p[@t="h"]` into the schema as it is, quotes and all.
  const tags = schema.replace(/\[[^\]]*\]?/g, (test) => (test.endsWith(']') ? '' : test));
  const root = tags === '' ? undefined : parseTree(encodeUtf8(tags), 'XML', { ignoreNamespaces: true }).node;
  const [row] = root ? below(root, 'element/complexType/sequence/element') : [];
  if (!row) throw new EclError(`The cluster gave no layout for ${result.name}.`);
  const declared = new Map(
    columns.map(({ name, type }) => [name.toLowerCase(), scalarTypeSpelled(type.toUpperCase())]),
  );
  // Nested records are listed flat, so a name that comes twice says nothing certain.
  for (const [index, { name }] of columns.entries()) {
    if (columns.findIndex((other) => other.name === name) < index) declared.delete(name.toLowerCase());
  }
  const { record, read } = shapeOf(row, declared);
  const nodes = pages.flatMap((page) => [
    ...readMatches([bufferOf(encodeUtf8(page))], 'JSON', 'WUResultResponse/Result/Row'),
  ]);
  return { ...result, record, rows: nodes.map(({ node }) => read(node)) };
}

function shapeOf(element: TreeNode, declared: Declared): Shape {
  const attributes = below(element, 'complexType/attribute').map((each) => scalar(each, `@${nameOf(each)}`, declared));
  const children = below(element, 'complexType/sequence/element');
  const elements = children.flatMap((each) => {
    const namesakes = children.filter((other) => nameOf(other) === nameOf(each));
    const column = columnOf(each, declared);
    // Nothing tells where a list ends among the other elements of its tag, so one list takes them all.
    const list = namesakes.find(repeats);
    if (list) return each === list ? column : [];
    return namesakes.length > 1 ? nthOfTag(column, nameOf(each), namesakes.indexOf(each)) : column;
  });
  const hasText = below(element, 'complexType/@mixed').length > 0 || element.attributes?.has('@type');
  const text = hasText ? [{ ...scalar(element, '', NOT_DECLARED), name: 'value' }] : [];
  const columns = [...attributes, ...elements, ...text];
  return {
    record: recordType(columns.map(({ name, type }) => ({ name, type }))),
    read: (row) => columns.map((column) => column.read(row)),
  };
}

/** Fields with the XPATHs `p[1]` and `p[2]` come under one tag, in their order. */
function nthOfTag({ name, type, read }: Column, tag: string, index: number): Column {
  return {
    name: `${name}[${index + 1}]`,
    type,
    read: (row) => read({ ...row, children: childrenAt(row, [tag]).slice(index, index + 1) }),
  };
}

function columnOf(element: TreeNode, declared: Declared): Column {
  const tag = nameOf(element);
  const name = decodeUtf8(tag);
  if (element.attributes?.has('@type'))
    return repeats(element) ? set(name, element, []) : scalar(element, tag, declared);
  if (repeats(element)) return dataset(name, element, []);
  const [first, second] = below(element, 'complexType/sequence/element');
  if (first && second && nameOf(first) === 'All' && repeats(second)) return set(name, second, [tag]);
  if (first && !second && below(element, 'complexType/sequence').some(repeats)) return dataset(name, first, [tag]);
  const { record, read } = shapeOf(element, declared);
  return { name, type: record, read: (row) => read(childrenAt(row, [tag])[0] ?? { ...row, children: [], text: '' }) };
}

function scalar(element: TreeNode, tag: string, declared: Declared): Column {
  const name = decodeUtf8(tag.replace(/^@/, ''));
  const written = element.attributes?.get('@type')?.replace(/^xs:/, '') ?? '';
  const type =
    declared.get(name.toLowerCase()) ?? SCHEMA_TYPES[written] ?? scalarTypeSpelled(written.toUpperCase()) ?? STRING;
  // A STRING is shown as UTF-8 where it is valid as that, so its bytes are kept as they came.
  const isPlain = (type.kind === 'string' || type.kind === 'varstring') && !type.ebcdic;
  const convert = isPlain ? String : markupConverter(type);
  const textIn = (row: TreeNode): string | undefined =>
    tag.startsWith('@') ? row.attributes?.get(tag) : childrenAt(row, tag ? [tag] : [])[0]?.text;
  return { name, type, read: (row) => convert(textIn(row) ?? '') };
}

function set(name: string, item: TreeNode, container: readonly string[]): Column {
  const { type, read } = scalar(item, '', NOT_DECLARED);
  const isAll = (row: TreeNode): boolean => childrenAt(row, [...container, 'All']).length > 0;
  return {
    name,
    type: setType(type),
    read: (row) => (isAll(row) ? ALL : childrenAt(row, [...container, nameOf(item)]).map(read)),
  };
}

function dataset(name: string, item: TreeNode, container: readonly string[]): Column {
  const { record, read } = shapeOf(item, NOT_DECLARED);
  return { name, type: datasetType(record), read: (row) => childrenAt(row, [...container, nameOf(item)]).map(read) };
}

function childrenAt(node: TreeNode, path: readonly string[]): TreeNode[] {
  return path.reduce(
    (nodes, step) => nodes.flatMap(({ children }) => children.filter(({ name }) => name === step)),
    [node],
  );
}

function below(node: TreeNode, path: string): TreeNode[] {
  return select(node, parseXPath(path).steps);
}

function nameOf(element: TreeNode): string {
  return element.attributes?.get('@name') ?? '';
}

function repeats(node: TreeNode): boolean {
  return node.attributes?.get('@maxOccurs') === 'unbounded';
}
