import {
  diagnosticOf,
  isScalar,
  textOf,
  type Diagnostic,
  type ExecuteOptions,
  type Outcome,
  type ProgressReport,
  type Result,
  type SessionOptions,
  type Source,
  type Span,
  type UnusedOption,
} from '../../interpreter/index.js';
import { runRemotely } from '../cluster/remote-cell.js';
import type { Answered, Destination, Question, Questions, Topic } from '../host/protocol.js';
import type { Cell, MimeBundle, Output } from '../jupyter/language.js';
import { MAGICS } from '../magics/index.js';
import {
  CellError,
  refuse,
  type Context,
  type Magic,
  type MagicCall,
  type NotebookState,
  type Platform,
  type QueryOptions,
} from '../magics/magic.js';
import { inPlace, partsOf, type Part } from '../magics/parts.js';
import { scalarText } from '../render/cells.js';
import { NOTEBOOK_LIMITS } from '../render/table.js';
import { counted } from '../render/text.js';
import { VisualizedResults } from '../visualizer/outputs.js';
import type { Notice } from './protocol.js';

/** The name of code that a magic has written. */
const QUERY = 'a query';

/**
 * In `restore` mode a cell's ECL is compiled but not run, and a magic is only checked unless it is `replayed`. In `evaluate` mode the
 * cell is an expression, which has no magics and defines nothing.
 */
export type Mode = 'execute' | 'restore' | 'evaluate';

/** Whoever a cell is run for: a Jupyter client or a terminal. */
export interface Audience {
  readonly overrides: ExecuteOptions;
  /** Whether the Visualizer's results are shown as charts, and not as the rows that they are. */
  readonly seesCharts?: boolean;
  result(result: Result): void;
  /** A warning, or an error that does not end the cell. */
  diagnostic(diagnostic: Diagnostic): void;
  notify(notice: Notice): void;
  ask(question: Question): Promise<Answered>;
}

export function newState(options: SessionOptions, platform: Platform): NotebookState {
  const session = platform.newSession(options, platform.machine);
  return { options, platform, session, rows: NOTEBOOK_LIMITS.rows, namedResults: new Map(), cluster: undefined };
}

export function unusedOptions({ session, unusedAtReset }: NotebookState): UnusedOption[] {
  const wasUnused = ({ option, name }: UnusedOption): boolean =>
    unusedAtReset?.some((earlier) => earlier.option === option && earlier.name === name) ?? true;
  return session.unusedOptions().filter(wasUnused);
}

/** One run of a cell: its magics and its ECL, in order. */
export class CellRun implements Context {
  readonly magics = MAGICS;
  private readonly source: Source;
  private readonly endings: (() => void)[] = [];

  constructor(
    readonly state: NotebookState,
    private readonly cell: Cell,
    private readonly mode: Mode,
    private readonly audience: Audience,
    readonly files: readonly string[] = [],
  ) {
    this.source = {
      name: mode === 'evaluate' ? 'the expression' : (cell.name ?? `Cell ${cell.number}`),
      text: cell.code,
    };
  }

  /** Resolves with the error that ended the cell, if one did. */
  async run(): Promise<Diagnostic | undefined> {
    const { source } = this;
    let place: Span = { source, start: 0, end: 0 };
    this.audience.notify({ kind: 'progress' });
    try {
      if (this.mode === 'evaluate') {
        await this.evaluate({ ...place, end: source.text.length });
        return undefined;
      }
      const whole: Part = { kind: 'ecl', span: { ...place, end: source.text.length } };
      for (const part of this.cell.path === undefined ? partsOf(source, MAGICS) : [whole]) {
        place = part.span;
        if (part.kind === 'ecl') await this.execute(part.span);
        else await this.obey(part.magic, part.call);
        if (part.kind === 'magic' && part.magic.replayed) this.accept(part.span);
      }
      return undefined;
    } catch (error) {
      return error instanceof CellError ? error.diagnostic : diagnosticOf(error, place);
    } finally {
      for (const ending of this.endings) ending();
    }
  }

  get isRestoring(): boolean {
    return this.mode === 'restore';
  }

  async execute(code: Span): Promise<void> {
    const { session, rows, cluster } = this.state;
    const { overrides } = this.audience;
    const rowLimit = 'rowLimit' in overrides ? (overrides.rowLimit ?? Infinity) : rows;
    if (!cluster) await this.executeHere(code);
    else if (this.isRestoring) session.adopt(inPlace(code), { name: code.source.name });
    else await this.executeThere(code, cluster, rowLimit);
  }

  include(cell: Omit<Cell, 'number'>, file: string): Promise<Diagnostic | undefined> {
    const { number, isPrivate } = this.cell;
    const included = { ...cell, number, isPrivate: isPrivate === true || cell.isPrivate === true };
    return new CellRun(this.state, included, this.mode, this.audience, [...this.files, file]).run();
  }

  async ask<T extends Topic>(question: Question<T>, blamed: Span): Promise<Questions[T]['answer']> {
    const answered = (await this.audience.ask(question)) as Answered<T>;
    if ('answer' in answered) return answered.answer;
    throw new CellError({ severity: 'error', code: 'host', message: answered.refusal, span: blamed });
  }

  private async evaluate(expression: Span): Promise<void> {
    const [result, ...others] = await this.query(textOf(expression), expression, { rowLimit: this.state.rows });
    if (!result || others.length > 0) refuse('Expected an expression with one value.', expression);
    const type = result.record.fields[0]?.type;
    const value = result.rows[0]?.[0];
    if (result.kind !== 'value' || !type || !isScalar(type) || value === undefined) this.showResult(result);
    else this.show({ kind: 'result', data: { 'text/plain': scalarText(value, type) } });
  }

