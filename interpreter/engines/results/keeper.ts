/**
 * Decides what to keep of each OUTPUT of a workunit, so that all its rows can be had later:
 *
 * | A dataset that                         | Is kept as                                     |
 * | -------------------------------------- | ---------------------------------------------- |
 * | DuckDB computed                        | its query, and the tables that the query reads |
 * | is small, or is in memory already      | its rows                                       |
 * | follows from its code and its files    | its first rows, and its graph                  |
 * | uses RANDOM, the clock or foreign code | its rows, however many there are               |
 */
import { firstItem } from '../../ir/build.js';
import type { Node, NodeOf } from '../../ir/node.js';
import type { Parts, Use } from '../../ir/operator.js';
import * as op from '../../ir/operators/index.js';
import { isRepeatable } from '../../ir/properties/purity.js';
import { MANY_ROWS } from '../../ir/properties/size.js';
import { nodesOf, rewrite } from '../../ir/rewrite.js';
import type { Row } from '../../language/values/value.js';
import type { BulkRows, Head } from '../javascript/operators/streams.js';
import { firstOf, gather } from '../javascript/workunit/heads.js';
import type { Keeper } from '../javascript/workunit/results.js';
import type { Run } from '../run.js';
import { sizeOfRows } from '../sizes.js';
import { holdGraph, holdNothing, holdRows, roomFor, takeQuery, TOO_LARGE, type Taken } from './holdings.js';
import type { KeptResults } from './kept-results.js';
import type { Holding } from './row-store.js';

type Output = Parts<typeof op.outputRows>;
type OutputNode = Use<typeof op.outputRows>;

const NODE_BYTES = 250;

export class RunKeeper implements Keeper {
  private readonly handles = new Map<number, string>();
  private codeBytes: number | undefined;
  private writers: Map<number, OutputNode | undefined> | undefined;

  constructor(
    private readonly results: KeptResults,
    private readonly run: Run,
    private readonly root: Node,
  ) {}

  /** The program to run. With `knownCount` it reads only the rows that are shown, which loads no file. */
  program(): Node {
    const { root, run } = this;
    if (run.options.knownCount === undefined) return root;
    return rewrite(root, (node) => {
      if (!op.outputRows.is(node)) return undefined;
      const { input } = node.parts;
      const first = op.choosen.make(input.type, { input, count: run.workunit.results.rowLimit, start: 1 });
      return op.outputRows.with(node, { input: first });
    });
  }

  take(output: Output, limit: number): Head & { readonly handle: string } {
    const { slot, type, options } = output;
    const { head, holding, spare } = this.read(output, limit);
    const earlier = options.mode === 'extend' ? this.handles.get(slot.sequence) : undefined;
    const codeBytes = (this.codeBytes ??= sizeOfGraph(this.root) + this.run.workunit.span.source.text.length);
    const written = { name: slot.name, type, count: head.count, codeBytes, holding, spare };
    const handle = this.results.add(written, this.run, earlier);
    this.handles.set(slot.sequence, handle);
    return { ...firstOf(head, limit), handle };
  }

  private read(output: Output, limit: number): Taken & { readonly spare?: Holding | undefined } {
    const { run } = this;
    const { knownCount } = run.options;
    const graphOf = (first: Head, mayUseSql: boolean): Holding | undefined => {
      const node = this.repeatable(output);
      return node && holdGraph(node, first, run, mayUseSql);
    };
    const query = knownCount === undefined ? takeQuery(output.input as BulkRows, limit) : undefined;
    if (query) return { ...query, spare: query.holding.needs && graphOf(query.head, false) };
    const read = this.readInJavaScript(output, limit);
    const head = { ...read, count: knownCount ?? read.count };
    const fits = sizeOfRows(head.rows) <= roomFor(run);
    if (fits && head.rows.length === head.count) return { head, holding: holdRows(head) };
    return { head, holding: graphOf(fits ? head : firstOf(head, limit), true) ?? holdNothing(TOO_LARGE) };
  }

  private readInJavaScript(output: Output, limit: number): Head {
    const { input, type } = output;
    if (Array.isArray(input) && !type.grouped) return { rows: input as Row[], count: input.length };
    const most = this.repeatable(output) ? Math.max(limit, MANY_ROWS) : Infinity;
    const bulk = input as BulkRows;
    const head = Number.isFinite(most) && !bulk.hold ? bulk.head?.(most) : undefined;
    return head ?? gather(input, type, { least: limit, most, room: roomFor(this.run) });
  }

  /** The node of an OUTPUT, if it would give the same rows again. It is not known if several write one result. */
  private repeatable({ slot }: Output): OutputNode | undefined {
    if (!this.writers) {
      this.writers = new Map();
      for (const node of nodesOf(this.root).filter((each) => op.outputRows.is(each))) {
        const { sequence } = node.parts.slot;
        this.writers.set(sequence, this.writers.has(sequence) ? undefined : node);
      }
    }
    const node = this.writers.get(slot.sequence);
    return node && isRepeatable(node.parts.input) ? node : undefined;
  }
}

/** Inline data is judged by its first row. */
function sizeOfGraph(root: Node): number {
  const nodesIn = (node: Node | undefined): number =>
    node?.isData ? 1 + node.operands.length * nodesIn(firstItem(node as NodeOf<'list'>)) : 1;
  return NODE_BYTES * nodesOf(root).reduce((total, node) => total + nodesIn(node), 0);
}
