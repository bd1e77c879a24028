import { Workunit } from '../../../engines/javascript/workunit/workunit.js';
import type { Integer } from '../../../language/values/value.js';
import { machineMember, member, nativeModule } from '../member.js';
import { inform } from './log.js';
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
    member(
      'PrintStackReport()',
      'Shows which statement is running. The platform writes its C++ stack to its log.',
      '()',
      (workunit: Workunit) => inform(workunit, 'PrintStackReport was called from this statement.'),
      { needsWorkunit: true },
    ),
  ],
  { source: parseTreesFor('Std.System.Debug') },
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
    member(
      'VARSTRING ResolveHostName(VARSTRING hostname)',
      'The IP address of a host, or an empty string if it is not known.',
      "('localhost') // '127.0.0.1'",
      ({ machine }: Workunit, host: string) => machine.system.addressOf(host) ?? '',
      { needsWorkunit: true },
    ),
    member(
      'VARSTRING GetHostName(VARSTRING ipaddress)',
      'The name of the host at an IP address, or an empty string if it has none.',
      "('127.0.0.1')",
      ({ machine }: Workunit, address: string) => machine.system.hostAt(address) ?? '',
      { needsWorkunit: true },
    ),
  ],
  { source: utilSource },
);
