// A build for the browser replaces this module with the values that it exports (scripts/editor-words.js), so the editor
// knows the interpreter's words and holds none of its code. Export nothing but plain data.
import { vocabulary, type Vocabulary } from '../../interpreter/index.js';
import { glossary } from '../../interpreter/session/glossary/index.js';
import { MAGICS } from '../../kernel/magics/index.js';

export const WORDS: Vocabulary = vocabulary(glossary);

/** Each magic, and whether the rest of its line holds ECL. */
export const MAGIC_TAKES_ECL: Readonly<Record<string, boolean>> = Object.fromEntries(
  MAGICS.map(({ name, usage }) => [name, /\b(ECL|dataset)\b/.test(usage)]),
);
