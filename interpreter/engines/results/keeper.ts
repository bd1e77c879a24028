/**
 * Decides what to keep of each OUTPUT of a workunit, so that all its rows can be had later:
 *
 * | The dataset                                  | Is kept as                                    |
 * | -------------------------------------------- | --------------------------------------------- |
 * | was computed by DuckDB                       | its query, and the tables that the query reads |
 * | is small, or is in memory already            | its rows                                      |
 * | follows from its code and its files          | its first rows, and its graph                 |
 * | uses RANDOM, the clock, foreign code, …      | its rows, however many there are              |
 */
import type { Node } from '../../ir/node.js';
import type { Parts } from '../../ir/operator.js';
import * as op from '../../ir/operators/index.js';
import { isRepeatable } from '../../ir/properties/purity.js';
import { MANY_ROWS } from '../../ir/properties/size.js';
import { nodesOf } from '../../ir/rewrite.js';
import type { Row } from '../../language/values/value.js';
import type { BulkRows, Head } from '../javascript/operators/streams.js';
import { firstOf, gather } from '../javascript/workunit/heads.js';
import type { Keeper } from '../javascript/workunit/results.js';
import type { Run } from '../run.js';
import { sizeOfRows } from '../sizes.js';
import { holdGraph, holdNothing, holdRows, roomFor, TOO_LARGE } from './holdings.js';
import type { KeptResults } from './kept-results.js';
import type { Holding } from './row-store.js';

type Output = Parts<typeof op.outputRows>;

export class RunKeeper implements Keeper {
  private readonly handles = new Map<number, string>();
  private writers: Map<number, Node | undefined> | undefined;

  constructor(
    private readonly results: KeptResults,
    private readonly run: Run,
    private readonly root: Node,
  ) {}

  take(output: Output, limit: number): Head & { readonly handle: string } {
    const { slot, type, options } = output;
    const { head, holding, spare } = this.read(output, limit);
    const earlier = options.mode === 'extend' ? this.handles.get(slot.sequence) : undefined;
    const handle = this.results.add({ name: slot.name, type, count: head.count, holding, spare }, this.run, earlier);
    this.handles.set(slot.sequence, handle);
    return { ...firstOf(head, limit), handle };
  }

  private read(output: Output, limit: number): { head: Head; holding: Holding; spare?: Holding | undefined } {
    const { run } = this;
    const input = output.input as BulkRows;
    const room = roomFor(run);
    const graphOf = (first: Head): Holding | undefined => {
      const node = this.repeatableInput(output);
      return node && holdGraph(node, output.type, first, run);
    };
    const planned = input.hold && Number.isFinite(limit) ? input.head?.(limit) : undefined;
    if (planned && planned.rows.length < planned.count) {
      const [query, graph] = [input.hold?.(planned.count), graphOf(planned)];
      return { head: planned, holding: query ?? graph ?? holdNothing(TOO_LARGE), spare: query && graph };
    }
    const head = planned ?? this.readInJavaScript(output, limit);
    const fits = sizeOfRows(head.rows) <= room;
    if (fits && head.rows.length === head.count) return { head, holding: holdRows(head) };
    return { head, holding: graphOf(fits ? head : firstOf(head, limit)) ?? holdNothing(TOO_LARGE) };
  }

  private readInJavaScript(output: Output, limit: number): Head {
    const { input, type } = output;
    if (Array.isArray(input) && !type.grouped) return { rows: input as Row[], count: input.length };
    const most = this.repeatableInput(output) ? Math.max(limit, MANY_ROWS) : Infinity;
    const bulk = input as BulkRows;
    const head = Number.isFinite(most) && !bulk.hold ? bulk.head?.(most) : undefined;
    return head ?? gather(input, type, { least: limit, most, room: roomFor(this.run) });
  }

  /** The graph of an OUTPUT's rows, if it would give them again. It is not known if several OUTPUTs write one result. */
  private repeatableInput({ slot }: Output): Node | undefined {
    if (!this.writers) {
      this.writers = new Map();
      for (const node of nodesOf(this.root)) {
        if (!op.outputRows.is(node)) continue;
        const { sequence } = node.parts.slot;
        this.writers.set(sequence, this.writers.has(sequence) ? undefined : node.parts.input);
      }
    }
    const input = this.writers.get(slot.sequence);
    return input && isRepeatable(input) ? input : undefined;
  }
}
