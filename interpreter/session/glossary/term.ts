import type { Documented } from '../../compiler/check/core/builtin.js';

/** One meaning of a word that the grammar or a built-in reads, and that has no record of its own to explain it. */
export interface Term extends Documented {
  readonly kind: 'structure' | 'keyword' | 'operator' | 'type' | 'attribute' | 'option';
  /** The other words and phrases that it explains. */
  readonly also?: readonly string[];
  /** The calls that an option belongs to. Without them, it is one that every dataset operator takes. */
  readonly of?: readonly string[];
}

export interface Glossary {
  /** Under the headings that the reference gives them. */
  readonly sections: Readonly<Record<string, readonly Term[]>>;
  /** The meanings of each word or phrase, which is in upper case. Those that are named for it come first. */
  readonly meanings: ReadonlyMap<string, readonly Term[]>;
}

/** The texts are many and most sessions need none, so the build keeps them in a file of their own. */
export async function loadGlossary(): Promise<Glossary> {
  return (await import('./index.js')).glossary;
}

export function wordsOf({ name, also = [] }: Term): string[] {
  return [name, ...also];
}
