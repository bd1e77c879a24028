import { parseTree } from '../../storage/formats/markup/tree-reader.js';
import type { TreeNode } from '../../storage/formats/markup/tree.js';
import { decodeUtf8, encodeUtf8 } from '../../language/values/text.js';
import type { MemoryFile } from '../memory-folder.js';

/** An archive carries the platform's own library too, which needs its plugins. Ours stands in for it. */
const LIBRARY = /^(?:std(?:\.|$)|lib_)/i;

export function isArchive(text: string): boolean {
  return /^\s*(?:<\?xml[^>]*>\s*)?<Archive[\s>]/.test(text);
}

/** The query of an ECL archive, as `eclcc -E` writes one, and the files that it may import. */
export function unpackArchive(xml: string): { query: string; files: MemoryFile[] } {
  const archive = parseTree(encodeUtf8(xml), 'XML').node;
  const files = childrenNamed(archive, 'Module').flatMap((module) => {
    const folder = attribute(module, 'name');
    if (LIBRARY.test(folder)) return [];
    return childrenNamed(module, 'Attribute').map((file) => {
      const path = [...folder.split('.').filter(Boolean), attribute(file, 'name')];
      return { path, source: { name: path.join('.'), text: decodeUtf8(file.text) } };
    });
  });
  const [query] = childrenNamed(archive, 'Query');
  const main = query && attribute(query, 'attributePath');
  return { query: main ? `IMPORT ${main} AS archived; archived;` : decodeUtf8(query?.text ?? ''), files };
}

function childrenNamed({ children }: TreeNode, wanted: string): TreeNode[] {
  return children.filter(({ name }) => name === wanted);
}

function attribute({ attributes }: TreeNode, name: string): string {
  return decodeUtf8(attributes?.get(`@${name}`) ?? '');
}
