/** The results of a session whose rows can still be had. They share the cache, and its budget, with all else that is kept. */
import type { WorkunitSettings } from '../../ir/settings.js';
import type { Span } from '../../language/diagnostics/source.js';
import type { DatasetType } from '../../language/types/type.js';
import { randomName } from '../../language/values/digest.js';
import { DatabaseError } from '../../storage/database/database.js';
import type { Cache, Entry } from '../cache.js';
import type { EmitOptions } from '../javascript/emit/emitter.js';
import { filesOf, type Inputs } from '../javascript/operators/files/workunit-files.js';
import type { Run } from '../run.js';
import { FILE_CHANGED, holdNothing, joinParts, roomFor, TOO_LARGE, type Part } from './holdings.js';
import { OpenResult } from './open-result.js';
import { RowsGone, type Holding, type Reading } from './row-store.js';

/** Small results would never fill the budget, and each adds a little to the time of every later cell. */
const MOST_RESULTS = 1000;

const EVICTED = 'The memory that the result took was needed for later work.';

/** What it takes to keep an OUTPUT, apart from its rows. A loop may extend a result a million times. */
const PART_BYTES = 500;

/** What one OUTPUT gave. */
export interface Written extends Part {
  /** For when a query fails on rows that the cell had no need to read. */
  readonly spare?: Holding | undefined;
}

/** How a result came about. */
export interface Origin {
  /** The top-level action that wrote it. */
  readonly span: Span;
  /** From NAMED. */
  readonly name: string | undefined;
  readonly type: DatasetType;
  readonly settings: WorkunitSettings;
  readonly emitOptions: EmitOptions;
}

interface KeptResult {
  readonly origin: Origin;
  readonly count: number;
  readonly parts: Written[];
  hasFailed: boolean;
}

export class KeptResults {
  /** Made at random, so that no handle of another session can match. */
  private prefix: string | undefined;
  private last = 0;
  /** The files that each of the latest results needs unchanged. They outlast its rows, so as to tell why those have gone. */
  private readonly inputs = new Map<string, Inputs>();

  constructor(private readonly cache: Cache) {}

  newHandle(): string {
    this.prefix ??= `${randomName(12)}-`;
    const [handle, oldest] = [`${this.prefix}${++this.last}`, `${this.prefix}${this.last - MOST_RESULTS}`];
    this.empty(oldest);
    this.inputs.delete(oldest);
    this.inputs.set(handle, new Map());
    return handle;
  }

  empty(handle: string): void {
    this.cache.releaseNow(handle);
  }

  /** Adds to the rows that a handle has, and gives the bytes that they all take. `code` is counted apart. */
  add(
    handle: string,
    { name, type, code }: Pick<Origin, 'name' | 'type'> & { readonly code: Entry },
    written: Written,
    run: Run,
  ): number {
    // A result that is no longer among the latest has lost its earlier parts.
    if (!this.inputs.has(handle)) return 0;
    const before = this.cache.find(handle);
    const earlier = before?.value as KeptResult | undefined;
    const count = (earlier?.count ?? 0) + written.count;
    const { holding, spare } = written;
    let parts = earlier?.parts ?? [];
    let bytes = (before?.bytes ?? 0) + PART_BYTES + holding.bytes + (spare?.bytes ?? 0);
    parts.push(written);
    if (earlier && bytes > roomFor(run)) [parts, bytes] = [[{ count, holding: holdNothing(TOO_LARGE) }], PART_BYTES];
    const inputs = new Map([...(before?.inputs ?? []), ...(holding.inputs ?? [])]);
    const { span, settings } = run.workunit;
    const origin = { span, name, type, settings, emitOptions: run.emitOptions };
    this.empty(handle);
    this.inputs.set(handle, inputs);
    this.cache.add(handle, {
      value: { origin, count, parts, hasFailed: false } satisfies KeptResult,
      bytes,
      needs: [...new Set([...(before?.needs ?? [code]), ...(holding.needs ?? [])])],
      inputs,
      warnings: [],
    });
    return bytes;
  }

  /** `start` begins a run with the result's own settings, if it is still there. */
  read<T>(handle: string, start: (origin?: Origin) => Reading, use: (result: OpenResult, origin: Origin) => T): T {
    if (this.prefix === undefined || !handle.startsWith(this.prefix))
      throw new RowsGone('The kernel has been restarted, interrupted or reset since the cell ran.');
    const kept = this.cache.find(handle)?.value as KeptResult | undefined;
    const reading = start(kept?.origin);
    const attempt = (result: KeptResult): T => {
      const key = `${handle} ${String(result.hasFailed)}`;
      const spared = ({ count, holding, spare = holding }: Written): Part => ({ count, holding: spare });
      const store = joinParts(result.hasFailed ? result.parts.map(spared) : result.parts, key, reading);
      return use(new OpenResult(store, result.origin.type.record, result.count, key, reading.run), result.origin);
    };
    try {
      if (!filesOf(reading.run.workunit).areCurrent(this.inputs.get(handle) ?? new Map()))
        throw new RowsGone(FILE_CHANGED);
      if (!kept) throw new RowsGone(EVICTED);
      try {
        return attempt(kept);
      } catch (error) {
        if (!(error instanceof DatabaseError) || kept.hasFailed) throw error;
        kept.hasFailed = true;
        return attempt(kept);
      }
    } catch (error) {
      throw error instanceof DatabaseError ? new RowsGone(`DuckDB could not read the rows: ${error.message}`) : error;
    } finally {
      // What was made to serve the request must go before the result itself does.
      this.cache.find(handle);
      reading.run.finish();
    }
  }
}
