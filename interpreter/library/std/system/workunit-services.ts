import type { Message, Workunit } from '../../../engines/javascript/workunit/workunit.js';
import { positionOf } from '../../../language/diagnostics/source.js';
import { STRING } from '../../../language/types/type.js';
import { EclError } from '../../../language/values/error.js';
import { resize, toLatin1 } from '../../../language/values/text.js';
import type { Row } from '../../../language/values/value.js';
import type { LibraryModule } from '../library.js';
import { member, nativeModule, unsupportedFor } from '../member.js';
import { SEVERITIES } from './log.js';

export const workunitRecords: LibraryModule = {
  path: 'lib_workunitservices',
  source: `
    /** A message of a workunit. The severity is 0 for information, 1 for a warning and 2 for an error. */
    EXPORT WsMessage_v2 := {UNSIGNED4 severity, INTEGER4 code, STRING32 location, UNSIGNED4 row, UNSIGNED4 col,
      STRING16 source, STRING20 time, UNSIGNED4 priority, REAL8 cost, STRING message {MAXLENGTH(1024)}};`,
};

function messageRow({ diagnostic: { severity, number = 0, span, message }, source, time }: Message): Row {
  const fixed = (text: string, length: number): string => resize(toLatin1(text), length, STRING);
  const { line, column } = positionOf(span);
  const stamp = `${new Date(time).toISOString().slice(0, 19)}Z`;
  const place = [fixed(span.source.name, 32), line, column];
  return [
    SEVERITIES.indexOf(severity),
    number,
    ...place,
    fixed(source, 16),
    stamp,
    0,
    0,
    toLatin1(message).slice(0, 1024),
  ];
}

export const workunitServices = nativeModule(
  'lib_workunitservices.WorkunitServices',
  [
    member(
      'DATASET(WsMessage_v2) WorkunitMessages(VARSTRING wuid)',
      'The messages that this workunit has given since it began to run.',
      '(WORKUNIT)',
      (workunit: Workunit, id: string) => {
        if (id !== '' && id !== workunit.id) throw new EclError(`Only the running workunit is kept, and not ${id}.`);
        return workunit.messages.map(messageRow);
      },
      { needsWorkunit: true, volatile: true },
    ),
  ],
  {
    unsupported: unsupportedFor("It needs a cluster's record of its workunits.", [
      ...['WorkunitExists', 'WorkunitList', 'WorkunitTimeStamps', 'WorkunitFilesRead', 'WorkunitFilesWritten'],
      ...['WorkunitTimings', 'WorkunitStatistics'],
    ]),
  },
);
