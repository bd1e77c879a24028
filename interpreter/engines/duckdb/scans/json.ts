/** DuckDB's reading of a JSON file, once a survey has shown that each field's member is always of one kind. */
import { present } from '../../../language/diagnostics/diagnostic.js';
import {
  isScalar,
  isText,
  recordType,
  UTF8,
  type Field,
  type RecordType,
  type ScalarType,
} from '../../../language/types/type.js';
import { defaultValue } from '../../../language/values/defaults.js';
import { quote } from '../../../storage/database/quote.js';
import { readCsv } from '../../../storage/database/read-csv.js';
import type { MarkupOptions } from '../../../storage/formats/markup/markup-reader.js';
import type { Kind, Shape } from '../../../storage/local-files/infer/json-shape.js';
import { surveyJson, type JsonSurvey } from '../../../storage/local-files/infer/json-survey.js';
import type { LocalOptions } from '../../../storage/local-files/options.js';
import { encodingOf, onlyLineEnd } from '../../../storage/local-files/read/decoding.js';
import { declaredOrder, declaredSource, matchHeadings } from '../../../storage/local-files/read/headings.js';
import { pathLiteral } from '../../../storage/local-files/read/parquet.js';
import type { OpenFile } from '../../../storage/store/parts.js';
import { cast } from '../sql/casts.js';
import { narrow, real } from '../sql/reals.js';
import { select } from '../sql/relation.js';
import { GIVE_UP, refuse, truth, type Shape as Row, type Term } from '../sql/term.js';
import { PLAIN_TEXT, text } from '../sql/texts.js';
import { literal } from '../sql/values.js';
import { EXACT_DIGITS, factsOfProfile, holds, numberTerm, type Scan } from './scan.js';

/** What differs between the two formats that read JSON. */
interface Rules {
  /** Which of an object's members fills a field. `prefix` is the path of its record, such as `address.`. */
  memberOf(field: Field, names: readonly string[], prefix: string): string | undefined;
  fromText(term: Term, type: ScalarType, path: string): Term;
  fromInteger(digits: string, type: ScalarType, column: ScalarType): Term | undefined;
}

/** `TYPE(LOCALFILE : FORMAT('json'))`, as in `exchange/convert.ts`. */
export function scanLocalJson(file: OpenFile, record: RecordType, options: LocalOptions): Scan {
  const { encoding, rows = '', header, missing, decimal, guarded } = options;
  if (header === false || (missing ?? decimal) !== undefined || guarded) refuse('these options');
  const rules: Rules = {
    memberOf(field, names, prefix) {
      if (typeof declaredSource(options, prefix + field.name) === 'number') refuse('a member by its position');
      const matching = names.filter((name) => matchHeadings(recordType([field]), [name], options, prefix)[0] === 0);
      return matching.length > 1 ? refuse('members with like names') : matching[0];
    },
    fromText: (term, type, path) =>
      isText(type) && !declaredOrder(options, path) ? cast(normalized(term), UTF8, type) : refuse('text to be read'),
    fromInteger: (digits, type, column) => (holds(type, column) ? numberTerm(`${digits}::HUGEINT`, type) : undefined),
  };
  return scanRows(file, record, surveyed(file, encoding, rows), rows !== '', rules);
}

/** The platform's `JSON(path)`, as in `formats/markup-reader.ts`. */
export function scanPlatformJson(file: OpenFile, record: RecordType, { rowPath = 'Row', noRoot }: MarkupOptions): Scan {
  const steps = rowPath.split('/').filter(Boolean);
  if (!/^[\w/]*$/.test(rowPath) || rowPath.includes('//')) refuse('this path');
  const survey = surveyed(file, undefined, steps.join('.'));
  if (survey.framing.values > 1 && !noRoot) refuse('several values with no NOROOT');
  const rules: Rules = {
    memberOf({ name, xpath = name.toLowerCase(), xmlDefault }, names) {
      if (xmlDefault !== undefined || !/^[\p{L}\w][\p{L}\w -]*$/u.test(xpath)) refuse('this XPATH');
      return names.find((each) => each === xpath);
    },
    fromText(term, type) {
      const isPlain = term.kind === 'text' && term.isAscii && term.isPrintable;
      if (type.kind === 'boolean' || (!isText(type) && !isPlain)) refuse('text to be read');
      return cast(type.kind === 'unicode' ? normalized(term) : term, UTF8, type);
    },
    fromInteger: (digits, type) => cast(text(`coalesce(${digits}, '')`, PLAIN_TEXT), UTF8, type),
  };
  return scanRows(file, record, survey, steps.length > 0, rules);
}

function surveyed(file: OpenFile, encoding: string | undefined, rows: string): JsonSurvey {
  const isPlainUtf8 = encodingOf(file, '') === '' && encodingOf(file, encoding) === 'utf-8';
  if (!isPlainUtf8) refuse('this encoding');
  const survey = surveyJson(file, encoding, rows);
  return survey.hasBareRows || survey.shape.hasOddNumbers ? refuse('these rows') : survey;
}

