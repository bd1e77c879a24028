/** What a live table asks of a session: the rows of a kept result under a view, as a page, as a file or as ECL. */
import type { Engine } from '../../engines/engine.js';
import type { Environment } from '../../engines/javascript/workunit/workunit.js';
import type { Origin } from '../../engines/results/kept-results.js';
import type { OpenResult, Page } from '../../engines/results/open-result.js';
import type { Arrangement } from '../../engines/results/row-store.js';
import { booleanConstant, lambda, variable } from '../../ir/build.js';
import type { Node } from '../../ir/node.js';
import { inputOf } from '../../ir/operator.js';
import * as op from '../../ir/operators/index.js';
import type { TopLevelAction } from '../../ir/program.js';
import type { Span } from '../../language/diagnostics/source.js';
import type { RecordType } from '../../language/types/type.js';
import { EclError } from '../../language/values/error.js';
import type { Row } from '../../language/values/value.js';
import { DOWNLOADS } from '../../storage/local-files/save/save.js';
import { requireSheetRoom } from '../../storage/local-files/save/workbook-writer.js';
import { Workspace } from '../workspace.js';
import { inlineDataset, layoutOf } from './inline.js';
import { sourceOf } from './source.js';
import { viewAsEcl, type View } from './view.js';

export type DownloadFormat = keyof typeof DOWNLOADS;

/** The rows from `start` up to `end`, counted from 0. */
export type RowRange = readonly [start: number, end: number];

/**
 * A result under a view. Each method throws `RowsGone` if the rows can no longer be had, and an `EclError` if the view
 * or the request cannot be met.
 */
export interface KeptResult {
  page(skipped: number, count: number): Page;
  /** ECL that gives the rows of the view from the expression that the cell gave them by, or else lists them. */
  asEcl(): string;
  /** Some rows of the view as an inline DATASET. */
  rowsAsEcl(ranges: readonly RowRange[]): string;
  /** The rows as a file. Other requests and cells may come between its blocks. */
  download(format: DownloadFormat): Iterable<Uint8Array>;
}

const MOST_INLINE_ROWS = 10_000;
/** A view of up to this many rows is written out, if no expression would give them again. */
const FEW_ROWS = 1000;
const DOWNLOADED_AT_ONCE = 50_000;

export class ResultReader {
  /** The statements that may have written results. Each lasts for as long as some result holds its span. */
  private readonly actions = new WeakMap<Span, Node>();
  /** Views are compiled apart from the user's definitions and settings, which could change their meaning. */
  private scratch: Workspace | undefined;
  private lastArrangement: Arrangement | undefined;

  constructor(
    private readonly engine: Engine,
    private readonly environment: Environment,
    private readonly workspace: Workspace,
  ) {}

  note(statements: readonly TopLevelAction[]): void {
    for (const { span, action } of statements) this.actions.set(span, action);
  }

  open(handle: string, view: View): KeptResult {
    const read = <T>(use: (result: OpenResult, origin: Origin) => T): T =>
      this.engine.read(handle, this.environment, use);
    const page = (skipped: number, count: number): Page =>
      read((result) => result.page(this.arrangementOf(view, result.record), skipped, count));
    const rowsAsEcl = (ranges: readonly RowRange[]): string => {
      if (ranges.reduce((total, [start, end]) => total + end - start, 0) > MOST_INLINE_ROWS)
        throw new EclError(`At most ${MOST_INLINE_ROWS.toLocaleString('en')} rows can be copied as an inline DATASET.`);
      const rows = ranges.flatMap(([start, end]) => page(start, end - start).rows);
      return `${inlineDataset(rows, page(0, 0).record)};`;
    };
    const asEcl = (): string => {
      const { record, count } = page(0, 0);
      const origin = read((_, each) => each);
      const action = this.actions.get(origin.span);
      const source = action && sourceOf(action, origin, view.sort.length > 0, this.workspace);
      if ((!source || source.mayVary) && count <= FEW_ROWS) return rowsAsEcl([[0, count]]);
      const code = `${viewAsEcl(source?.text ?? 'the_result', record, view)};`;
      if (!source) return `// No expression gives this result now. Put one in place of the_result.\n${code}`;
      return source.mayVary ? `// This may give other rows each time that it runs.\n${code}` : code;
    };
    const download = (format: DownloadFormat): Iterable<Uint8Array> => {
      const { record, count } = page(0, 0);
      if (format === 'xlsx') requireSheetRoom(count);
      function* rows(): Iterable<Row> {
        for (let skipped = 0; skipped < count; skipped += DOWNLOADED_AT_ONCE)
          yield* page(skipped, DOWNLOADED_AT_ONCE).rows;
      }
      return DOWNLOADS[format](rows(), record);
    };
    return { page, asEcl, rowsAsEcl, download };
  }

  /** Undefined if the view leaves the rows as they are. */
  private arrangementOf(view: View, record: RecordType): Arrangement | undefined {
    const standIn = `NOFOLD(DATASET([], ${layoutOf(record)}))`;
    const key = viewAsEcl(standIn, record, view);
    if (key === standIn) return undefined;
    if (this.lastArrangement?.key === key) return this.lastArrangement;
    this.scratch ??= new Workspace(this.environment, {}, () => false);
    const { program, diagnostics } = this.scratch.compile(key, { name: 'a table', transient: true });
    const action = program?.statements[0]?.action;
    if (!op.outputRows.is(action))
      throw new EclError(`These rows cannot be arranged so. ${diagnostics.at(-1)?.message ?? ''}`);
    const steps: Node[] = [];
    for (let step = inputOf(action); step; step = inputOf(step)) steps.push(step);
    // A condition that can never hold has been folded away, and the stand-in with it.
    if (!steps.some((step) => op.noFold.is(step))) {
      const { input, type } = action.parts;
      steps.unshift(
        op.filter.make(type, { input, test: lambda([variable('row', type.record, 0)], booleanConstant(false)) }),
      );
    }
    const [filter, sort] = [steps.find((step) => op.filter.is(step)), steps.find((step) => op.sort.is(step))];
    return (this.lastArrangement = { key, filter, sort });
  }
}
