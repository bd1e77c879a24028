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
import { FILE_CHANGED, joinParts } from './holdings.js';
import { OpenResult } from './open-result.js';
import { RowsGone, type Holding, type Reading } from './row-store.js';

/** Small results would never fill the budget, and each adds a little to the time of every later cell. */
const MOST_RESULTS = 1000;

const EVICTED = 'The memory that the result took was needed for later work.';

/** What one OUTPUT gave. */
export interface Written extends Pick<Origin, 'name' | 'type'> {
  readonly count: number;
  /** What the cell's text and graph take, which last for as long as its results do. */
  readonly codeBytes: number;
  readonly holding: Holding;
  /** For when a query fails on rows that the cell had no need to read. */
  readonly spare: Holding | undefined;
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

  /** Gives the result's handle, which is `extended` if there is one. */
  add(written: Written, { workunit, emitOptions }: Run, extended: string | undefined): string {
    const handle = extended ?? this.newHandle();
    const before = this.cache.find(handle);
    if (extended !== undefined && !before) return handle;
    const earlier = before?.value as KeptResult | undefined;
    const parts = earlier?.parts ?? [];
    parts.push(written);
    const { holding, spare, name, type } = written;
    const { span, settings } = workunit;
    const count = (earlier?.count ?? 0) + written.count;
    const inputs = new Map([...(before?.inputs ?? []), ...(holding.inputs ?? [])]);
    this.inputs.set(handle, inputs);
    const origin = { span, name, type, settings, emitOptions };
    this.cache.add(handle, {
      value: { origin, count, parts, hasFailed: false } satisfies KeptResult,
      bytes: (before?.bytes ?? written.codeBytes) + holding.bytes + (spare?.bytes ?? 0),
      needs: [...new Set([...(before?.needs ?? []), ...(holding.needs ?? [])])],
      inputs,
      warnings: [],
    } satisfies Entry);
    return handle;
  }

  /** `start` begins a run with the result's own settings, if it is still there. */
  read<T>(handle: string, start: (origin?: Origin) => Reading, use: (result: OpenResult, origin: Origin) => T): T {
    if (this.prefix === undefined || !handle.startsWith(this.prefix))
      throw new RowsGone('The kernel has been restarted, interrupted or reset since the cell ran.');
    const kept = this.cache.find(handle)?.value as KeptResult | undefined;
    const reading = start(kept?.origin);
    const attempt = (result: KeptResult): T => {
      const key = `${handle} ${String(result.hasFailed)}`;
      const holdings = result.parts.map(({ holding, spare }) => (result.hasFailed ? (spare ?? holding) : holding));
      const store = joinParts(holdings, key, reading);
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

  private newHandle(): string {
    this.prefix ??= `${randomName(12)}-`;
    const oldest = `${this.prefix}${++this.last - MOST_RESULTS}`;
    this.cache.retire(oldest);
    this.inputs.delete(oldest);
    return `${this.prefix}${this.last}`;
  }
}
