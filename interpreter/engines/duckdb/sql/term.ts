import { present } from '../../../language/diagnostics/diagnostic.js';
import type { Relation } from './relation.js';
import { isScalar, isText, type RecordType, type ScalarType, type Type } from '../../../language/types/type.js';

/**
 * A scalar as SQL, with what is known of its values. It is never NULL. What is known decides how much must be added to
 * make DuckDB behave as ECL does, and for ordinary data that is nothing.
 */
export type Term = BooleanTerm | IntegerTerm | RealTerm | TextTerm | SetTerm;

export interface BooleanTerm {
  readonly kind: 'boolean';
  readonly sql: string;
}

/** An integer, or a DECIMAL times ten to the `scale`. Its SQL type is the `storageFor` its range. */
export interface IntegerTerm {
  readonly kind: 'integer';
  readonly sql: string;
  readonly low: bigint;
  readonly high: bigint;
  readonly scale: number;
}

export interface RealTerm {
  readonly kind: 'real';
  readonly sql: string;
  /** Neither NaN nor negative zero. */
  readonly isOrdinary: boolean;
  /** A `SHORT_DECIMAL` whose nearest double it is, if there is one. DuckDB compares those five times as quickly. */
  readonly decimal?: string | undefined;
  /** An integer that it equals, if it was cast from one. */
  readonly whole?: IntegerTerm | undefined;
  /** For a constant. */
  readonly value?: number | undefined;
}

export interface TextTerm {
  readonly kind: 'text';
  /** A VARCHAR, or an ENUM whose members are in the order of their code points, and so sort and group as that would. */
  readonly sql: string;
  readonly isAscii: boolean;
  /** It has no control characters. */
  readonly isPrintable: boolean;
  /** `sql` has no trailing blanks. */
  readonly isTrimmed: boolean;
  /** The value is `sql` padded to this length, so a STRING20 is compared and grouped with no blanks to remove. */
  readonly width?: number | undefined;
}

/** A set other than ALL, as a list. */
export interface SetTerm {
  readonly kind: 'set';
  readonly sql: string;
  /** What holds for every element. Its SQL is `ELEMENT`. */
  readonly element: Term;
}

/**
 * A dataset that belongs to a row, such as a child dataset or `ROWS(LEFT)`. Those of all the rows are the partitions of
 * one relation, and a row holds only the keys of its own. So a child dataset costs nothing until it is read, and what
 * is done to it is done to all of them at once.
 */
export interface Nested {
  /** One for each of the leading keys of `rows`. NULL stands for no rows. */
  readonly links: readonly Term[];
  readonly rows: Relation;
}

/** A scalar, a set, a dataset or a row of shapes. */
export type Shape = Term | Nested | readonly Shape[];

/** Thrown for whatever SQL could not be trusted to give exactly. That operator then runs in JavaScript. */
export class Untranslatable extends Error {}

export function refuse(what: string): never {
  throw new Untranslatable(what);
}

export { GIVE_UP } from '../../../ir/sql-forms.js';

export function truth(sql: string): BooleanTerm {
  return { kind: 'boolean', sql };
}

/** A value that is only carried and compared, as a key is, so that its kind does not matter. */
export function opaque(sql: string): Term {
  return truth(sql);
}

/** The same, but for a term that is its own key and an integer, whose range is worth knowing. */
export function keyFor(term: Term, sql: string): Term {
  return term.kind === 'integer' && term.sql === sql ? term : opaque(sql);
}

/** The SQL by which a term passes from one query to the next, and is sorted and grouped. */
export function carrierOf(term: Term): string {
  return (term.kind === 'real' && term.decimal) || term.sql;
}

/** A term like this one, whose carrier is `sql`. */
export function carriedBy(term: Term, sql: string): Term {
  if (term.kind !== 'real') return { ...term, sql };
  const { kind, isOrdinary, decimal } = term;
  return decimal ? { kind, isOrdinary, sql: `${sql}::DOUBLE`, decimal: sql } : { kind, isOrdinary, sql };
}

/** Narrows a shape whose kind follows from a node's type. */
export function expectTerm<Kind extends Term['kind']>(shape: Shape, kind: Kind): Extract<Term, { kind: Kind }> {
  return isTerm(shape) && shape.kind === kind ? (shape as Extract<Term, { kind: Kind }>) : refuse(`a use of ${kind}`);
}

export function isTerm(shape: Shape): shape is Term {
  return 'sql' in shape;
}

export function isNested(shape: Shape): shape is Nested {
  return 'links' in shape;
}

export function nestedOf(shape: Shape): Nested {
  return isNested(shape) ? shape : refuse('this use of a dataset');
}

export function termOf(shape: Shape): Term {
  return isTerm(shape) ? shape : refuse('a row as a single value');
}

export function fieldOf(shape: Shape, index: number): Shape {
  return present((shape as readonly Shape[])[index]);
}

/** The positions that lead to a field, through nested records. */
export type Path = readonly number[];

export function fieldAt(shape: Shape, path: Path): Shape {
  return path.reduce(fieldOf, shape);
}

/** The paths of the fields that are not themselves records. */
export function pathsIn(type: Type, path: Path = []): Path[] {
  return type.kind === 'record' ? type.fields.flatMap((field, index) => pathsIn(field.type, [...path, index])) : [path];
}

/** A row, given the shape of each field that is not itself a record. */
export function rowOf(type: Type, leaf: (type: Type, path: Path) => Shape, path: Path = []): Shape {
  if (type.kind !== 'record') return leaf(type, path);
  return type.fields.map((field, index) => rowOf(field.type, leaf, [...path, index]));
}

export function termsOf(shape: Shape): Term[] {
  return isTerm(shape) ? [shape] : isNested(shape) ? [...shape.links] : shape.flatMap(termsOf);
}

/** `change` is also given each term's position among all of them. */
export function mapTerms(shape: Shape, change: (term: Term, position: number) => Term): Shape {
  let position = 0;
  const next = (term: Term): Term => change(term, position++);
  const visit = (each: Shape): Shape =>
    isTerm(each) ? next(each) : isNested(each) ? { ...each, links: each.links.map(next) } : each.map(visit);
  return visit(shape);
}

/** Whether it is made of scalars alone. */
export function isFlat(type: Type): boolean {
  return type.kind === 'record' ? type.fields.every((field) => isFlat(field.type)) : isScalar(type);
}

/** The scalar fields of a record, with those of nested records in their place. */
export function scalarsOf(type: Type): ScalarType[] {
  if (type.kind === 'record') return type.fields.flatMap((field) => scalarsOf(field.type));
  return isScalar(type) ? [type] : refuse('a field that holds a set or a dataset');
}

/** Puts terms, one for each of `scalarsOf(record)`, into the record's shape. */
export function arrange(record: RecordType, terms: readonly Term[]): Shape {
  let position = 0;
  const visit = (type: Type): Shape =>
    type.kind === 'record' ? type.fields.map((field) => visit(field.type)) : present(terms[position++]);
  return terms.length > 0 ? visit(record) : refuse('a record with no fields');
}

/** Whether the type is text that is padded with blanks, as DATA and EBCDIC are not. */
export function padsWithBlanks(type: Type): boolean {
  return isText(type) && type.kind !== 'data' && !('ebcdic' in type && type.ebcdic);
}
