import { jsonMembersWriter, rowToJson } from '../../../../interpreter/storage/formats/markup/json-writer.js';
import { readJson, readXml, textReader } from '../../../../interpreter/storage/formats/markup/markup-reader.js';
import { parseTree } from '../../../../interpreter/storage/formats/markup/tree-reader.js';
import { resultToXml, writeXml } from '../../../../interpreter/storage/formats/markup/xml-writer.js';
import { matchesAt, parseXPath, textAt } from '../../../../interpreter/storage/formats/markup/xpath.js';
import { datasetType, INTEGER, setType, STRING } from '../../../../interpreter/language/types/type.js';
import { chunksOf, record } from '../../../support/values.js';

const shelf = record(
  'STRING4 Name',
  { name: 'id', type: INTEGER, xpath: '@ID' },
  { name: 'books', type: datasetType(record('UTF8 title')), xpath: 'Books/Book' },
  { name: 'tags', type: setType(STRING) },
);
const row = ['<\xe9\0 ', 1, [['é']], []];

describe('writing', () => {
  test('a result keeps padding and spells out empty elements', () => {
    expect(resultToXml({ name: 'Shelves', record: shelf, rows: [row] })).toBe(
      `<Dataset name='Shelves'>\n <Row ID="1"><name>&lt;&#233;&#xe000; </name>` +
        '<Books><Book><title>\xc3\xa9</title></Book></Books><tags></tags></Row>\n</Dataset>\n',
    );
  });

  test('a lone value is named after its result', () => {
    const result = { name: 'Result 2', kind: 'value', record: record('REAL Result_2'), rows: [[2]] };
    expect(resultToXml(result)).toContain(' <Row><Result_2>2.0</Result_2></Row>\n');
  });

  test('a file takes a row tag, a heading, TRIM and OPT', () => {
    const options = { rowTag: 'S', header: '<All>', footer: '</All>', trim: true, omitBlank: true };
    expect([...writeXml([['    ', 1, [], ['a ']]], shelf, options)].join('')).toBe(
      '<All><S ID="1"><Books/><tags><Item>a</Item></tags></S>\n</All>',
    );
  });

  test('JSON quotes integers that a double could not hold', () => {
    expect(rowToJson(row, shelf)).toBe(
      '{"@ID": "1", "name": "<\\u00e9\\u0000 ", "Books": {"Book": [{"title": "\xc3\xa9"}]}, "tags": {"Item": []}}',
    );
    expect(jsonMembersWriter(record('STRING a', 'INTEGER4 b'), { omitBlank: true })([' ', 2])).toBe('"b": 2');
  });
});

describe('XPATH', () => {
  const tree = parseTree('<r><a n="1"><b>x</b></a><a n="10"><b>y</b><c><b>z</b></c></a><ab>w</ab></r>', 'XML');

  test.each([
    ['a/b', 'x y'],
    ['a[2]/b', 'y'],
    ['a[@n>2]/b', 'y'],
    ['a[@n>"2"]/b', ''],
    ['a[b="x"]/@n', '1'],
    ['a[c][@n!=1]/@n', '10'],
    ['//b', 'x y z'],
    ['*b', 'w'],
  ])('%s finds %j', (path, expected) => {
    const texts = matchesAt(tree, parseXPath(path)).map(({ node }) => node.text);
    expect(texts.join(' ')).toBe(expected);
  });

  test('<> gives the markup', () => {
    expect(textAt(tree, parseXPath('a/c<>'))).toBe('<c><b>z</b></c>');
  });

  test('of several matches, the first gives the text', () => {
    expect(textAt(tree, parseXPath('a/b'))).toBe('x');
  });

  test('a malformed path is refused', () => {
    expect(() => parseXPath('a[@n')).toThrow('not a valid XPATH');
  });
});

describe('reading', () => {
  const layout = record({ name: 'a', type: STRING, xmlDefault: '?' }, { name: 'g', type: STRING, xpath: '/d/g/@n' });

  test('rows are found by a path, and can see the attributes above them', () => {
    const xml = `\xef\xbb\xbf<?xml version="1.0"?><!DOCTYPE d [<!ENTITY e "x">]><d><g n='1'><r><a>&lt;<![CDATA[&]]><!-- > -->&#xe9;</a></r>
      <r><a/></r></g><g n="2"><r><a>no</a></r></g></d>`;
    expect([...readXml(chunksOf([xml]), layout, { rowPath: 'd/g[@n="1"]/r' })].flat()).toEqual([
      '<&\xe9',
      '1',
      '?',
      '1',
    ]);
  });

  test.each([
    ['[{"a": 1}, {"a": null}]', '/', false],
    ['{"a": 1}\n{}', '', true],
    ['{"x": {"y": [{"a": "1"}, {"b": [[]]}]}}', 'x/y', false],
  ])('%s holds two JSON rows', (json, rowPath, noRoot) => {
    expect([...readJson(chunksOf([json]), layout, { rowPath, noRoot })].map(([a]) => a)).toEqual(['1', '?']);
  });

  test('text in another encoding is refused, and not garbled', () => {
    const chunks = chunksOf(['<Dataset><Row><a>K\xf6ln</a></Row></Dataset>']);
    expect(() => [...readXml(chunks, layout)]).toThrow("'Köln' is not UTF-8");
  });

  test.each([
    ['XML', '<r><a>1</b></r>', 'at byte 7: found </b> where </a> was expected'],
    ['XML', '<r><a>', 'it ends where </a> was expected'],
    ['XML', '<r/><r/>', 'needs NOROOT'],
    ['XML', '<r a=1/>', 'malformed attribute'],
    ['XML', '<r>'.repeat(2000), 'nests more than 1000 deep'],
    ['JSON', '{"a": 1 "b": 2}', `at byte 8: found '"' where ',' or '}' was expected`],
    ['JSON', '{"a": tru}', "found 'tru' where a value was expected"],
  ] as const)('bad %s is refused with its place (%#)', (language, text, message) => {
    expect(() => textReader(layout, language)(text)).toThrow(message);
  });
});
