/** Infers one layout for all the rows of a JSON file. Objects become records, and arrays sets or child datasets. */
import { LIMITS } from '../../../language/diagnostics/limits.js';
import { isText, STRING, UTF8 } from '../../../language/types/type.js';
import { EclError } from '../../../language/values/error.js';
import { isAscii } from '../../../language/values/text.js';
import type { OpenFile } from '../../store/parts.js';
import { excerpt } from '../cell.js';
import type { ReadHints } from '../options.js';
import { JsonReader } from '../read/json.js';
import { type Shape } from './json-shape.js';
import { surveyJson } from './json-survey.js';
import { emptyCellsNote, type Inference, type Member, type MemberType } from './member.js';

export function inferJson(file: OpenFile, hints: ReadHints): Inference {
  const notes: string[] = [];
  const isLines = /\.(?:jsonl|ndjson)$/i.test(file.name);
  const tables = hints.rows === undefined && !isLines ? JsonReader.of(file, hints.encoding).tables() : [];
  const rows = hints.rows ?? (tables.length === 1 ? tables[0] : undefined);
  if (tables.length === 1)
    notes.push(`The rows are those of ${tables.join()}. For the whole object as one row, add rows="".`);
  if (tables.length > 1)
    notes.push(`The file is one row. For a table in it, add rows= and one of: ${tables.join(', ')}.`);
  const { shape, rowCount } = surveyJson(file, hints.encoding, rows);
  const findings = { notes, withBlanks: [] };
  const members = membersOf(shape, '', findings);
  if (!members) {
    const problem =
      shape.count === 0 ? 'no rows' : `rows with no members, or with more than ${LIMITS.jsonMembers.most}`;
    throw new EclError(`${file.name} has ${problem}, so it has no layout to infer.`);
  }
  return {
    members,
    options: { format: 'json', encoding: hints.encoding, rows: rows === '' ? undefined : rows },
    rowCount,
    notes: [...notes, ...emptyCellsNote(findings.withBlanks)],
  };
}

interface Findings {
  readonly notes: string[];
  readonly withBlanks: string[];
}

/** Undefined if they make no record. */
function membersOf({ members, isCrowded, count }: Shape, prefix: string, findings: Findings): Member[] | undefined {
  if (members.size === 0 || isCrowded) return undefined;
  return Array.from(members, ([heading, shape]) => ({
    heading,
    type: typeOf(shape, prefix + heading, count, findings),
  }));
}

function typeOf(shape: Shape, path: string, expected: number, findings: Findings): MemberType {
  const [[kind] = [], second] = shape.kinds;
  const asText = isWide(shape) ? UTF8 : STRING;
  if (kind && second) {
    findings.notes.push(
      `${excerpt(path)} is text, since it is first ${kind} and then, at line ${second[1]}, ${second[0]}.`,
    );
    return asText;
  }
  if (kind === 'an object') {
    const members = membersOf(shape, `${path}.`, findings);
    return members ? { kind: 'record', members } : asText;
  }
  if (kind === 'an array') {
    const type = shape.elements ? typeOf(shape.elements, path, shape.elementCount, findings) : STRING;
    if (type.kind === 'record') return { kind: 'dataset', members: type.members };
    if ('members' in type || type.kind === 'set') return { kind: 'dataset', members: [{ heading: 'value', type }] };
    return { kind: 'set', element: type };
  }
  const type = shape.scalars.type(undefined);
  if (kind === 'a number' && isText(type))
    findings.notes.push(`${excerpt(path)} is text, since no numeric type holds all of it exactly.`);
  if (!isText(type) && shape.count < expected) findings.withBlanks.push(excerpt(path));
  return type;
}

function isWide({ members, scalars, isCrowded, elements }: Shape): boolean {
  const hasWideMember = [...members].some(([name, shape]) => !isAscii(name) || isWide(shape));
  return scalars.isWide || isCrowded || hasWideMember || (elements !== undefined && isWide(elements));
}
