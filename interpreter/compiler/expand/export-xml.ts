/**
 * The XML of #EXPORT. Fields come in one flat list, so that a single #FOR can walk them: a nested record or child
 * dataset is followed by its own fields, and then by a `Field` with `isEnd`.
 */
import { present } from '../../language/diagnostics/diagnostic.js';
import { recordOf, type Field } from '../../language/types/type.js';
import { xmlEscaper } from '../../storage/formats/markup/xml-text.js';
import { platformName, platformSize, rawType, VARIABLE_SIZE } from './platform-types.js';

/** What the element of a field can say of it. */
export const FIELD_ATTRIBUTES = 'ecltype isDataset isEnd isRecord label name position rawtype size type'.split(' ');

/** What can be exported: a record, or a single field. */
export interface Structure {
  readonly fields: readonly Field[];
  /** The default values that are constants, as ECL. */
  readonly defaults?: ReadonlyMap<Field, string> | undefined;
  /** Set for a dataset that is declared on a file. */
  readonly file?: { readonly name: string; readonly format: string; readonly isExported: boolean } | undefined;
}

export interface Element {
  readonly tag: string;
  readonly attributes: Record<string, string | number>;
  readonly children: readonly Element[];
  readonly text?: string;
}

export function exportXml(structures: readonly Structure[]): string {
  return write({ tag: 'Data', attributes: {}, children: structures.flatMap(elementsOf) }, '');
}

/** The form that the platform gives for a file, in which the fields of a nested record lie inside its own `Field`. */
export function exportTable(filename: string, fields: readonly Field[]): { xml: string; table: Element } {
  const flat = elementsOf({ fields }).values();
  const nested = (level: readonly Field[]): Element[] =>
    level.map(({ type }) => {
      const element = present(flat.next().value);
      const record = recordOf(type);
      if (!record) return element;
      const children = nested(record.fields);
      // Passes over the field with `isEnd`.
      flat.next();
      return { ...element, children };
    });
  const table = { tag: 'Table', attributes: { filename }, children: nested(fields) };
  return { xml: write(table, ''), table };
}

function elementsOf({ fields, defaults, file }: Structure): Element[] {
  const list = new FieldList(defaults);
  const size = list.addAll(fields);
  if (!file) return list.elements;
  const format = file.format.toLowerCase();
  const attributes = {
    exported: String(file.isExported),
    name: format + capitalised(file.name.toLowerCase()),
    ...(format === 'flat' && { recordLength: size }),
  };
  return [{ tag: `${capitalised(format)}Table`, attributes, children: list.elements }];
}

/** The platform subtracts from the first character whatever it is, so `~` becomes `^`. */
function capitalised(text: string): string {
  return text.replace(/^[@-~]/, (first) => String.fromCharCode(first.charCodeAt(0) - 0x20));
}

class FieldList {
  readonly elements: Element[] = [];
  private position = 0;

  constructor(private readonly defaults: Structure['defaults']) {}

  /** Returns the size of the fields, in which the platform does not count those of an IFBLOCK. */
  addAll(fields: readonly Field[]): number {
    const sizes = fields.map((field) => this.add(field)).filter((_, index) => !fields[index]?.presentWhen);
    return sizes.some((size) => size < 0) ? VARIABLE_SIZE : sizes.reduce((sum, size) => sum + size, 0);
  }

  private add(field: Field): number {
    const { type } = field;
    const name = field.name.toLowerCase();
    const ecltype = type.kind === 'record' ? (field.layoutName ?? '<unnamed>') : platformName(type);
    const keepsSuffix = recordOf(type) ?? /^(utf8|packed|set)/.test(ecltype);
    const attributes: Element['attributes'] = {
      ecltype,
      label: name,
      name,
      position: this.position++,
      rawtype: rawType(type),
      type: keepsSuffix ? ecltype : ecltype.replace(/[\d_]+$/, ''),
    };
    const text = this.defaults?.get(field);
    const children = text === undefined ? [] : [{ tag: 'Expression', attributes: {}, children: [], text }];
    this.elements.push({ tag: 'Field', attributes, children });
    const record = recordOf(type);
    if (!record) return (attributes.size = platformSize(type));
    if (type.kind !== 'dictionary') attributes[type.kind === 'record' ? 'isRecord' : 'isDataset'] = 1;
    const size = (attributes.size = this.addAll(record.fields));
    this.elements.push({ tag: 'Field', attributes: { isEnd: 1, name }, children: [] });
    return size;
  }
}

const escape = xmlEscaper({ utf8: true, whiteSpace: 'lineEnds' });

/** Attributes are in alphabetical order, and one to a line if there are more than three. */
function write({ tag, attributes, children, text }: Element, indent: string): string {
  const pairs = Object.keys(attributes)
    .sort()
    .map((name) => `${name}="${escape(String(attributes[name]))}"`);
  const separator = pairs.length > 3 ? `\n${indent}${' '.repeat(tag.length + 2)}` : ' ';
  const start = `${indent}<${[tag, pairs.join(separator)].join(' ').trimEnd()}`;
  if (text !== undefined) return `${start}>${escape(text)}</${tag}>\n`;
  if (children.length === 0) return `${start}/>\n`;
  return `${start}>\n${children.map((child) => write(child, `${indent} `)).join('')}${indent}</${tag}>\n`;
}