/** Names reach SQL only as the text of JSON pointers. */
function scanRows(file: OpenFile, record: RecordType, survey: JsonSurvey, isWrapped: boolean, rules: Rules): Scan {
  const pointers: string[] = [];
  const rowOf = ({ fields }: RecordType, shape: Shape, names: readonly string[], prefix: string): Row =>
    fields.map((field): Row => {
      const { type, cleared } = field;
      if (shape.isCrowded || cleared || (type.kind !== 'record' && !isScalar(type))) return refuse('this field');
      const name = rules.memberOf(field, [...shape.members.keys()], prefix);
      const member = name === undefined ? undefined : shape.members.get(name);
      const [kind, other] = member?.kinds.keys() ?? [];
      if (!member || !kind) return blankOf(field);
      if (other || (kind === 'an object') !== (type.kind === 'record')) return refuse('a member of this kind');
      const path = [...names, present(name)];
      if (type.kind === 'record') return rowOf(type, member, path, `${prefix}${field.name}.`);
      const cell = `s.cells[${pointers.push(pointerTo(path))}]`;
      if (field.marksEmpty !== undefined) return truth(`(${cell} IS NULL)`);
      return termOf(cell, kind, member, type, prefix + field.name, rules) ?? refuse('a member of this kind');
    });
  const row = rowOf(record, survey.shape, [], '');
  if (pointers.length === 0) refuse('a file that fills no field');
  const cells = `SELECT json_extract_string(json, [${pointers.join(', ')}]) AS cells ${fromRows(file, survey, isWrapped)}`;
  const count = survey.rowCount;
  return { relation: { ...select(row, undefined, `FROM (${cells}) s`, true), count }, estimatedRows: count };
}

function blankOf({ type, cleared, xmlDefault, marksEmpty }: Field): Row {
  if ((cleared ?? xmlDefault) !== undefined) refuse('a field with a default');
  return type.kind === 'record'
    ? type.fields.map(blankOf)
    : literal(marksEmpty !== undefined || defaultValue(type), type);
}

function termOf(
  cell: string,
  kind: Kind,
  { scalars, hasMinusZero }: Shape,
  type: ScalarType,
  path: string,
  rules: Rules,
): Term | undefined {
  if (kind === 'true or false') return type.kind === 'boolean' ? numberTerm(`${cell}::BOOLEAN`, type) : undefined;
  if (kind === 'text') return rules.fromText(text(`coalesce(${cell}, '')`, factsOfProfile(scalars)), type, path);
  // DuckDB gives a whole number as it is written, and any other as its nearest double.
  const column = scalars.type(undefined);
  if (kind !== 'a number' || isText(column)) return undefined;
  if (type.kind === 'real') return hasMinusZero ? undefined : narrow(real(`coalesce(${cell}::DOUBLE, 0)`), type);
  if (type.kind === 'integer') return column.kind === 'integer' ? rules.fromInteger(cell, type, column) : undefined;
  if (type.kind !== 'decimal' || column.kind !== 'decimal' || column.digits !== EXACT_DIGITS) return undefined;
  return holds(type, column) ? numberTerm(`${cell}::DECIMAL(${present(type.digits)}, ${type.scale})`, type) : undefined;
}

function normalized(term: Term): Term {
  return term.kind === 'text' && !term.isAscii ? text(`nfc_normalize(${term.sql})`, term) : term;
}

function pointerTo(names: readonly string[]): string {
  if (names.some((name) => /[\0\p{Surrogate}]/u.test(name))) refuse('this name');
  return quote(names.map((name) => `/${name.replaceAll('~', '~0').replaceAll('/', '~1')}`).join(''));
}

/** The FROM clause that gives each row's text as `json`. Only a file of one row a line is read on every core. */
function fromRows(file: OpenFile, { framing, rowCount, firstLine, lastLine }: JsonSurvey, isWrapped: boolean): string {
  const { values, arrays, loneRows } = framing;
  const isLinePerRow = lastLine - firstLine + 1 === rowCount;
  const read = (format: string): string =>
    `FROM read_json_objects(${pathLiteral(file)}, format = '${format}', compression = 'uncompressed', hive_partitioning = false)`;
  if (!isWrapped && arrays === 0) return read(isLinePerRow ? 'newline_delimited' : 'unstructured');
  if (values > 1 || arrays !== 1 || loneRows > 0) return refuse('rows in several places');
  if (!isWrapped) return read('array');
  // DuckDB cannot stream an array within an object. As OUTPUT writes it, though, each line is a row and a comma.
  if (rowCount < 2 || firstLine === 1 || !isLinePerRow) refuse('rows within an object');
  const lines = readCsv(present(file.paths[0]), {
    types: ['VARCHAR'],
    // JSON cannot hold this character.
    separator: '\x01',
    quote: '',
    lineEnd: onlyLineEnd(file) ?? refuse('line ends of several kinds'),
    skip: firstLine - 1,
    encoding: 'utf-8',
    mayQuoteLineEnds: false,
  });
  const isRow = `CASE WHEN json_valid(json) THEN true WHEN regexp_full_match(coalesce(json, ''), '[]} ]*') THEN false ELSE ${GIVE_UP} END`;
  return `FROM (SELECT rtrim(c0, ',') AS json FROM ${lines}) WHERE ${isRow}`;
}
