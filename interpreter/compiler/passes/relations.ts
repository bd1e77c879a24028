import { present } from '../../language/diagnostics/diagnostic.js';
import { call, cleared, isCall, lambda, variable } from '../../ir/build.js';
import { UNBOUND, type Node, type Typed, type Variable } from '../../ir/node.js';
import { rewrite, substitute, withOperands } from '../../ir/rewrite.js';
import { allChildren, childGroups, parentOf } from '../../engines/javascript/operators/rows/children.js';
import { mapGroups } from '../../engines/javascript/operators/grouping/group.js';
import { datasetType, type DatasetType } from '../../language/types/type.js';
import { hasType } from '../check/core/expect.js';
import { ungrouped, type Dataset } from '../check/binding/groups.js';
import { originOf } from '../check/binding/current-rows.js';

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
      return withOperands(node, [resolve(present(node.operands[0]), new Map([...added, ...ancestors]), remembered)]);
    }
    const selection = isCall(node, childGroups) ? present(node.operands[0]) : node;
    const cursor = hasType(selection, 'dataset') ? ownerOf(selection) : undefined;
    if (!cursor || !isCursor(cursor) || ancestors.has(originOf(cursor))) return undefined;
    const parents = resolve(cursor.dataset, ancestors, remembered) as Dataset;
    return childrenOf(parents, cursor, selection, node.type as DatasetType, remembered.has(originOf(cursor)));
  });
}

function childrenOf(parents: Dataset, cursor: Cursor, selection: Node, type: DatasetType, remembers: boolean): Node {
  const parent = variable('parent', cursor.type, 0);
  const select = lambda([parent], substitute(selection, new Map([[cursor, parent]])));
  const flatten = (rows: Node): Node => call(allChildren, datasetType(type.record), rows, select, remembers);
  if (!type.grouped) return flatten(ungrouped(parents));
  const group = variable('parents', datasetType(parents.type.record), 0);
  return call(mapGroups, type, parents, lambda([group], flatten(group)));
}

/** `path` leads to a row of the same dataset as `row`. */
function ancestorsOf(row: Node, path: Node, remembered: Set<string>, needed: string[] = []): [string, () => Node][] {
  const owner = row.kind === 'variable' && row.dataset ? ownerOf(sourceOf(row.dataset)) : undefined;
  if (!owner || !isCursor(owner)) return [];
  const origins = [...needed, originOf(owner)];
  const parent = call(parentOf, owner.type, path, cleared(owner.type));
  const reach = (): Node => {
    for (const origin of origins) remembered.add(origin);
    return parent;
  };
  return [[originOf(owner), reach], ...ancestorsOf(owner, parent, remembered, origins)];
}

/** The dataset that these rows are drawn from unchanged. */
function sourceOf(dataset: Node): Node {
  if (dataset.kind === 'call' && dataset.routine.keepsRows) return sourceOf(present(dataset.operands[0]));
  return dataset.kind === 'variable' && dataset.dataset ? sourceOf(dataset.dataset) : dataset;
}

/** The row that a field is read from, through any nested records. */
function ownerOf(node: Node): Node | undefined {
  const row = node.kind === 'field' ? node.operands[0] : undefined;
  return row && (ownerOf(row) ?? row);
}

/** `dataset.field`, given the current row's field. */
export function withParentGroups(value: Node, parents: Typed<DatasetType>): Node {
  const cursor = ownerOf(value);
  if (!parents.type.grouped || !hasType(value, 'dataset') || !cursor || !isCursor(cursor)) return value;
  return call(childGroups, datasetType(value.type.record, true), value);
}
