// The evaluator's part in running ECL on a cluster: it packs the code, and shows what comes back.
import { readRemoteResult, type Archive, type Diagnostic, type Outcome, type Span } from '../../interpreter/index.js';
import type { ClusterMessage, Destination, Ending } from '../host/protocol.js';
import type { Context } from '../magics/magic.js';
import { inPlace } from '../magics/parts.js';
import { MOST_ROWS } from '../visualizer/data.js';
import { WIDGET_SUFFIX } from '../visualizer/widget.js';

/**
 * Runs code as a workunit, and fetches up to `rowLimit` rows of each result. `path` is the file that it came from, and
 * `onCompiled` is called once the cluster has compiled it.
 * Unless the outcome is `completed`, its last diagnostic says why.
 */
export async function runRemotely(
  code: Span,
  destination: Destination,
  rowLimit: number,
  context: Context,
  { path, onCompiled }: { readonly path?: string | undefined; readonly onCompiled?: () => void } = {},
): Promise<Outcome> {
  const { name } = code.source;
  const archive = context.state.session.archive(inPlace(code), { name, path });
  if (!archive) return { status: 'completed', results: [], diagnostics: [] };
  const start = code.start + Math.max(0, code.source.text.slice(code.start, code.end).search(/\S/));
  const place = { source: code.source, start, end: start };

  // The Visualizer's charts have more rows than a table shows, and which results they draw is known only afterwards.
  const rows = archive.xml.includes(WIDGET_SUFFIX) ? Math.max(rowLimit, MOST_ROWS) : rowLimit;
  // One row more than is shown tells whether there are others. A result that the program reads back must be whole.
  const resultLimit = Number.isFinite(rows) && !archive.readsResults ? rows + 1 : 0;
  const argument = { destination, name, archive: archive.xml, resultLimit };
  const hasCompiled = await context.ask({ topic: 'submit', argument }, place);
  if (hasCompiled) onCompiled?.();
  const ending = await context.ask({ topic: 'finish', argument: rows }, place);

  const mayBeCut = (count: number): boolean =>
    resultLimit > 0 && (archive.extendsResults ? count >= resultLimit : count === resultLimit);
  const results = ending.results
    .map(readRemoteResult)
    .map((result) => (result.kind === 'dataset' && mayBeCut(result.count) ? { ...result, mayHaveMore: true } : result));
  const messages = ending.messages.map((message) => diagnosticOf(message, archive, place));
  const errors = messages.filter(({ severity }) => severity === 'error');
  // A compiler's first error causes the rest, while a running workunit goes on after an ASSERT has failed.
  const fatal = ending.state === 'completed' ? [] : hasCompiled ? errors.slice(-1) : errors;
  const failures = [
    ...ending.unread.map((message): Diagnostic => ({ severity: 'error', code: 'host', message, span: place })),
    ...(ending.state === 'completed' ? [] : [failureOf(ending, fatal, place)]),
  ];
  const diagnostics = [...messages.filter((each) => !fatal.includes(each)), ...failures];
  return { status: failures.length === 0 ? 'completed' : 'failed', results, diagnostics };
}

function diagnosticOf(message: ClusterMessage, archive: Archive, place: Span): Diagnostic {
  const { severity, isFromCompiler, code, text, file, line, column } = message;
  const span = archive.locate(file, line, column);
  const hint = !span && file ? `The cluster places it in ${file}, line ${line}.` : undefined;
  return {
    severity,
    code: isFromCompiler ? 'cluster-compiler' : 'runtime',
    message: text,
    span: span ?? place,
    number: code,
    hint,
  };
}

function failureOf({ wuid, state }: Ending, [first, ...others]: readonly Diagnostic[], place: Span): Diagnostic {
  if (first && state === 'failed') return { ...first, notes: others.map(({ message, span }) => ({ message, span })) };
  const message = `Workunit ${wuid} ${state === 'failed' ? 'failed, and gave no reason' : `was ${state} on the cluster`}.`;
  return { severity: 'error', code: 'runtime', message, span: place, hint: first?.message };
}
