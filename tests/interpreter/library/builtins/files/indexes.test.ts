import { failure, run, value } from '../../../../support/ecl.js';
import { PEOPLE, sessionWith, shown } from './sessions.js';

const { session } = sessionWith(`${PEOPLE}
  OUTPUT(people, , 'people');
  file := DATASET('people', {Person, UNSIGNED8 at {VIRTUAL(FILEPOSITION)}}, THOR);
  byName := INDEX(file, {name}, {age, at}, 'by_name');
  BUILD(byName);
  wanted := DATASET([{'Grace', 85}, {'Zed', 1}, {'Ada', 7}], {STRING5 name, UNSIGNED1 age});`);

test.each([
  ['BUILD(people, {name, id}, name);', 'Ada 2, Ada 4, Alan 3, Grace 1'],
  ['BUILD(people, {name}, {id}, name, SORT KEYED);', 'Ada 2, Ada 4, Alan 3, Grace 1'],
  ['BUILD(SORT(people, name, -id), {name => id}, name, SORTED);', 'Ada 4, Ada 2, Alan 3, Grace 1'],
  ['BUILD(TABLE(people, {name, id}), , name);', 'Ada 2, Ada 4, Alan 3, Grace 1'],
  ['BUILDINDEX(i, people(id > 2));', 'Ada 4, Alan 3'],
  ['BUILD(people, {name}, {UNSIGNED1 id := 9}, name, DEDUP);', 'Ada 9, Alan 9, Grace 9'],
  ["BUILD(INDEX(people, {name}, {id}, 'unused'), name);", 'Ada 2, Ada 4, Alan 3, Grace 1'],
])('%s', (build, expected) => {
  const code = `name := 'i'; i := INDEX({STRING5 name}, {UNSIGNED1 id}, 'i'); ${build} i;`;
  expect(shown(code, sessionWith().session)).toEqual([expected]);
});

test('an index gains a position field unless its payload ends in an integer', () => {
  const fieldsOf = (payload, options = '') =>
    Object.keys(value(`ROW([], RECORDOF(INDEX(people, {id}, ${payload}, 'x'${options})));`, session)[0]).join();
  expect(fieldsOf('{name}')).toBe('id,name,__internal_fpos__');
  expect(fieldsOf('{people}')).toBe('id,name,age');
  expect(fieldsOf('{name}', ', FILEPOSITION(FALSE)')).toBe('id,name');
});

test('several indexes are read as one, in order of their keys', () => {
  const code = `BUILD(INDEX(byName, 'odd'), file(id % 2 = 1)); BUILD(INDEX(byName, 'even'), file(id % 2 = 0));
    OUTPUT(INDEX(byName, '{odd, even}'), {name});`;
  expect(shown(code, session)).toEqual(['Ada, Ada, Alan, Grace']);
});

test('a keyed limit counts the rows that match the keys', () => {
  const limited = (condition, options) => `COUNT(LIMIT(byName(${condition}), 1, SKIP${options}));`;
  const code = [
    limited("KEYED(name = 'Ada'), age = 7", ''),
    limited("KEYED(name = 'Ada'), age = 7", ', KEYED'),
    limited("name = 'Ada', age = 7", ', KEYED'),
    limited("name IN ['Alan'], age > 7", ', KEYED'),
    limited("WILD(name), name = 'Alan'", ', KEYED'),
  ];
  expect(shown(code.join(''), session)).toEqual(['1', '0', '0', '1', '0']);
});

test('a keyed join keeps the order of the left side, and ATMOST counts by the keys', () => {
  const join = (right, options) =>
    `OUTPUT(JOIN(wanted, ${right}, KEYED(LEFT.name = RIGHT.name) AND LEFT.age = RIGHT.age${options}), {name, at});`;
  const code = join('byName', '') + join('byName', ', ATMOST(1), LEFT OUTER') + join('file', ', KEYED(byName)');
  expect(shown(code, session)).toEqual(['Grace 0, Ada 21', 'Grace 0, Zed 0, Ada 0', 'Grace 0, Ada 21']);
});

