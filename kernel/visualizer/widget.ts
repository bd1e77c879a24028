// The Visualizer bundle draws nothing itself. It outputs one row that describes a widget, for ECL Watch to draw:
//
//   classid       datasource  resultname  mappings               filteredby  properties
//   chart_Column              Sales       [{'Month', 'month'}]   []          [{'yAxisStacked', '1'}]
import { isScalar, type RecordType, type Result, type Row, type Type, type Value } from '../../interpreter/index.js';
import { scalarText } from '../render/cells.js';

export const WIDGET_SUFFIX = '__hpcc_visualization';

export interface Widget {
  readonly id: string;
  /** Such as `chart_Column`. */
  readonly kind: string;
  /** A network has two, for its vertices and its edges. */
  readonly sources: readonly DataSource[];
  /** Of two with one name, the later counts. */
  readonly properties: ReadonlyMap<string, string>;
}

export interface DataSource {
  /** A logical file, a workunit or the URL of a query. Empty for the widget's own workunit. */
  readonly place: string;
  readonly resultName: string;
  /** The title and the field of each column. With none, the fields are the columns. */
  readonly mappings: readonly (readonly [title: string, field: string])[];
  /** The widgets in which a click would filter the rows. */
  readonly filteredBy: readonly string[];
}

/** Undefined for any other result, even if it has such a name. */
export function widgetOf({ name, record, rows: [first] }: Result): Widget | undefined {
  if (!first || !name.toLowerCase().endsWith(WIDGET_SUFFIX)) return undefined;
  const row = new NamedRow(first, record);
  const kind = row.text('classid');
  if (kind === '') return undefined;
  const parts = [...row.children('vertices'), ...row.children('edges')];
  return {
    id: name.slice(0, -WIDGET_SUFFIX.length),
    kind,
    sources: (parts.length > 0 ? parts : [row]).map((part) => ({
      place: part.text('datasource'),
      resultName: part.text('resultname'),
      mappings: part.pairs('mappings'),
      filteredBy: part.children('filteredby').map((filter) => filter.text('source')),
    })),
    properties: new Map(row.pairs('properties')),
  };
}

/** A field that the row lacks is blank, or has no rows. */
class NamedRow {
  constructor(
    private readonly row: Row,
    private readonly record: RecordType,
  ) {}

  text(name: string): string {
    const { type, value } = this.field(name);
    return type && isScalar(type) && value !== undefined ? scalarText(value, type) : '';
  }

  children(name: string): NamedRow[] {
    const { type, value } = this.field(name);
    return type?.kind === 'dataset' ? (value as readonly Row[]).map((row) => new NamedRow(row, type.record)) : [];
  }

  pairs(name: string): [string, string][] {
    return this.children(name).map((pair) => [pair.text('key'), pair.text('value')]);
  }

  private field(name: string): { type: Type | undefined; value: Value | undefined } {
    const index = this.record.fields.findIndex((field) => field.name.toLowerCase() === name);
    return { type: this.record.fields[index]?.type, value: this.row[index] };
  }
}
