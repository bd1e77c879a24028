import { failure, lines } from '../../../../support/ecl.js';

/** `ds` is out of order by `k`, and its rows for `b` are not all together. */
const PRELUDE = `
  Pair := {STRING1 k, INTEGER n};
  ds := DATASET([{'b', 1}, {'b', 3}, {'a', 2}, {'b', 2}, {'c', 5}], Pair);
  other := DATASET([{'d', 40}, {'b', 10}, {'a', 30}, {'b', 20}], Pair);
  none := DATASET([], Pair);
  Pair add(Pair l, Pair r) := TRANSFORM SELF.n := l.n + r.n; SELF.k := MAX(l.k, r.k); END;
  numbers(INTEGER total) := DATASET(total, TRANSFORM(Pair, SELF.k := 'x', SELF.n := COUNTER));
  sizes(GROUPED DATASET(Pair) groups) := TABLE(groups, {k, COUNT(GROUP)});
`;

/** The rows of the one result, as in `b1 a2`. */
export function rows(code) {
  return lines(PRELUDE + code)
    .map((line) => line.replaceAll(' ', ''))
    .join(' ');
}

export const error = (code) => failure(PRELUDE + code);

/** A test for each pair of a program and its rows. */
export function gives(cases, definitions = '') {
  test.each(cases)('%s', (code, expected) => {
    expect(rows(definitions + code)).toBe(expected);
  });
}

/** A test for each pair of a program and a part of its error message. */
export function refuses(cases, definitions = '') {
  test.each(cases)('refuses %s', (code, message) => {
    expect(error(definitions + code).message).toContain(message);
  });
}
