import { present } from '../../../language/diagnostics/diagnostic.js';
import { isCall } from '../../../ir/build.js';
import type { Node } from '../../../ir/node.js';
import { readIndex } from '../../../engines/javascript/operators/files/index-file.js';
import type { Layout } from '../core/entity.js';
import type { Dataset } from '../binding/groups.js';
import { staticOperand } from '../workflow/settings.js';

/** How an index was declared. Only BUILD needs it, so it is kept out of the graph that reads the index. */
export class IndexDefinition {
  constructor(
    readonly layout: Layout,
    readonly keyCount: number,
    /** Makes its rows from its base dataset, if it has one. */
    readonly source: (() => Dataset) | undefined,
    /** The options that BUILD takes over. */
    readonly flags: ReadonlySet<string>,
  ) {}

  toJSON(): undefined {
    return undefined;
  }
}

export interface Index {
  readonly node: Dataset;
  readonly name: Node;
  readonly definition: IndexDefinition;
}

/** The index itself, perhaps under the type of a parameter, and not anything made from one. */
export function asIndex(node: Node): Index | undefined {
  if (node.kind === 'cast') return asIndex(present(node.operands[0]));
  if (!isCall(node, readIndex)) return undefined;
  const definition = staticOperand(node.operands.at(-1)) as IndexDefinition;
  return { node: node as Dataset, name: present(node.operands[0]), definition };
}

/** An index, or what operators that keep its rows have made of one. */
export function indexBehind(node: Node): Index | undefined {
  const keepsRows = node.kind === 'call' && node.routine.keepsRows;
  return asIndex(node) ?? (keepsRows ? indexBehind(present(node.operands[0])) : undefined);
}
