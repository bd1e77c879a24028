/** Writes the ECL that declares a dataset's layout with the best types, and that converts its rows. */
import { platformName } from '../../../compiler/expand/platform-types.js';
import type { Rows } from '../../../ir/operators/meanings.js';
import { routine } from '../../../ir/routine.js';
import { isText, type RecordType, type Type } from '../../../language/types/type.js';
import type { Integer, Row } from '../../../language/values/value.js';
import { bestType, type BestType } from './best-type.js';
import { sampleOf, tablesOf } from './tables.js';
import { collect, Tally } from './tally.js';

export interface BestRecordOptions {
  readonly sampling: Integer;
  readonly emitTransform: boolean;
  readonly textOutput: boolean;
}

/** A RECORD to be written twice, with `Old` and with `New` before its name. */
interface Structure {
  readonly name: string;
  readonly members: readonly Member[];
}

/** The ECL for one field. */
interface Member {
  readonly Old: string;
  readonly New: string;
  /** Absent where `SELF := r` will do. */
  readonly assignment?: string | undefined;
}

const RULE = '//----------';
const BREAK = '<br/>';

export const bestRecordRows = routine(
  'bestRecordRows',
  (rows: Rows, record: RecordType, { sampling, emitTransform, textOutput }: BestRecordOptions): Row[] => {
    const structures = structuresOf(record, bestTypes(sampleOf(rows, sampling), record));
    const declarations = (age: 'Old' | 'New'): string[] =>
      structures.flatMap(({ name, members }) =>
        block(
          `${age}${name} := RECORD`,
          members.map((member) => member[age]),
        ),
      );
    const conversion = [
      ...[RULE, ...declarations('Old')],
      ...[RULE, ...structures.flatMap(transformOf)],
      ...[RULE, 'oldDS := DATASET([], OldLayout);', 'newDS := PROJECT(oldDS, Make_NewLayout(LEFT));'],
    ];
    const lines = [...declarations('New'), ...(emitTransform ? conversion : [])];
    return textOutput ? [[asHtml(lines)]] : lines.map((line) => [line]);
  },
);

/** By the whole name of each column. */
function bestTypes(rows: Rows, record: RecordType): Map<string, BestType> {
  const work = tablesOf(record).map((table) => [table, table.columns.map((column) => new Tally(column))] as const);
  collect(rows, work);
  return new Map(
    work.flatMap(([{ prefix }, tallies]) =>
      tallies.map((tally) => [prefix + tally.column.name, bestType(tally.column.type, tally.filled(false))] as const),
    ),
  );
}

/** Each stands after those that it uses. */
function structuresOf(top: RecordType, best: ReadonlyMap<string, BestType>): Structure[] {
  const structures: Structure[] = [];
  const paths = pathsIn(top, '').sort();
  const add = (title: string, record: RecordType, prefix: string): void => {
    const members = record.fields.map(({ name: written, type, layoutName }): Member => {
      const name = written.toLowerCase();
      const nested = nestedRecord(type);
      if (!nested) return plainMember(name, type, best.get(prefix + name));
      // A layout with no name is numbered by its field's place in the alphabetical order of all fields.
      const numbered = `DataRec_${String(paths.indexOf(prefix + name) + 1).padStart(4, '0')}`;
      const declared = type.kind === 'record' ? layoutName : undefined;
      const layout = declared ?? numbered;
      add(layout, nested, `${prefix}${name}.`);
      const declaration = (of: string): string => `${type.kind === 'record' ? of : `DATASET(${of})`} ${name};`;
      const value =
        type.kind === 'record' ? `ROW(Make_New${layout}(r.${name}))` : `PROJECT(r.${name}, Make_New${layout}(LEFT))`;
      return {
        Old: declaration(`Old${declared?.toUpperCase() ?? numbered}`),
        New: declaration(`New${layout}`),
        assignment: `SELF.${name} := ${value};`,
      };
    });
    structures.push({ name: title, members });
  };
  add('Layout', top, '');
  return structures;
}

function plainMember(name: string, type: Type, best: BestType | undefined): Member {
  const given = platformName(type).toUpperCase();
  const chosen = best?.name.toUpperCase() ?? given;
  const assignment = isText(type) && best?.isNumeric ? `SELF.${name} := (${chosen})r.${name};` : undefined;
  return { Old: `${given} ${name};`, New: `${chosen} ${name};`, assignment };
}

function nestedRecord(type: Type): RecordType | undefined {
  if (type.kind === 'dataset') return type.record;
  return type.kind === 'record' ? type : undefined;
}

function pathsIn(record: RecordType, prefix: string): string[] {
  return record.fields.flatMap(({ name, type }) => {
    const [path, nested] = [prefix + name.toLowerCase(), nestedRecord(type)];
    return [path, ...(nested ? pathsIn(nested, `${path}.`) : [])];
  });
}

function transformOf({ name, members }: Structure): string[] {
  const assignments = members.flatMap(({ assignment }) => assignment ?? []);
  return block(`New${name} Make_New${name}(Old${name} r) := TRANSFORM`, [...assignments, 'SELF := r;']);
}

function block(head: string, body: readonly string[]): string[] {
  return [head, ...body.map((line) => `    ${line}`), 'END;'];
}

/** An empty line follows each definition and each rule. */
function asHtml(lines: readonly string[]): string {
  const isInBlock = (line: string): boolean => /^ |(?:RECORD|TRANSFORM)$/.test(line);
  return `<pre>${lines.map((line) => (isInBlock(line) ? line : line + BREAK)).join(BREAK)}</pre>`;
}
