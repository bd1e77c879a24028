import { filesOf } from '../../../engines/javascript/operators/files/workunit-files.js';
import { environmentVariable } from '../../../engines/javascript/operators/workflow/environment.js';
import type { Workunit } from '../../../engines/javascript/workunit/workunit.js';
import { encodeUtf8 } from '../../../language/values/text.js';
import { machineMember, member, nativeModule, renamer } from '../member.js';
import { lowerCase } from '../text/letters.js';
import source from './job.ecl';
import oldSource from './lib-thorlib.ecl';
import { inform } from './log.js';

/** The engine of the platform that runs a whole workunit on one node, as this one does. */
const ENGINE = 'hthor';

const jobMembers = [
  member('UNSIGNED4 Nodes()', 'How many nodes run the workunit: always 1.', '() // 1', () => 1),
  member(
    'VARSTRING DaliServer()',
    "The address of the cluster's Dali server: empty, as there is none.",
    "() // ''",
    () => '',
  ),
  member(
    'VARSTRING Name()',
    'The name that #WORKUNIT has given the workunit, if any.',
    "() // ''",
    (workunit: Workunit) => workunit.settings.properties.get('name') ?? '',
    { needsWorkunit: true },
  ),
  machineMember('VARSTRING User()', 'The name of the user who runs the workunit.', '()', ({ system }) =>
    encodeUtf8(system.userName()),
  ),
  member('VARSTRING Target()', 'The name of the cluster that runs the workunit.', "() // 'hthor'", () => ENGINE),
  member('VARSTRING Platform()', 'The kind of engine that runs the workunit.', "() // 'hthor'", () => ENGINE),
  machineMember(
    'VARSTRING OS()',
    'The kind of operating system: linux, macos or windows.',
    '()',
    ({ system }) => system.name,
  ),
  member(
    'UNSIGNED4 LogString(VARSTRING text)',
    'Shows a message, and gives 0.',
    "('Started') // 0",
    (workunit: Workunit, text: string) => {
      inform(workunit, `USER: ${text}`);
      return 0;
    },
    { needsWorkunit: true },
  ),
];
const fromJob = renamer(jobMembers);

const thorMembers = [
  member('UNSIGNED4 Node()', 'The number of this node, counted from 0.', '() // 0', () => 0),
  fromJob('Nodes', 'UNSIGNED4 Nodes()'),
  fromJob('Target', 'VARSTRING Cluster()'),
  fromJob('Platform', 'VARSTRING Platform()'),
  member('VARSTRING Group()', 'The name of the group of nodes that runs the workunit.', "() // 'hthor'", () => ENGINE),
  member(
    'VARSTRING GetExpandLogicalName(VARSTRING name)',
    'The full name of a logical file.',
    "('~Tutorial::People') // 'tutorial::people'",
    (workunit: Workunit, name: string) => {
      const { defaultScope } = filesOf(workunit).system.settings;
      return lowerCase(name.startsWith('~') || !defaultScope ? name.replace(/^~/, '') : `${defaultScope}::${name}`);
    },
    { needsWorkunit: true },
  ),
];

const NO_PARTS = 'A logical file here has no parts on nodes.';

export const job = nativeModule('Std.System.Job', jobMembers, { source });

export const thorlib = nativeModule(
  'Std.System.Thorlib',
  [...thorMembers, fromJob('DaliServer', 'VARSTRING DaliServer()')],
  { unsupported: { LogicalToPhysical: NO_PARTS } },
);

export const oldThorlib = nativeModule(
  'lib_thorlib.Thorlib',
  [
    ...thorMembers,
    fromJob('DaliServer', 'VARSTRING DaliServers()'),
    fromJob('Name', 'VARSTRING JobName()'),
    fromJob('User', 'VARSTRING JobOwner()'),
    fromJob('OS', 'VARSTRING OS()'),
    fromJob('LogString', 'UNSIGNED4 LogString(VARSTRING text)'),
    member('UNSIGNED4 Priority()', 'The priority of the workunit: always 0.', '() // 0', () => 0),
    member(
      'VARSTRING GetEnv(VARSTRING name, VARSTRING defaultValue)',
      'The value of an environment variable, or a default if it is not set.',
      "('NO_SUCH_VARIABLE', 'none') // 'none'",
      (workunit: Workunit, name: string, fallback: string) => environmentVariable({ name, fallback }, workunit),
      { needsWorkunit: true },
    ),
  ],
  { source: oldSource, unsupported: { L2P: NO_PARTS, GetFileOffset: NO_PARTS } },
);
