import type { Subject } from './entry.js';

/** Macros and the template language. */
export const MACROS = {
  hashWarning: [1024, 'The program gave this warning itself, with #WARNING.'],
  hashError: [
    2187,
    'The program stopped its own compilation with #ERROR. A macro often does so to reject an argument.',
  ],
} satisfies Subject;
