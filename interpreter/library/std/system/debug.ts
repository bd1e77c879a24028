import type { Integer } from '../../../language/values/value.js';
import { machineMember, member, nativeModule, unsupportedFor } from '../member.js';
import parseTreeSource from './parse-tree.ecl';
import utilSource from './util.ecl';

/** Two modules have these members, and the examples name the one that they are in. */
const parseTreesFor = (path: string): string => parseTreeSource.replaceAll('MODULE_PATH', path);

let lastUniqueInteger = 0;

/** Counting from the clock keeps the numbers apart from those of earlier runs. */
function uniqueInteger(): number {
  return (lastUniqueInteger = Math.max(lastUniqueInteger + 1, Date.now() * 1000));
}

const sleep = machineMember(
  'Sleep(INTEGER millis)',
  'Waits for some milliseconds.',
  '(1)',
  ({ system }, milliseconds: Integer) => system.sleep(Number(milliseconds)),
);

export const debug = nativeModule(
  'Std.System.Debug',
  [
    sleep,
    member(
      'UNSIGNED4 MsTick()',
      'A count of milliseconds, of use only in differences.',
      '()',
      () => performance.now() >>> 0,
      { volatile: true },
    ),
  ],
  {
    source: parseTreesFor('Std.System.Debug'),
    unsupported: {
      PrintStackReport: 'There is no C++ stack to report.',
    },
  },
);

export const parseLib = nativeModule('lib_parselib.ParseLib', [], { source: parseTreesFor('lib_parselib.ParseLib') });

export const debugServices = nativeModule('lib_debugservices.DebugServices', [
  sleep,
  member(
    'VARSTRING GetBuildInfo()',
    'The version of the interface that this module follows.',
    "() // 'DEBUGSERVICES 1.0.1'",
    () => 'DEBUGSERVICES 1.0.1',
  ),
]);

export const util = nativeModule(
  'Std.System.Util',
  [
    member(
      "UNSIGNED8 GetUniqueInteger(VARSTRING foreigndali = '')",
      'A number that is greater each time.',
      '() > 0 // TRUE',
      uniqueInteger,
      { volatile: true },
    ),
  ],
  {
    source: utilSource,
    unsupported: unsupportedFor('The library does not use the network.', ['GetHostName', 'ResolveHostName']),
  },
);
