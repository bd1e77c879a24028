import { Session } from '../../../../interpreter/index.js';
import { readFlat, writeFlat } from '../../../../interpreter/storage/formats/binary/flat.js';
import { failure, run, value } from '../../../support/ecl.js';
import { chunksOf } from '../../../support/values.js';

const TYPES = `
  Cents := TYPE
    EXPORT REAL LOAD(INTEGER2 stored) := stored / 100;
    EXPORT INTEGER2 STORE(REAL amount) := ROUND(amount * 100);
  END;
  Ended(STRING mark) := TYPE
    EXPORT INTEGER PHYSICALLENGTH(STRING s) := LENGTH(REGEXFIND('^.*?' + mark, s, 0));
    EXPORT STRING LOAD(STRING s) := s[1..LENGTH(s) - 1];
    EXPORT STRING STORE(STRING s) := s + mark;
  END;
  Sized(INTEGER size) := TYPE
    EXPORT INTEGER PHYSICALLENGTH(STRING s) := size;
    EXPORT STRING LOAD(STRING s) := s[1..size];
    EXPORT STRING STORE(STRING s) := s[1..size];
  END;
  Line := {Ended(';') name, Cents price, UNSIGNED1 size, Sized(SELF.size) code};
  sales := DATASET([{'tea', 1.239, 2, 'abc'}, {'', 0, 0, 'x'}], Line);`;

test('a field holds what comes back from STORE and LOAD', () => {
  expect(value(`${TYPES} sales;`)[0]).toEqual({ name: 'tea', price: 1.24, size: 2, code: 'ab' });
});

test('its bytes are what STORE gives', () => {
  expect(run(`${TYPES} TRANSFER(sales[1], DATA); SIZEOF(Cents);`)).toEqual(['7465613B7C00026162', 2]);
});

test('a file of such rows reads back, wherever its chunks end', () => {
  const [{ rows, record }] = new Session().execute(`${TYPES} sales;`).results;
  expect([...readFlat(chunksOf(writeFlat(rows, record), 3), record)]).toEqual(rows);
});

test('TYPE is still a name for a field', () => {
  expect(value("SET(TABLE(DATASET([{'a'}], {STRING type}), {STRING kind := type}), kind);")).toEqual(['a']);
});

test.each([
  ['EXPORT REAL LOAD(INTEGER2 n) := n;', 'A TYPE needs a function STORE that takes one value.'],
  ['EXPORT REAL LOAD(INTEGER2 n) := n; EXPORT REAL STORE(REAL r) := r;', 'STORE must undo LOAD'],
  ['EXPORT STRING LOAD(STRING s) := s; EXPORT STRING STORE(STRING s) := s;', 'needs a PHYSICALLENGTH'],
])('a TYPE with only %s is refused', (members, message) => {
  expect(failure(`T := TYPE ${members} END;`).message).toContain(message);
});
