import { failure, lines, value } from '../../../support/ecl.js';

const PEOPLE = "people := DATASET([{'Ada', {36}}, {'Alan', {41}}], {STRING name, {INTEGER age} facts});";
const PICK =
  'pick(VIRTUAL DATASET ds, <?> ANY key) := PROJECT(ds, TRANSFORM({STRING s}, SELF.s := (STRING)LEFT.<key>));';

test('row.<parameter> selects the field that was passed', () => {
  expect(lines(`${PEOPLE}${PICK} pick(people, people.name)`)).toEqual(['Ada', 'Alan']);
  expect(lines(`${PEOPLE}${PICK} pick(people, people.facts.age)`)).toEqual(['36', '41']);
  expect(failure(`${PEOPLE}${PICK} pick(people, 1)`).message).toBe('Expected a field of a dataset between < and >.');
});

test('the field may be named alone, and then hides a definition', () => {
  expect(lines(`${PEOPLE}${PICK} pick(people, facts.age)`)).toEqual(['36', '41']);
  expect(lines(`${PEOPLE}${PICK} name := 1; pick(people, name)`)).toEqual(['Ada', 'Alan']);
});

test('a parameter for a list of fields is refused', () => {
  expect(failure('f(VIRTUAL DATASET ds, <??> ANY keys) := SORT(ds, keys);').code).toBe('unsupported');
});

test('a filter passes over a HINT', () => expect(value(`${PEOPLE} COUNT(people(name = 'Ada', HINT(fast)))`)).toBe(1));