  private async obey(magic: Magic, call: MagicCall): Promise<void> {
    if (magic.isLocal && this.state.cluster) {
      refuse(`${magic.name} works only on this machine.`, call.span, 'Use %connect local first.');
    }
    if (this.mode === 'execute' || magic.replayed) await magic.run(call, this);
    else await magic.check?.(call, this);
  }

  private async executeHere(code: Span): Promise<void> {
    const { session, rows } = this.state;
    const { path, isPrivate: transient } = this.cell;
    const origin = { name: code.source.name, path, transient };
    if (this.mode === 'restore') {
      this.conclude(session.check(inPlace(code), { ...origin, ...this.audience.overrides }));
      this.accept(code);
      return;
    }
    // An error is held until what follows tells whether it ended the cell.
    const held: Diagnostic[] = [];
    const release = (): void => this.conclude({ status: 'completed', diagnostics: held.splice(0) });
    const shown = this.resultsOf(code);
    const { status } = session.execute(inPlace(code), {
      ...origin,
      mayOnlyDefine: true,
      rowLimit: rows,
      ...this.audience.overrides,
      onAccepted: () => this.accept(code),
      onProgress: (report) => this.showProgress(report),
      onDiagnostic: (diagnostic) => {
        release();
        held.push(diagnostic);
        if (diagnostic.severity !== 'error') release();
      },
      onResult: (result) => {
        release();
        shown.add(result);
      },
    });
    await shown.finish();
    this.conclude({ status, diagnostics: held });
  }

  private async executeThere(code: Span, cluster: Destination, rowLimit: number): Promise<void> {
    const onCompiled = (): void => {
      this.state.session.adopt(inPlace(code), { name: code.source.name });
      this.accept(code);
    };
    const { path } = this.cell;
    const { status, results, diagnostics } = await runRemotely(code, cluster, rowLimit, this, { path, onCompiled });
    const others = status === 'completed' ? diagnostics : diagnostics.slice(0, -1);
    this.conclude({ status: 'completed', diagnostics: others });
    const shown = this.resultsOf(code);
    for (const result of results) shown.add(result);
    await shown.finish();
    this.conclude({ status, diagnostics: diagnostics.slice(others.length) });
  }

  private resultsOf(code: Span): Pick<VisualizedResults, 'add' | 'finish'> {
    if (this.audience.seesCharts) return new VisualizedResults(code, this);
    return { add: (result) => this.showResult(result), finish: () => Promise.resolve() };
  }

  async query(code: string, blamed: Span, options: QueryOptions = {}): Promise<readonly Result[]> {
    const { session, cluster } = this.state;
    const placed = (diagnostic: Diagnostic): Diagnostic =>
      diagnostic.span.source.name === QUERY ? { ...diagnostic, span: blamed } : diagnostic;
    const whole = { source: { name: QUERY, text: code }, start: 0, end: code.length };
    const { status, results, diagnostics } = cluster
      ? await runRemotely(whole, cluster, options.rowLimit ?? Infinity, this).catch((error: unknown) => {
          throw error instanceof CellError ? new CellError(placed(error.diagnostic)) : error;
        })
      : session.execute(code, {
          ...options,
          name: QUERY,
          transient: true,
          strict: false,
          onProgress: (report) => this.showProgress(report),
        });
    // The user's own part of the query has been checked already, and has had its warnings.
    const news = diagnostics.filter(({ severity, code }) => severity === 'error' || code === 'runtime');
    this.conclude({ status, diagnostics: news.map(placed) });
    return results;
  }

  showProgress({ operation, rows }: ProgressReport): void {
    this.audience.notify({ kind: 'progress', activity: `${operation} · ${counted(rows, 'row')}` });
  }

  conclude(outcome: Pick<Outcome, 'status' | 'diagnostics'>): void {
    const fatal = outcome.status === 'completed' ? undefined : outcome.diagnostics.at(-1);
    for (const diagnostic of outcome.diagnostics)
      if (diagnostic !== fatal) this.audience.diagnostic(this.withWholeLine(diagnostic));
    if (fatal) throw new CellError(this.withWholeLine(fatal));
  }

  showResult(result: Result): void {
    this.audience.result(result);
  }

  display(data: MimeBundle): void {
    this.show({ kind: 'display', data });
  }

  print(text: string): void {
    this.show({ kind: 'stream', name: 'stdout', text: `${text}\n` });
  }

  atEnd(action: () => void): void {
    this.endings.push(action);
  }

  reset(): void {
    Object.assign(this.state, newState(this.state.options, this.state.platform), {
      unusedAtReset: unusedOptions(this.state),
    });
    this.audience.notify({ kind: 'reset' });
  }

  /** A magic's argument is compiled with the magic's name blanked out, but a message quotes the line as it was typed. */
  private withWholeLine(diagnostic: Diagnostic): Diagnostic {
    const { span } = diagnostic;
    const isOurs = span.source.name === this.source.name && this.source.text.startsWith(textOf(span), span.start);
    return isOurs ? { ...diagnostic, span: { ...span, source: this.source } } : diagnostic;
  }

  private accept(span: Span): void {
    this.audience.notify({ kind: 'accepted', cell: { ...this.cell, code: inPlace(span) } });
  }

  private show(output: Output): void {
    this.audience.notify({ kind: 'output', output });
  }
}
