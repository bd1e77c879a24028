import type { Dataset, Node } from '../../../ir/node.js';
import type { Use } from '../../../ir/operator.js';
import * as op from '../../../ir/operators/index.js';
import { keptInput, uncast } from '../../../ir/properties/origin.js';
import { Options } from '../core/builtin.js';
import { constantCondition } from '../core/constant.js';
import type { Layout } from '../core/entity.js';
import { Scope } from '../core/scope.js';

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
  readonly node: Dataset & Use<typeof op.readIndex>;
  readonly name: Node;
  readonly definition: IndexDefinition;
}

/** The index itself, perhaps under the type of a parameter, and not anything made from one. */
export function asIndex(node: Node): Index | undefined {
  const read = uncast(node);
  if (!op.readIndex.is(read)) return undefined;
  return { node: read as Index['node'], name: read.parts.name, definition: read.parts.definition as IndexDefinition };
}

/** An index, or what operators that keep its rows have made of one. */
export function indexBehind(node: Node): Index | undefined {
  const input = keptInput(node);
  return asIndex(node) ?? (input && indexBehind(input));
}

/** What PULL and DISTRIBUTE make of an index is only its rows, so a JOIN does not look them up by their keys. */
export function readWhole(dataset: Dataset): Dataset {
  return asIndex(dataset) ? op.noFold.make(dataset.type, { input: dataset }) : dataset;
}

/** As `asIndex`, where only the file matters and not how it is read. */
export function asIndexFile(node: Node): Index | undefined {
  const read = uncast(node);
  return asIndex(op.noFold.is(read) ? read.parts.input : read);
}

/** Whether the options of INDEX or BUILD let an integer at the end of a row be its position in a file. */
export function hasFilePosition(options: Options<'FILEPOSITION'>, scope: Scope): boolean {
  const [flag] = options.arguments('FILEPOSITION') ?? [];
  return !flag || constantCondition(flag, scope);
}
