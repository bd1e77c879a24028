import type { Node } from '../ir/node.js';
import type { Semantics } from '../ir/settings.js';
import type { Span } from '../language/diagnostics/source.js';
import { EclError } from '../language/values/error.js';
import { Cache } from './cache.js';
import type { EmitOptions } from './javascript/emit/emitter.js';
import { evaluate } from './javascript/emit/evaluate.js';
import { explainJavaScript } from './javascript/emit/explain.js';
import { Results } from './javascript/workunit/results.js';
import { Workunit, type Environment } from './javascript/workunit/workunit.js';
import { prepareForJavaScript } from './prepare.js';
import type { Profile } from './profile.js';
import { RunKeeper } from './results/keeper.js';
import { KeptResults, type Origin } from './results/kept-results.js';
import type { OpenResult } from './results/open-result.js';
import type { Reading } from './results/row-store.js';
import { isKept } from './reuse.js';
import { Run, type EngineName, type RunOptions } from './run.js';

export interface EngineOptions {
  /** The default is `auto`. */
  readonly engine?: EngineName | undefined;
  /** How much memory loaded files and kept results may take between cells. The default is half the heap's limit. */
  readonly cacheMegabytes?: number | undefined;
  /** What JavaScript computes is kept for later cells if it took this long. The default is 50. */
  readonly costlyMilliseconds?: number | undefined;
}

/** The second way to execute, which a machine need not have. */
export interface SqlEngine {
  /** The program, with a plan in place of each operator that SQL could run. */
  handOver(root: Node, run: Run): Node;
  explain(root: Node, semantics: Semantics): string;
}

/** Tables outlive the objects that name them, so those of a session that is gone must be dropped. */
const abandoned = new FinalizationRegistry((cache: Cache) => cache.trim(0));

const NOWHERE: Span = { source: { name: '', text: '' }, start: 0, end: 0 };
const DEFAULTS: EmitOptions = { divideByZero: 'zero' };

const ignore = (): void => undefined;

/** Runs the workunits of one session, each operator by the quicker path, and keeps what they can share. */
export class Engine {
  private readonly name: EngineName;
  private readonly cache: Cache;
  private readonly results: KeptResults;

  constructor(
    { engine = 'auto', cacheMegabytes, costlyMilliseconds = 50 }: EngineOptions,
    memoryLimit: number,
    private readonly sql: SqlEngine | undefined,
  ) {
    this.name = sql ? engine : 'js';
    this.cache = new Cache(
      cacheMegabytes === undefined ? memoryLimit / 2 : cacheMegabytes * 2 ** 20,
      costlyMilliseconds,
    );
    this.results = new KeptResults(this.cache);
    abandoned.register(this, this.cache);
  }

  readonly isKept = (node: Node): boolean => isKept(this.cache, node);

  /** The code that a program would run as, on one path or the other. */
  explain(root: Node, semantics: Semantics, language: 'js' | 'sql'): string {
    if (language === 'js') return explainJavaScript(root, semantics);
    if (!this.sql) throw new EclError('This session has no DuckDB, and so writes no SQL.');
    return this.sql.explain(root, semantics);
  }

  run(root: Node, emitOptions: EmitOptions, workunit: Workunit, options: RunOptions, profile?: Profile): void {
    const run = new Run(workunit, this.name, this.cache, emitOptions, options, profile);
    const keeper = options.keepsResults ? new RunKeeper(this.results, run, root) : undefined;
    workunit.results.keeper = keeper;
    try {
      this.compute(keeper?.program() ?? root, run);
    } finally {
      run.finish();
    }
  }

  /** Reads a result of an earlier run. It throws `RowsGone` if its rows can no longer be had. */
  read<T>(handle: string, environment: Environment, use: (result: OpenResult, origin: Origin) => T): T {
    const start = (origin?: Origin): Reading => {
      const { span = NOWHERE, settings, emitOptions = DEFAULTS } = origin ?? {};
      // Whatever the rows have to warn of, the cell has said already.
      const workunit = new Workunit(environment, new Results(0, ignore), ignore, span, settings);
      const run = new Run(workunit, this.name, this.cache, emitOptions, { browses: true }, undefined);
      return { run, compute: (node) => this.compute(node, run) };
    };
    return this.results.read(handle, start, use);
  }

  private compute(root: Node, run: Run): unknown {
    const prepared = this.sql && this.name !== 'js' ? this.sql.handOver(root, run) : prepareForJavaScript(root, run);
    return evaluate(prepared, run.emitOptions, run.workunit);
  }
}
