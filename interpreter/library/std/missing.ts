import type { LibraryModule } from './library.js';
import { unsupportedFor } from './member.js';

/** The modules of the platform's library that are missing whole. Using one says so. */
export const missingModules: readonly LibraryModule[] = [
  { path: 'Std.Audit', unsupported: { Audit: "It writes to a cluster's audit log." } },
  {
    path: 'Std.Metaphone3',
    unsupported: unsupportedFor('It needs a commercial plugin. Std.Metaphone gives Double Metaphone codes.', [
      'Primary',
      'Secondary',
      'Double',
    ]),
  },
  { path: 'Std.System', unsupported: unsupportedFor("It needs a cluster's services.", ['Store']) },
];
