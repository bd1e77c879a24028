import type { Workunit } from '../../../engines/javascript/workunit/workunit.js';
import { randomBytes, randomName } from '../../../language/values/digest.js';
import { readableText } from '../../../language/values/text.js';
import type { Integer } from '../../../language/values/value.js';
import { member, nativeModule } from '../member.js';

export const SEVERITIES = ['info', 'warning', 'error'] as const;
const BASE_58 = '123456789ABCDEFGHJKLMNPQRSTUVWXYZabcdefghijkmnopqrstuvwxyz';
const inWorkunit = { needsWorkunit: true };

/** Shows a message with the cell's results. `severity` is the platform's number; even an error stops nothing. */
export function inform(
  workunit: Workunit,
  text: string,
  code: Integer = 0,
  severity: Integer = 0,
  source = 'user',
): void {
  const { report, span } = workunit;
  const message = readableText(text);
  report(
    { severity: SEVERITIES[Number(severity)] ?? 'error', code: 'runtime', message, span, number: Number(code) },
    source,
  );
}

function uniqueIdentifier(): string {
  return Array.from(randomBytes(22), (byte) => BASE_58.charAt(byte % BASE_58.length)).join('');
}

/** What identifies one workunit in logs and traces. */
class Trace {
  readonly localId = uniqueIdentifier();
  readonly traceId = randomName(16);
  readonly spanId = randomName(8);
}

function traceHeader(workunit: Workunit): string {
  const { traceId, spanId } = workunit.state(Trace);
  return `00-${traceId}-${spanId}-00`;
}

const tracing = [
  member(
    'VARSTRING GetGlobalId()',
    'The identifier that a calling service gave the request: empty, as none did.',
    "() // ''",
    () => '',
  ),
  member(
    'VARSTRING GetCallerId()',
    'The identifier of the calling service: empty, as there is none.',
    "() // ''",
    () => '',
  ),
  member(
    'VARSTRING GetLocalId()',
    'An identifier that is unique to this workunit.',
    '()',
    (workunit: Workunit) => workunit.state(Trace).localId,
    inWorkunit,
  ),
  member(
    'VARSTRING GenerateGloballyUniqueId()',
    'A new random identifier of 22 letters and digits.',
    '()',
    uniqueIdentifier,
    { volatile: true },
  ),
  member(
    'UNSIGNED4 GetElapsedMs()',
    'The milliseconds since the workunit started.',
    '()',
    (workunit: Workunit) => Date.now() - workunit.startTime,
    { ...inWorkunit, volatile: true },
  ),
  member(
    'VARSTRING GetTraceID()',
    "The workunit's trace identifier, as 32 hexadecimal digits.",
    '()',
    (workunit: Workunit) => workunit.state(Trace).traceId,
    inWorkunit,
  ),
  member(
    'VARSTRING GetSpanID()',
    "The workunit's span identifier, as 16 hexadecimal digits.",
    '()',
    (workunit: Workunit) => workunit.state(Trace).spanId,
    inWorkunit,
  ),
  member(
    'VARSTRING GetTraceSpanHeader()',
    'The W3C traceparent header for this workunit.',
    '()',
    traceHeader,
    inWorkunit,
  ),
  member(
    'VARSTRING GetTraceStateHeader()',
    'The W3C tracestate header: empty, as no caller gave one.',
    "() // ''",
    () => '',
  ),
  member(
    'SetSpanAttribute(STRING name, STRING value)',
    'Shows a name and a value, which a cluster would add to its trace.',
    "('stage', 'load')",
    (workunit: Workunit, name: string, value: string) => inform(workunit, `${name} = ${value}`),
    inWorkunit,
  ),
];

const messages = [
  { name: 'AddWorkunitInformation', help: 'Shows a message with the results.' },
  { name: 'AddWorkunitWarning', help: 'Shows a warning with the results.' },
  { name: 'AddWorkunitError', help: 'Shows an error with the results, and lets the workunit go on.' },
];
const MESSAGE_EXAMPLE = "('No rows were read', 7)";
const debugLog = member(
  'DbgLog(STRING text)',
  'Shows a message that a cluster would write to its log.',
  "('Started')",
  inform,
  inWorkunit,
);

export const log = nativeModule('Std.System.Log', [
  debugLog,
  ...messages.map(({ name, help }, severity) =>
    member(
      `${name}(VARSTRING text, UNSIGNED code = 0)`,
      help,
      MESSAGE_EXAMPLE,
      (workunit: Workunit, text: string, code: Integer) => inform(workunit, text, code, severity),
      inWorkunit,
    ),
  ),
  ...tracing,
]);

export const logging = nativeModule('lib_logging.Logging', [
  { ...debugLog, signature: 'DbgLog(STRING src)' },
  ...messages.flatMap(({ name, help }, severity) => {
    const common = `VARSTRING txt, UNSIGNED code = 0, UNSIGNED severity = ${severity}`;
    const informAudience = (
      workunit: Workunit,
      text: string,
      code: Integer,
      level: Integer,
      _: Integer,
      source: string,
    ): void => inform(workunit, text, code, level, source);
    return [
      member(`${name}(${common}, VARSTRING source = 'user')`, help, MESSAGE_EXAMPLE, inform, inWorkunit),
      member(
        `${name}Ex(${common}, UNSIGNED audience = 2, VARSTRING source = 'user')`,
        help,
        MESSAGE_EXAMPLE,
        informAudience,
        inWorkunit,
      ),
    ];
  }),
  ...tracing,
]);
