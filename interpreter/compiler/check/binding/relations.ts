import { cleared, lambda, variable } from '../../../ir/build.js';
import { UNBOUND, type Dataset, type Node, type Typed, type Variable } from '../../../ir/node.js';
import * as op from '../../../ir/operators/index.js';
import { keptInput, originOf } from '../../../ir/properties/origin.js';
import { rewrite, substitute, withBody } from '../../../ir/rewrite.js';
import { datasetType, type DatasetType } from '../../../language/types/type.js';
import { hasType } from '../core/expect.js';
import { ungrouped } from './groups.js';

/** The current row of a dataset that no operator around it visits. */
type Cursor = Variable & { readonly dataset: Dataset };

const isCursor = (node: Node): node is Cursor =>
  node.kind === 'variable' && node.level === UNBOUND && node.dataset !== undefined;

/** By the origin of its dataset, the way to each row that a current row is a child of. */
type Ancestors = ReadonlyMap<string, () => Node>;

/**
 * Gives a meaning to each `parents.children` that no operator on `parents` has claimed, as the Language Reference does
 * under "Implicit Dataset Relationality". It becomes the children of all the parents. In an operator on those children,
 * `parents.field` reads the parent of the current child: `houses.people(houses.town = 'Ely')`.
 *
 * This can be done only once an expression is whole, since a definition may be used both inside and outside its parent.
 */
export function resolveRelations(root: Node): Node {
  if (!root.free.some(isCursor)) return root;
  // Which parents must be remembered is known only when all their uses have been seen.
  const remembered = new Set<string>();
  const resolved = resolve(root, new Map(), remembered);
  return remembered.size === 0 ? resolved : resolve(root, new Map(), remembered);
}

function resolve(root: Node, ancestors: Ancestors, remembered: Set<string>): Node {
  return rewrite(root, (node) => {
    if (!node.free.some(isCursor)) return node;
    if (isCursor(node)) return ancestors.get(originOf(node))?.() ?? node;
    if (node.kind === 'lambda') {
      const added = node.parameters.flatMap((row) => (hasType(row, 'record') ? ancestorsOf(row, row, remembered) : []));
      if (added.length === 0) return undefined;
      return withBody(node, resolve(node.body, new Map([...added, ...ancestors]), remembered));
    }
    const selection = op.childGroups.is(node) ? node.parts.input : node;
    const cursor = hasType(selection, 'dataset') ? ownerOf(selection) : undefined;
    if (!cursor || !isCursor(cursor) || ancestors.has(originOf(cursor))) return undefined;
    const parents = resolve(cursor.dataset, ancestors, remembered) as Dataset;
    return childrenOf(parents, cursor, selection, node.type as DatasetType, remembered.has(originOf(cursor)));
  });
}

function childrenOf(parents: Dataset, cursor: Cursor, selection: Node, type: DatasetType, remembers: boolean): Node {
  const parent = variable('parent', cursor.type, 0);
  const select = lambda([parent], substitute(selection, new Map([[cursor, parent]])));
  const flatten = (rows: Node): Node =>
    op.allChildren.make(datasetType(type.record), { input: rows, childrenOf: select, remembersParents: remembers });
  if (!type.grouped) return flatten(ungrouped(parents));
  const group = variable('parents', datasetType(parents.type.record), 0);
  return op.mapGroups.make(type, { input: parents, operator: lambda([group], flatten(group)) });
}

/** `path` leads to a row of the same dataset as `row`. */
function ancestorsOf(row: Node, path: Node, remembered: Set<string>, needed: string[] = []): [string, () => Node][] {
  const owner = row.kind === 'variable' && row.dataset ? ownerOf(sourceOf(row.dataset)) : undefined;
  if (!owner || !isCursor(owner)) return [];
  const origins = [...needed, originOf(owner)];
  const parent = op.parentOf.make(owner.type, { child: path, cleared: cleared(owner.type) });
  const reach = (): Node => {
    for (const origin of origins) remembered.add(origin);
    return parent;
  };
  return [[originOf(owner), reach], ...ancestorsOf(owner, parent, remembered, origins)];
}

/** The dataset that these rows are drawn from unchanged. */
function sourceOf(dataset: Node): Node {
  const input = keptInput(dataset);
  if (input) return sourceOf(input);
  return dataset.kind === 'variable' && dataset.dataset ? sourceOf(dataset.dataset) : dataset;
}

/** The row that a field is read from, through any nested records. */
function ownerOf(node: Node): Node | undefined {
  return node.kind === 'field' ? (ownerOf(node.row) ?? node.row) : undefined;
}

/** `dataset.field`, given the current row's field. */
export function withParentGroups(value: Node, parents: Typed<DatasetType>): Node {
  const cursor = ownerOf(value);
  if (!parents.type.grouped || !hasType(value, 'dataset') || !cursor || !isCursor(cursor)) return value;
  return op.childGroups.make(datasetType(value.type.record, true), { input: value });
}
