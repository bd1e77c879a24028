// Which of the glossary's terms is meant at a cursor, and which could be typed there.
import { scalarTypeNamed } from '../../language/types/names.js';
import { wordsOf, type Glossary, type Term } from '../glossary/term.js';
import type { Cursor } from './cursor.js';

/** A term, and the word or phrase that led to it. */
export interface Meaning {
  readonly word: string;
  readonly term: Term;
}

/** For each phrase that a word can be part of, the places of its words, counted from that word. The longest are first. */
const PHRASES = [
  [-2, -1, 0],
  [-1, 0, 1],
  [0, 1, 2],
  [-1, 0],
  [0, 1],
];

/** A type with a size or a locale is explained by its family. */
export function meaningsOf(word: string, { meanings }: Glossary): Meaning[] {
  const family = scalarTypeNamed(word) && /^(?:UTF8|SIZE_T|[A-Z]+)/.exec(word)?.[0];
  return meanings.get(family ?? word)?.map((term) => ({ word: family ?? word, term })) ?? [];
}

/** The meanings that the words around the cursor leave no doubt of: a phrase, or an option of the enclosing call. */
export function evidentMeanings(cursor: Cursor, glossary: Glossary): Meaning[] {
  const phrases = PHRASES.map((places) => places.map((place) => cursor.keyAt(place)).join(' '));
  const phrase = phrases.find((words) => glossary.meanings.has(words));
  if (phrase !== undefined) return meaningsOf(phrase, glossary);

  const [word, next] = [cursor.keyAt(0), cursor.keyAt(1)];
  const call = cursor.enclosingCall?.name?.key;
  if (call === undefined || !['(', ',', ':'].includes(cursor.keyAt(-1)) || next === '.') return [];
  // In LIMIT(rows, COUNT(others)), COUNT is a function and not the option, which has no brackets.
  const mayBeCalled = ({ signatures }: Term): boolean => new RegExp(`\\b${word}\\[?\\(`).test(signatures.join(' '));
  const isFunctionCall = next === '(' && cursor.scope.compiler.builtins.has(word);
  const options = meaningsOf(word, glossary).filter(
    ({ term }) => term.kind === 'option' && (!isFunctionCall || (term.of && mayBeCalled(term))),
  );
  const own = options.filter(({ term }) => term.of?.includes(call));
  return own.length > 0 ? own : options.filter(({ term }) => !term.of);
}

/** What would carry on a phrase that the word before the cursor begins, as ONLY does after LEFT. */
export function phraseEndings(cursor: Cursor, glossary: Glossary): string[] {
  const start = `${cursor.keyAt(-1)} `;
  const call = cursor.enclosingCall?.name?.key ?? '';
  return [...glossary.meanings]
    .filter(([phrase, terms]) => phrase.startsWith(start) && terms.some(({ of }) => of?.includes(call)))
    .map(([phrase]) => phrase.slice(start.length));
}

/** The options of the enclosing call, and the structures and types, which can stand anywhere. */
export function termsAt(cursor: Cursor, { sections }: Glossary): Meaning[] {
  const call = cursor.enclosingCall?.name?.key ?? '';
  const takesHints = cursor.scope.compiler.builtins.get(call)?.signatures.some((form) => /\((dataset|left)/.test(form));
  const fits = ({ kind, of }: Term): boolean =>
    kind === 'option' ? (of?.includes(call) ?? takesHints === true) : kind === 'structure' || kind === 'type';
  return Object.values(sections)
    .flat()
    .filter(fits)
    .flatMap((term) => (term.kind === 'option' ? wordsOf(term) : [term.name]).map((word) => ({ word, term })));
}
