/**
 * Decides what to keep of each OUTPUT of a workunit, so that all its rows can be had later:
 *
 * | A dataset that                         | Is kept as                                     |
 * | -------------------------------------- | ---------------------------------------------- |
 * | DuckDB computed                        | its query, and the tables that the query reads |
 * | is small, or is in memory already      | its rows                                       |
 * | follows from its code and its files    | its first rows, and its graph                  |
 * | uses RANDOM, the clock or foreign code | its rows, if there is room for them            |
 */
import { firstItem } from '../../ir/build.js';
import type { Node, NodeOf } from '../../ir/node.js';
import type { Parts, Use } from '../../ir/operator.js';
import type { WriteMode } from '../../ir/operators/actions.js';
import * as op from '../../ir/operators/index.js';
import { isRepeatable } from '../../ir/properties/purity.js';
import { MANY_ROWS } from '../../ir/properties/size.js';
import { nodesOf, rewrite } from '../../ir/rewrite.js';
import type { Row } from '../../language/values/value.js';
import type { Entry } from '../cache.js';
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

/** How a result was last written, and what it takes so far. */
interface Latest {
  readonly handle: string;
  readonly mode: WriteMode;
  readonly bytes: number;
}

export class RunKeeper implements Keeper {
  /** By the sequence number of the result. */
  private readonly latest = new Map<number, Latest>();
  /** The cache is not trimmed until the workunit ends, so the results must share the room of one. */
  private spent = 0;
  private code: Entry | undefined;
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
    const { results, run } = this;
    const { slot, type, options } = output;
    const { mode = 'once' } = options;
    const { head, holding, spare } = this.read(output, limit);
    const earlier = this.latest.get(slot.sequence);
    // Only a result that is written once may have been shown already, and its handle must go on meaning those rows.
    const replaced = mode === 'extend' || earlier?.mode !== 'once' ? earlier : undefined;
    const handle = replaced?.handle ?? results.newHandle();
    if (mode !== 'extend') results.empty(handle);
    const code = (this.code ??= codeOf(this.root, run));
    const bytes = results.add(handle, { name: slot.name, type, code }, { count: head.count, holding, spare }, run);
    this.spent += bytes - (replaced?.bytes ?? 0);
    this.latest.set(slot.sequence, { handle, mode, bytes });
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
    // The rows that are shown are in memory in any case.
    const fits = sizeOfRows(head.rows) <= roomFor(run) - (head.rows.length > limit ? this.spent : 0);
    if (fits && head.rows.length === head.count) return { head, holding: holdRows(head) };
    return { head, holding: graphOf(fits ? head : firstOf(head, limit), true) ?? holdNothing(TOO_LARGE) };
  }

  private readInJavaScript(output: Output, limit: number): Head {
    const { input, type } = output;
    if (Array.isArray(input) && !type.grouped) return { rows: input as Row[], count: input.length };
    const most = this.repeatable(output) ? Math.max(limit, MANY_ROWS) : Infinity;
    const bulk = input as BulkRows;
    const head = Number.isFinite(most) && !bulk.hold ? bulk.head?.(most) : undefined;
    return head ?? gather(input, type, { least: limit, most, room: roomFor(this.run) - this.spent });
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

/** The cell's text and graph last for as long as any of its results does. */
function codeOf(root: Node, { workunit }: Run): Entry {
  return { value: root, bytes: sizeOfGraph(root) + workunit.span.source.text.length, inputs: new Map(), warnings: [] };
}

/** Inline data is judged by its first row. */
function sizeOfGraph(root: Node): number {
  const nodesIn = (node: Node | undefined): number =>
    node?.isData ? 1 + node.operands.length * nodesIn(firstItem(node as NodeOf<'list'>)) : 1;
  return NODE_BYTES * nodesOf(root).reduce((total, node) => total + nodesIn(node), 0);
}
