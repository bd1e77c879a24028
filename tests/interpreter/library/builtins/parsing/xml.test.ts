import { failure, value } from '../../../../support/ecl.js';

const SHELF = `ds := DATASET([{1, U8'<shelf><book id="7"><by>Zoë</by><by>水</by></book><book id="8"/></shelf>'}, {2, U8''}],
  {INTEGER k, UTF8 xml});\n`;

test('each element at the path gives a row', () => {
  const result = "{k, id := (INTEGER)XMLTEXT('@id'), a := XMLTEXT('by[1]'), b := XMLUNICODE('by[2]')}";
  expect(value(`${SHELF}PARSE(ds, xml, ${result}, XML('shelf/book'));`)).toEqual([
    { k: 1, id: 7, a: 'Zoë', b: '水' },
    { k: 1, id: 8, a: '', b: '' },
  ]);
});

test('XMLPROJECT gives a child dataset, and can be nested', () => {
  const code = `${SHELF}author := {UNICODE name}; book := {STRING id, DATASET(author) authors};
    author anAuthor := TRANSFORM SELF.name := XMLUNICODE(''); END;
    book aBook := TRANSFORM SELF.id := XMLTEXT('@id'); SELF.authors := XMLPROJECT('by', anAuthor); END;
    PARSE(ds, xml, {books := XMLPROJECT('book[@id="7"]', aBook)}, XML('shelf'));`;
  expect(value(code)).toEqual([{ books: [{ id: '7', authors: [{ name: 'Zoë' }, { name: '水' }] }] }]);
});

test('faults are reported', () => {
  expect(failure("XMLTEXT('a');").hint).toContain('PARSE');
  expect(failure("PARSE(DATASET([{'<a><b></a>'}], {STRING s}), s, {t := XMLTEXT('b')}, XML('a'));").code).toBe(
    'runtime',
  );
});
