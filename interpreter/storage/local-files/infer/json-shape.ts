import { LIMITS } from '../../../language/diagnostics/limits.js';
import { cellText, hasMembers, isList, Numeral, type Cell, type Members } from '../cell.js';
import { ColumnProfile } from './column-profile.js';

/** JSON has no such numbers, so they are written as strings. */
const NOT_FINITE = ['NaN', 'Infinity', '-Infinity'];

export type Kind = 'an object' | 'an array' | 'text' | 'a number' | 'true or false';

/** All the values that were found at one path in the rows of a JSON file. */
export class Shape {
  /** How many were not null. */
  count = 0;
  /** Each with the line where it first was. */
  readonly kinds = new Map<Kind, number>();
  readonly scalars = new ColumnProfile([undefined]);
  /** In the order in which they were first seen. */
  readonly members = new Map<string, Shape>();
  /** The names of the members as they stand in an object that has them all, if the objects agree on that. */
  readonly order: string[] = [];
  elements: Shape | undefined;
  elementCount = 0;
  isCrowded = false;
  /** Whether NaN or an infinity stands anywhere within. */
  hasOddNumbers = false;
  /** Whether a number is written `-0`, which some parsers take for the integer 0. */
  hasMinusZero = false;

  add(given: Cell, line: number): void {
    if (given === null) return;
    const isNotFinite = typeof given === 'string' && NOT_FINITE.includes(given) && !this.kinds.has('text');
    const cell = isNotFinite ? new Numeral(given) : given;
    this.count++;
    const kind = kindOf(cell);
    if (!this.kinds.has(kind)) this.kinds.set(kind, line);
    if (hasMembers(cell)) this.addMembers(cell, line);
    else if (isList(cell)) {
      this.elementCount += cell.length;
      for (const element of cell) this.addTo((this.elements ??= new Shape()), element, line);
    } else if (typeof cell === 'string') this.scalars.addText(cell);
    else {
      const text = cellText(cell);
      this.scalars.add(text, line);
      this.hasOddNumbers ||= NOT_FINITE.includes(text);
      this.hasMinusZero ||= text === '-0';
    }
  }

  private addMembers(members: Members, line: number): void {
    let previous: string | undefined;
    for (const [name, value] of members) {
      if (!this.members.has(name)) {
        this.isCrowded = this.members.size === LIMITS.jsonMembers.most;
        if (this.isCrowded) continue;
        this.members.set(name, new Shape());
        this.order.splice(previous === undefined ? 0 : this.order.indexOf(previous) + 1, 0, name);
      }
      this.addTo(this.members.get(name) as Shape, value, line);
      previous = name;
    }
  }

  private addTo(part: Shape, value: Cell, line: number): void {
    part.add(value, line);
    this.hasOddNumbers ||= part.hasOddNumbers;
  }
}

function kindOf(cell: Cell): Kind {
  if (typeof cell === 'string') return 'text';
  if (typeof cell === 'boolean') return 'true or false';
  return hasMembers(cell) ? 'an object' : isList(cell) ? 'an array' : 'a number';
}
