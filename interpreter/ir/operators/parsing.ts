/** The operators that make rows of text. */
import type { Grammar } from '../../language/patterns/grammar.js';
import type { Callbacks, Match } from '../../language/patterns/match.js';
import type { ParseOptions } from '../../language/patterns/options.js';
import type { Row } from '../../language/values/value.js';
import type { Match as XmlMatch, XPath } from '../../storage/formats/markup/xpath.js';
import { Operator, part, type Computed } from '../operator.js';
import type { Rows, Transformed } from './meanings.js';

export type Parser = (text: string, callbacks: Callbacks, transform: (match: Match) => Transformed) => readonly Row[];

/** A node of its own, so that a grammar is compiled once. */
export const parserOf = new Operator('parserOf', { grammar: part<Grammar>, options: part<ParseOptions> });

export const parse = new Operator('parse', {
  input: part<Rows>,
  parser: part<Computed<Parser>>,
  callbacks: part<Callbacks>,
  textOf: part<(row: Row) => string>,
  transform: part<(row: Row, match: Match) => Transformed>,
});

export const parseXml = new Operator('parseXml', {
  input: part<Rows>,
  path: part<string>,
  textOf: part<(row: Row) => string>,
  transform: part<(row: Row, match: XmlMatch) => Transformed>,
});

export const xmlProject = new Operator('xmlProject', {
  match: part<Computed<XmlMatch>>,
  path: part<Computed<XPath>>,
  transform: part<(match: XmlMatch) => Transformed>,
});
