/** Infers one layout for all the rows of a JSON file. Objects become records, and arrays sets or child datasets. */
import type { OpenFile } from '../store/parts.js';
import { isText, STRING, UTF8 } from '../types/type.js';
import { EclError } from '../values/error.js';
import { isAscii } from '../values/text.js';
import { asMembers, cellText, excerpt, hasMembers, isList, Numeral, type Cell } from './cell.js';
import { ColumnProfile } from './column-profile.js';
import { JsonReader } from './json.js';
import { emptyCellsNote, type Inference, type Member, type MemberType } from './member.js';
import type { ReadHints } from './options.js';

/** An object with more members than this uses its names as data. */
const MOST_MEMBERS = 2000;
/** JSON has no such numbers, so they are written as strings. */
const NOT_FINITE = ['NaN', 'Infinity', '-Infinity'];

export function inferJson(file: OpenFile, hints: ReadHints): Inference {
  const notes: string[] = [];
  const isLines = /\.(?:jsonl|ndjson)$/i.test(file.name);
  const tables = hints.rows === undefined && !isLines ? JsonReader.of(file, hints.encoding).tables() : [];
  const rows = hints.rows ?? (tables.length === 1 ? tables[0] : undefined);
  if (tables.length === 1)
    notes.push(`The rows are those of ${tables.join()}. For the whole object as one row, add rows="".`);
  if (tables.length > 1)
    notes.push(`The file is one row. For a table in it, add rows= and one of: ${tables.join(', ')}.`);
  const [reader, shape] = [JsonReader.of(file, hints.encoding), new Shape()];
  for (const row of reader.rows(rows)) shape.add(asMembers(row), reader.rowLine);
  const findings = { notes, withBlanks: [] };
  const members = shape.membersAt('', findings);
  if (!members) {
    const problem = shape.count === 0 ? 'no rows' : `rows with no members, or with more than ${MOST_MEMBERS}`;
    throw new EclError(`${file.name} has ${problem}, so it has no layout to infer.`);
  }
  return {
    members,
    options: { format: 'json', encoding: hints.encoding, rows: rows === '' ? undefined : rows },
    rowCount: shape.count,
    notes: [...notes, ...emptyCellsNote(findings.withBlanks)],
  };
}

interface Findings {
  readonly notes: string[];
  readonly withBlanks: string[];
}

type Kind = 'an object' | 'an array' | 'text' | 'a number' | 'true or false';

/** All the values that were found at one path. */
class Shape {
  /** How many were not null. */
  count = 0;
  private readonly kinds = new Map<Kind, number>();
  private readonly scalars = new ColumnProfile([undefined]);
  private readonly members = new Map<string, Shape>();
  private elements: Shape | undefined;
  private elementCount = 0;
  private isCrowded = false;

  add(given: Cell, line: number): void {
    if (given === null) return;
    const isNotFinite = typeof given === 'string' && NOT_FINITE.includes(given) && !this.kinds.has('text');
    const cell = isNotFinite ? new Numeral(given) : given;
    this.count++;
    const kind = kindOf(cell);
    if (!this.kinds.has(kind)) this.kinds.set(kind, line);
    if (hasMembers(cell)) for (const [name, member] of cell) this.member(name)?.add(member, line);
    else if (isList(cell)) {
      this.elementCount += cell.length;
      for (const element of cell) (this.elements ??= new Shape()).add(element, line);
    } else if (typeof cell === 'string') this.scalars.addText(cell);
    else this.scalars.add(cellText(cell), line);
  }

  /** Undefined if they make no record. */
  membersAt(prefix: string, findings: Findings): Member[] | undefined {
    if (this.members.size === 0 || this.isCrowded) return undefined;
    return Array.from(this.members, ([heading, shape]) => ({
      heading,
      type: shape.type(prefix + heading, this.count, findings),
    }));
  }

  private type(path: string, expected: number, findings: Findings): MemberType {
    const [[kind] = [], second] = this.kinds;
    const asText = this.isWide ? UTF8 : STRING;
    if (kind && second) {
      findings.notes.push(
        `${excerpt(path)} is text, since it is first ${kind} and then, at line ${second[1]}, ${second[0]}.`,
      );
      return asText;
    }
    if (kind === 'an object') {
      const members = this.membersAt(`${path}.`, findings);
      return members ? { kind: 'record', members } : asText;
    }
    if (kind === 'an array') {
      const type = this.elements?.type(path, this.elementCount, findings) ?? STRING;
      if (type.kind === 'record') return { kind: 'dataset', members: type.members };
      if ('members' in type || type.kind === 'set') return { kind: 'dataset', members: [{ heading: 'value', type }] };
      return { kind: 'set', element: type };
    }
    const type = this.scalars.type(undefined);
    if (kind === 'a number' && isText(type))
      findings.notes.push(`${excerpt(path)} is text, since no numeric type holds all of it exactly.`);
    if (!isText(type) && this.count < expected) findings.withBlanks.push(excerpt(path));
    return type;
  }

  private get isWide(): boolean {
    const hasWideMember = [...this.members].some(([name, shape]) => !isAscii(name) || shape.isWide);
    return this.scalars.isWide || this.isCrowded || hasWideMember || this.elements?.isWide === true;
  }

  private member(name: string): Shape | undefined {
    if (this.members.has(name)) return this.members.get(name);
    this.isCrowded = this.members.size === MOST_MEMBERS;
    return this.isCrowded ? undefined : this.members.set(name, new Shape()).get(name);
  }
}

function kindOf(cell: Cell): Kind {
  if (typeof cell === 'string') return 'text';
  if (typeof cell === 'boolean') return 'true or false';
  return hasMembers(cell) ? 'an object' : isList(cell) ? 'an array' : 'a number';
}
