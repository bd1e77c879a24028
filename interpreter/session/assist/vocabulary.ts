import { directives } from '../../compiler/expand/directives.js';
import { PLATFORM_WORDS, SIMPLE_TYPE } from '../../compiler/syntax/reserved-words.js';
import { families, services } from '../../library/builtins/index.js';
import type { Glossary } from '../glossary/term.js';
import { KEYWORDS } from './complete.js';

/** The words of ECL, in upper case, as plain data for an editor. */
export interface Vocabulary {
  /** The words of the grammar, which seldom name anything. */
  readonly keywords: readonly string[];
  /** What stands for a value with no brackets, such as LEFT and TRUE. */
  readonly values: readonly string[];
  readonly builtins: readonly string[];
  /** The words that mean something only in some places, such as THOR and PACKED, and may be names in others. */
  readonly options: readonly string[];
  readonly directives: readonly string[];
  /** A regular expression for the names of the simple types. */
  readonly types: string;
}

export function vocabulary({ meanings }: Glossary): Vocabulary {
  const documented = [...Object.values(families).flat(), ...services];
  const names = documented.map(({ name }) => name);
  const inSignatures = documented.flatMap(({ signatures }) => signatures.join(' ').match(/\b[A-Z][A-Z\d_]+\b/g) ?? []);
  const explained = [...meanings.keys()].flatMap((phrase) => phrase.split(' ')).filter((word) => /^\w+$/.test(word));
  return {
    keywords: KEYWORDS.filter((word) => !SIMPLE_TYPE.test(word)),
    values: (families.Keywords ?? []).flatMap(({ name, signatures }) => (signatures.includes(name) ? name : [])),
    builtins: names.filter((name) => !name.startsWith('#')),
    options: [...new Set([...explained, ...inSignatures, ...PLATFORM_WORDS])].filter((word) => !names.includes(word)),
    directives: [...directives.keys(), ...names.filter((name) => name.startsWith('#'))],
    types: SIMPLE_TYPE.source,
  };
}
