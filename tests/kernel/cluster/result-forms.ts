// A result in the forms that WsWorkunits gives: an XML schema, a list of ECL types, and rows in JSON.
import { rowToJson, typeName } from '../../../interpreter/index.js';

function schemaType(type): string {
  if (type.kind === 'integer') return type.signed ? 'xs:integer' : 'xs:nonNegativeInteger';
  if (type.kind === 'decimal') return typeName(type).toLowerCase();
  const named = { boolean: 'xs:boolean', real: 'xs:double', data: 'xs:hexBinary' }[type.kind];
  return named ?? (type.length === undefined ? 'xs:string' : `string${type.length}`);
}

const complex = (name: string, content: string, sequence = '') =>
  `<xs:element name="${name}"><xs:complexType><xs:sequence${sequence}>${content}</xs:sequence></xs:complexType></xs:element>`;
const REPEATED = ' minOccurs="0" maxOccurs="unbounded"';

function elementOf(name: string, type): string {
  if (type.kind === 'record')
    return complex(name, type.fields.map((field) => elementOf(tagOf(field), field.type)).join(''));
  if (type.kind === 'dataset') return complex(name, elementOf('Row', type.record), REPEATED);
  if (type.kind !== 'set') return `<xs:element name="${name}" type="${schemaType(type)}"/>`;
  return complex(
    name,
    `<xs:element name="All" minOccurs="0"/><xs:element name="Item"${REPEATED} type="${schemaType(type.element)}"/>`,
  );
}

const tagOf = (field) => field.name.toLowerCase().replaceAll(' ', '_');

export function schemaOf(record): string {
  const dataset = elementOf('Dataset', { kind: 'dataset', record });
  return `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" elementFormDefault="qualified">\n${dataset}\n</xs:schema>`;
}

export function columnsOf(record) {
  return record.fields.flatMap((field) =>
    field.type.kind === 'record'
      ? columnsOf(field.type)
      : {
          ColumnName: tagOf(field),
          ColumnType: field.type.kind === 'dataset' ? 'table of <unnamed>' : typeName(field.type).toLowerCase(),
        },
  );
}

export function rowsAsJson({ record, kind }, rows): string {
  const json = Buffer.from(rows.map((row) => rowToJson(row, record)).join(',\n'), 'latin1').toString();
  return `{"Row": [${kind === 'value' ? json.replace(/^\{"[^"]*"/, `{"${tagOf(record.fields[0])}"`) : json}]}`;
}
