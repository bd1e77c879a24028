import type { Span } from '../../../../language/diagnostics/source.js';
import { unescapeXml } from '../../../../storage/formats/markup/xml-text.js';
import { EclError } from '../../../../language/values/error.js';
import { readableText, toLatin1 } from '../../../../language/values/text.js';
import { routine, workunitRoutine } from '../../../../ir/routine.js';
import { toArray, type Rows } from '../streams.js';
import { outcomeOf } from './items.js';

export const ASSERTION_FAILED = 100000;

export const raise = routine('raise', (code: number, message: string, span: Span) => {
  throw new EclError(message, code, span);
});

/**
 * The value of `body`, or else of `handler`, in which FAILCODE and FAILMESSAGE tell of the failure. The handler must be
 * isolated, so that it does not share them with another.
 */
export const catching = workunitRoutine(
  'catching',
  (workunit, body: () => unknown, handler: () => unknown) => {
    const outer = workunit.lastFailure;
    const outcome = outcomeOf(workunit, body);
    if ('value' in outcome) return outcome.value;
    const value = handler();
    workunit.lastFailure = outer;
    return value;
  },
  { keepsRows: true },
);

export const failCode = workunitRoutine('failCode', ({ lastFailure }) => lastFailure?.code ?? 0, { volatile: true });

export const failMessage = workunitRoutine('failMessage', ({ lastFailure }) => toLatin1(lastFailure?.message ?? ''), {
  volatile: true,
});

export const partOfMessage = routine(
  'partOfMessage',
  (message: string, tag: string) => textOfTag(message, tag) ?? (tag === 'text' ? message : ''),
);

/** The content of the first element of a name, in a text that need not be well-formed XML. */
export function textOfTag(text: string, tag: string): string | undefined {
  const start = text.indexOf(`<${tag}>`);
  const end = text.indexOf(`</${tag}>`, start);
  return start < 0 || end < 0 ? undefined : unescapeXml(text.slice(start + tag.length + 2, end));
}

export const assertsAreChecked = workunitRoutine('assertsAreChecked', (workunit) =>
  workunit.isOn('checkasserts', true),
);

export const reportAssertion = workunitRoutine('reportAssertion', (workunit, message: string, span: Span) => {
  workunit.report({ severity: 'error', code: 'runtime', message, span, number: ASSERTION_FAILED });
});

/** Marks `ASSERT(…, CONST)`, which is tested when the program is assembled if it can be. */
export const constantAssertion = routine('constantAssertion', (holds: boolean, message: () => string, span: Span) => {
  if (!holds) throw new EclError(message(), ASSERTION_FAILED, span);
});

export const readable = routine('readable', (bytes: string) => readableText(bytes));

export const asOneGroup = routine('asOneGroup', (rows: Rows) => [toArray(rows)].filter(({ length }) => length > 0));
