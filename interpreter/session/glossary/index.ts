// Only `loadGlossary` and the build of the editor's words may import this, or every start would pay for reading it.
import { attributes } from './attributes.js';
import { definitionWords } from './definitions.js';
import { fileOptions } from './files.js';
import { hints } from './hints.js';
import { joinOptions } from './joins.js';
import { operatorWords } from './operators.js';
import { options } from './options.js';
import { parsingWords } from './parsing.js';
import { structures } from './structures.js';
import type { Glossary, Term } from './term.js';
import { typeWords } from './types.js';
import { unsupportedWords } from './unsupported.js';
import { webOptions } from './web.js';

const sections = {
  Structures: structures,
  'Words of definitions': definitionWords,
  'Operator words': operatorWords,
  'Value types': typeWords,
  'Attributes of fields and native functions': attributes,
  'Options of joins': joinOptions,
  'Options of every dataset operator': hints,
  'Options of files and results': fileOptions,
  'Options of web services': webOptions,
  'Options of PARSE and words of patterns': parsingWords,
  'Other options': options,
  'Words that are not supported here': unsupportedWords,
};

const terms = Object.values(sections).flat();
const meanings = new Map<string, Term[]>();
const add = (word: string, term: Term): unknown => meanings.set(word, [...(meanings.get(word) ?? []), term]);
for (const term of terms) add(term.name, term);
for (const term of terms) for (const word of term.also ?? []) add(word, term);

export const glossary: Glossary = { sections, meanings };
