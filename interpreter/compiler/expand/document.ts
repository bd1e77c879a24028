/** The XML that templates walk. Unlike that of a dataset, it is matched in any case, values in qualifiers included. */
import { decodeUtf8, encodeUtf8 } from '../../language/values/text.js';
import { parseTree } from '../../storage/formats/markup/tree-reader.js';
import { treeNode, type TreeNode } from '../../storage/formats/markup/tree.js';
import { parseXPath, select, textAt, type XPath } from '../../storage/formats/markup/xpath.js';

export const EMPTY_DOCUMENT = treeNode('root', 0);

/** The root element of a text. Like the other functions here, it throws an EclError for bad input. */
export function parseDocument(text: string): TreeNode {
  return inLowerCase(parseTree(encodeUtf8(text), 'XML', { trim: true }).node);
}

function inLowerCase(node: TreeNode): TreeNode {
  const attributes = node.attributes && new Map(Array.from(node.attributes, ([name, text]) => [fold(name), text]));
  return { ...node, name: fold(node.name), attributes, children: node.children.map(inLowerCase) };
}

/** A copy of `node` in which `branch` is the only child of this name. */
export function withBranch(node: TreeNode, name: string, branch: TreeNode): TreeNode {
  const others = node.children.filter((child) => child.name !== fold(name));
  return { ...node, children: [...others, { ...branch, name: fold(name) }] };
}

export function elementsNamed(node: TreeNode, name: string, atAnyDepth: boolean): TreeNode[] {
  return select(node, pathOf(atAnyDepth ? `//${name}` : name).steps);
}

/** The text at a path from `node`. An empty path is the node itself. */
export function valueAt(node: TreeNode, path: string): string | undefined {
  // Most lookups are of a symbol, from a field's element on the way out to the scope that declares it.
  if (node.children.length === 0 && /^\w+$/.test(path)) return undefined;
  const bytes = /^@\w+$/.test(path) ? node.attributes?.get(fold(path)) : textAt({ node, document: node }, pathOf(path));
  return bytes === undefined ? undefined : decodeUtf8(bytes);
}

function pathOf(path: string): XPath {
  return parseXPath(fold(encodeUtf8(path)).replace(/"[^"]*"|'[^']*'/g, '?$&'));
}

function fold(bytes: string): string {
  return bytes.replace(/[A-Z]+/g, (letters) => letters.toLowerCase());
}