test('a full keyed join finds only what its index has', () => {
  const code = `young := INDEX(file(age < 50), {name}, {at}, 'young'); BUILD(young);
    OUTPUT(JOIN(wanted, file, LEFT.name = RIGHT.name, KEYED(young)), {id});`;
  expect(shown(code, session)).toEqual(['2, 4']);
});

test('lookups in a loop do not scan the index each time', () => {
  // A scan for each row would make 2,500,000,000 comparisons, and never end.
  const code = `many := DATASET(50000, TRANSFORM({UNSIGNED4 k, UNSIGNED4 v}, SELF.k := COUNTER, SELF.v := 2));
    i := INDEX(many, {k}, {v}, 'many'); BUILD(i);
    SUM(PROJECT(many, TRANSFORM({UNSIGNED n}, SELF.n := i(KEYED(k = LEFT.k + 1))[1].v)), n);
    COUNT(JOIN(many, i, KEYED(LEFT.k = RIGHT.k)));`;
  expect(shown(code, session)).toEqual(['99998', '50000']);
});

test.each(['THOR', 'CSV', 'XML', 'JSON'])('FETCH takes rows of a %s file by position', (format) => {
  const code = `OUTPUT(people, , 'f', ${format}, OVERWRITE);
    f := DATASET('f', {Person, UNSIGNED8 at {VIRTUAL(FILEPOSITION)}}, ${format});
    i := INDEX(f, {age, at}, 'fi'); BUILD(i, OVERWRITE);
    OUTPUT(FETCH(f, i(age < 50), RIGHT.at), {id});`;
  expect(shown(code, session)).toEqual(['4, 2, 3']);
});

test.each([
  ['FETCH(file, byName, RIGHT.at + 1);', /No row of people starts at position 22/],
  ['FETCH(file(id > 1), byName, RIGHT.at);', /only from a DATASET that reads a file/],
  ["DATASET('by_name', Person, THOR);", /~by_name is an index/],
  ["INDEX(byName, 'people');", /~people is not an index/],
  ["INDEX(people, {STRING s := name}, {id}, 'x');", /keys of an index must have a fixed size/],
  ["BUILD(INDEX({STRING5 name}, 'x'));", /declared without a dataset/],
  ['BUILD(byName);', /already exists/],
])('%s fails', (code, message) => {
  expect(failure(code, session).message).toMatch(message);
});

test('__NAMEOF__ gives the name of a file or an index', () => {
  expect(run('__NAMEOF__(file); __NAMEOF__(byName);', session)).toEqual(['people', 'by_name']);
});

test('indexes are merged by their keys, and one that is declared with other keys comes in that order', () => {
  const code = `BUILD(MERGE(byName(age > 40), byName(age < 40)), 'merged'); OUTPUT(INDEX(byName, 'merged'), {name});
    OUTPUT(INDEX({UNSIGNED1 age}, {UNSIGNED8 at}, 'by_name'), {age});`;
  expect(shown(code, session)).toEqual(['Ada, Ada, Alan, Grace', '7, 36, 41, 85']);
});

test('KEYPATCH makes the new index from the old one and what KEYDIFF wrote', () => {
  const code = `old := INDEX(byName, 'k1'); new := INDEX(byName, 'k2'); BUILD(old, file(id < 4)); BUILD(new, file(id > 1));
    KEYDIFF(old, new, 'patch'); KEYPATCH(old, 'patch', 'k3'); INDEX(byName, 'k3');`;
  expect(shown(code, session)).toEqual(['Ada 7 21, Ada 36 7, Alan 41 14']);
  expect(failure("KEYPATCH(new, 'patch', 'k4');", session).message).toMatch(/made from another index/);
});

test('a file and an index can be parameters', () => {
  const code = `f(DATASET(RECORDOF(file)) rows, DATASET(RECORDOF(byName)) i) :=
      FETCH(rows, i(age = 7), RIGHT.at, TRANSFORM(LEFT)) & JOIN(wanted[1..1], rows, LEFT.name = RIGHT.name, TRANSFORM(RIGHT), KEYED(i));
    OUTPUT(f(file, byName), {id});`;
  expect(shown(code, session)).toEqual(['4, 1']);
});
