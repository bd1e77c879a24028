// The evaluator's part in running ECL on a cluster: it packs the code, and shows what comes back.
import { readRemoteResult, type Archive, type Diagnostic, type Span } from '../../interpreter/index.js';
import type { ClusterMessage, Destination, Ending } from '../host/protocol.js';
import type { Context } from '../magics/magic.js';
import { inPlace } from '../magics/parts.js';

/** `onAccepted` is called once the cluster has compiled the code, and its definitions are in the session. */
export async function executeRemotely(
  code: Span,
  destination: Destination,
  rows: number,
  context: Context,
  onAccepted: () => void,
): Promise<void> {
  const { session } = context.state;
  const [text, { name }] = [inPlace(code), code.source];
  const archive = session.archive(text, { name });
  if (!archive) return;
  const start = code.start + Math.max(0, code.source.text.slice(code.start, code.end).search(/\S/));
  const place = { source: code.source, start, end: start };

  const hasCompiled = await context.ask(
    { topic: 'submit', argument: { destination, name, archive: archive.xml } },
    place,
  );
  if (hasCompiled) {
    session.adopt(text, { name });
    onAccepted();
  }
  const ending = await context.ask({ topic: 'finish', argument: rows }, place);
  const diagnostics = ending.messages.map((message) => diagnosticOf(message, archive, place));
  const errors = diagnostics.filter(({ severity }) => severity === 'error');
  // A compiler's first error causes the rest, while a running workunit goes on after an ASSERT has failed.
  const fatal = ending.state === 'completed' ? [] : hasCompiled ? errors.slice(-1) : errors;
  context.conclude({ status: 'completed', diagnostics: diagnostics.filter((each) => !fatal.includes(each)) });
  for (const result of ending.results) context.showResult(readRemoteResult(result));
  if (ending.state !== 'completed')
    context.conclude({ status: 'failed', diagnostics: [failureOf(ending, fatal, place)] });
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
