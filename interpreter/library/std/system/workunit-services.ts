import type { NativeFunction } from '../../../compiler/check/scopes/native.js';
import type { Message, Workunit } from '../../../engines/javascript/workunit/workunit.js';
import { positionOf } from '../../../language/diagnostics/source.js';
import { STRING } from '../../../language/types/type.js';
import { EclError } from '../../../language/values/error.js';
import { encodeUtf8, resize, toLatin1 } from '../../../language/values/text.js';
import type { Row } from '../../../language/values/value.js';
import { wildMatch } from '../../../language/values/wildcards.js';
import type { LibraryModule } from '../library.js';
import { member, nativeModule, unsupportedFor } from '../member.js';
import { SEVERITIES } from './log.js';

/** The layouts of the results, which the two modules know by different names. */
const layouts = (message: string, workunit: string): string => `
    /** A message of a workunit. The severity is 0 for information, 1 for a warning and 2 for an error. */
    EXPORT ${message} := {UNSIGNED4 severity, INTEGER4 code, STRING32 location, UNSIGNED4 row, UNSIGNED4 col,
      STRING16 source, STRING20 time, UNSIGNED4 priority, REAL8 cost, STRING message {MAXLENGTH(1024)}};
    /** A workunit in a list. */
    EXPORT ${workunit} := {STRING24 wuid, STRING owner {MAXLENGTH(64)}, STRING cluster {MAXLENGTH(64)},
      STRING roxiecluster {MAXLENGTH(64)}, STRING job {MAXLENGTH(256)}, STRING10 state, STRING7 priority,
      INTEGER2 priorityvalue, STRING20 created, STRING20 modified, BOOLEAN online, BOOLEAN protected};`;

const fixed = (text: string, length: number): string => resize(toLatin1(text), length, STRING);
const stampOf = (time: number): string => `${new Date(time).toISOString().slice(0, 19)}Z`;

function messageRow({ diagnostic: { severity, number = 0, span, message }, source, time }: Message): Row {
  const { line, column } = positionOf(span);
  const place = [fixed(span.source.name, 32), line, column];
  return [
    SEVERITIES.indexOf(severity),
    number,
    ...place,
    fixed(source, 16),
    stampOf(time),
    0,
    0,
    toLatin1(message).slice(0, 1024),
  ];
}

const FILTERS = ['lowwuid', 'highwuid', 'username', 'cluster', 'jobname', 'state', 'priority']
  .concat('fileread', 'filewritten', 'roxiecluster', 'eclcontains')
  .map((name) => `VARSTRING ${name} = ''`);

/** The running workunit, which is the only one that is kept, if it passes the filters. */
function listWorkunits(workunit: Workunit, low: string, high: string, ...filters: (string | boolean)[]): Row[] {
  const { id, machine, settings, startTime } = workunit;
  const [isOnline, , applicationValues] = filters.slice(FILTERS.length - 2);
  const [owner, job] = [encodeUtf8(machine.system.userName()), settings.properties.get('name') ?? ''];
  const facts = [owner, 'hthor', job, 'running', 'normal'];
  if (applicationValues !== '' || filters.slice(facts.length, FILTERS.length - 2).some(Boolean))
    throw new EclError('WorkunitList can filter only by wuid, user, cluster, job name, state and priority here.');
  const fits = (fact: string, index: number): boolean => {
    const pattern = String(filters[index]);
    return pattern === '' || wildMatch(fact.toLowerCase(), pattern.toLowerCase());
  };
  if (!isOnline || id < low || (high !== '' && id > high) || !facts.every(fits)) return [];
  const times = [stampOf(startTime), stampOf(Date.now())];
  return [[fixed(id, 24), owner, 'hthor', '', job, fixed('running', 10), fixed('normal', 7), 0, ...times, true, false]];
}

/** A part of the date that is 0 is today's. Workunits here are named by UTC. */
function wuidAt(year: number, month: number, day: number, hour: number, minute: number): string {
  const today = new Date();
  const fullYear = year === 0 ? today.getUTCFullYear() : year < 100 && month > 0 && day > 0 ? year + 2000 : year;
  const two = (...parts: number[]): string => parts.map((part) => String(part).padStart(2, '0')).join('');
  return `W${fullYear}${two(month || today.getUTCMonth() + 1, day || today.getUTCDate())}-${two(hour, minute, 0)}`;
}

const CHANGING = { needsWorkunit: true, volatile: true };

const members = (message: string, listed: string): NativeFunction[] => [
  member(
    `DATASET(${message}) WorkunitMessages(VARSTRING wuid)`,
    'The messages that this workunit has given since it began to run.',
    '(WORKUNIT)',
    (workunit: Workunit, id: string) => {
      if (id !== '' && id !== workunit.id) throw new EclError(`Only the running workunit is kept, and not ${id}.`);
      return workunit.messages.map(messageRow);
    },
    CHANGING,
  ),
  member(
    'BOOLEAN WorkunitExists(VARSTRING wuid, BOOLEAN online = TRUE, BOOLEAN archived = FALSE)',
    'Whether there is such a workunit. Only the running one is kept.',
    '(WORKUNIT) // TRUE',
    (workunit: Workunit, id: string, isOnline: boolean) => isOnline && id.toUpperCase() === workunit.id,
    CHANGING,
  ),
  member(
    `DATASET(${listed}) WorkunitList(${FILTERS.join(', ')}, BOOLEAN online = TRUE, BOOLEAN archived = FALSE, VARSTRING appvalues = '')`,
    'The workunits that pass some filters. Only the running one is kept.',
    '()[1].wuid = WORKUNIT // TRUE',
    listWorkunits,
    CHANGING,
  ),
  member(
    'VARSTRING WUIDonDate(UNSIGNED4 year, UNSIGNED4 month, UNSIGNED4 day, UNSIGNED4 hour, UNSIGNED4 minute)',
    'The name that a workunit of that minute would have.',
    "(2024, 1, 31, 9, 30) // 'W20240131-093000'",
    wuidAt,
  ),
  member(
    'VARSTRING WUIDdaysAgo(UNSIGNED4 days_ago)',
    'The name that a workunit would have had at this minute, some days ago.',
    '(1) < WORKUNIT // TRUE',
    (_: Workunit, days: number) => {
      const then = new Date(Date.now() - days * 86_400_000);
      return wuidAt(
        then.getUTCFullYear(),
        then.getUTCMonth() + 1,
        then.getUTCDate(),
        then.getUTCHours(),
        then.getUTCMinutes(),
      );
    },
    CHANGING,
  ),
];

const unsupported = unsupportedFor("It needs a cluster's record of its workunits.", [
  ...['WorkunitTimeStamps', 'WorkunitFilesRead', 'WorkunitFilesWritten', 'WorkunitTimings', 'WorkunitStatistics'],
  'SetWorkunitAppValue',
]);

const OLD_NAMES = ['WsMessage_v2', 'WsWorkunitRecord'] as const;
const NAMES = ['MessageRecord_v2', 'WorkunitRecord'] as const;

export const workunitModule = nativeModule('Std.System.Workunit', members(...NAMES), {
  source: layouts(...NAMES),
  unsupported,
});

export const workunitRecords: LibraryModule = { path: 'lib_workunitservices', source: layouts(...OLD_NAMES) };

export const workunitServices = nativeModule('lib_workunitservices.WorkunitServices', members(...OLD_NAMES), {
  unsupported,
});
