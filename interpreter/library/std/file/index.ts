import type { LibraryModule } from '../library.js';
import { attributeMembers } from './attributes.js';
import { externalFileMembers } from './external-files.js';
import { logicalFileMembers } from './logical-files.js';
import records from './records.ecl';
import { superfileMembers } from './superfiles.js';
import { transferMembers } from './transfers.js';

const NO_SERVER = 'It needs the servers of a cluster.';
const NEEDING_SERVERS = ['RemotePull', 'MonitorFile', 'MonitorLogicalFileName']
  .flatMap((name) => [name, `f${name}`])
  .concat('AbortDfuWorkunit', 'DfuPlusExec', 'EncodeRfsQuery', 'RfsAction');

export const file: LibraryModule = {
  path: 'Std.File',
  functions: [
    ...logicalFileMembers,
    ...attributeMembers,
    ...superfileMembers,
    ...transferMembers,
    ...externalFileMembers,
  ],
  source: records,
  unsupported: Object.fromEntries(NEEDING_SERVERS.map((name) => [name, NO_SERVER])),
};

export const fileServices: LibraryModule = {
  path: 'lib_fileservices',
  source: `IMPORT Std;\nEXPORT FileServices := MODULE(Std.File, Std.System.Email, Std.System.Util) END;\n${records}`,
};
