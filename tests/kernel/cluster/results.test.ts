import { readRemoteResult } from '../../../interpreter/index.js';
import { plainResult } from '../../support/ecl.js';

function read(content: string, row: string, attributes = '') {
  const schema = `<xs:schema><xs:element name="Dataset"><xs:complexType><xs:sequence maxOccurs="unbounded">
    <xs:element name="Row"><xs:complexType><xs:sequence>${content}</xs:sequence>${attributes}</xs:complexType></xs:element>
    </xs:sequence></xs:complexType></xs:element></xs:schema>`;
  const pages = [`{"WUResultResponse": {"Result": {"Row": [${row}]}}}`];
  return plainResult(
    readRemoteResult({ sequence: 1, name: 'r', kind: 'dataset', count: 1, schema, columns: [], pages }),
  );
}

test('attributes are columns, and a field that IFBLOCK left out is blank', () => {
  const rows = read(
    '<xs:element name="n" type="xs:integer" minOccurs="0"/>',
    '{"@id": "a"}',
    '<xs:attribute name="id" type="xs:string"/>',
  );
  expect(rows).toEqual([{ id: 'a', n: 0 }]);
});

test('lists are read where an XPATH has taken their containers away', () => {
  const content = `<xs:element name="tag" maxOccurs="unbounded" type="xs:string"/>
    <xs:element name="kid" maxOccurs="unbounded"><xs:complexType mixed="true"><xs:sequence/></xs:complexType></xs:element>`;
  expect(read(content, '{"tag": ["a", "b"], "kid": [{"#value": "x"}]}')).toEqual([
    { tag: ['a', 'b'], kid: [{ value: 'x' }] },
  ]);
});

test('an XPATH with a test is read from its bare tag', () => {
  const content = ['p[2]', 'p[@t="h"]', 'q[@n<"5"]'].map((name) => `<xs:element name="${name}" type="xs:string"/>`);
  expect(read(content.join(''), '{"p": "a", "p": "b", "q": "c"}')).toEqual([{ 'p[1]': 'a', 'p[2]': 'b', q: 'c' }]);
});

test('lists that share a tag lose none of their values', () => {
  const content = ['h', 'w'].map((t) => `<xs:element name="p[@t="${t}"]" maxOccurs="unbounded" type="xs:string"/>`);
  expect(read(content.join(''), '{"p": ["a", "b"], "p": ["c"]}')).toEqual([{ p: ['a', 'b', 'c'] }]);
});

test('a result with no schema is an error, not an empty table', () => {
  const result = { sequence: 1, name: 'r', kind: 'dataset', count: 1, schema: '', columns: [], pages: [] } as const;
  expect(() => readRemoteResult(result)).toThrow('The cluster gave no layout for r.');
});
